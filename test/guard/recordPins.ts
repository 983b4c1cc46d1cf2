// Pins every part of a release's page, and records what each showed: tsx test/guard/recordPins.ts RELEASE_FOLDER ADDRESS
// The address is where that release is being served. Finished scenes are cached, so a run can be resumed.
import { chromium } from '@playwright/test';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { launchOptions } from '../../scripts/find-browser.js';
import { downloaded, drop } from '../browser/page.ts';
import { RELEASED, writeRecords } from './figures.ts';
import { desksOf, SCENES } from './scenes.ts';
import { figuresOf, idle, installReader, leaveChartsUndrawn } from './shown.ts';

const [release, address] = process.argv.slice(2);
const FINISHED = 'node_modules/.cache/pinned';
const { readFile } = await import(`${release}/src/reading/read.ts`);
const { merge } = await import(`${release}/src/app/importing/merge.ts`);
const { EMPTY_WORKSPACE } = await import(`${release}/src/workspace/empty.ts`);
const { stamped, storedToJson } = await import(`${release}/src/workspace/stamp.ts`);
const { identify } = await import(`${release}/src/market/indices/names.ts`);

const SAMPLES = {
  'itraxx-2025-03-28.csv': 'Bu, Cai, Xia and Yang (2026), table 2',
  'itraxx-2006-11-01.csv': 'An Empirical Analysis of CDO Data (2008), table 4.1',
  'hull-white-2005-08-30.csv': 'Hull and White (2006), exhibit 1',
};
const LINKED_FILES = ['high-yield', 'america', 'europe', 'bespoke', 'trades', 'high-yield-trades'];
const OTHER_FILES = ['europe-5y', 'weekly', 'curve', 'counts', 'firms', 'firm-prices', 'prices', 'spreads'];
const MEASURES = { 'prices.csv': 'prices', 'firm-prices.csv': 'prices', 'spreads.csv': 'spreads' };

async function workspaceWith(files) {
  const sources = [
    ...Object.entries(SAMPLES).map(([name, source]) => [`${release}/public/samples/${name}`, `the sample: ${source}`]),
    ...files.map((name) => [`${RELEASED}/inputs/${name}.csv`, `${name}.csv`]),
  ];
  let workspace = EMPTY_WORKSPACE;
  for (const [path, source] of sources) {
    const [{ data, error }] = await readFile(
      { name: source, bytes: readFileSync(path) },
      { measure: MEASURES[source] },
    );
    if (!data) throw new Error(`${source}: ${error}`);
    workspace = merge(workspace, [{ source, data }]).workspace;
  }
  const { quoteSets, files: loaded, trades } = workspace;
  // The pool has become Simulated Europe's members, and the other indices have equal names. Rates are flat.
  const settings = { ...EMPTY_WORKSPACE.settings, curve: null };
  return { ...EMPTY_WORKSPACE, quoteSets, files: loaded, trades, settings, selected: 'Simulated Europe 5Y 2031-08-01' };
}

const whole = await workspaceWith([...LINKED_FILES, ...OTHER_FILES]);
const linked = await workspaceWith(LINKED_FILES);
const [europe, iTraxx] = ['Simulated Europe', 'iTraxx'].map((index) => identify({ index }, []).key);
const desks = desksOf(europe, iTraxx);
const toJson = (workspace) => storedToJson(stamped(workspace));

function workspaceOf({ state = {}, hasViews, recovery, isLinked, showsQuotes }) {
  const workspace = { ...(isLinked ? linked : whole), desks: hasViews ? desks : [] };
  for (const [part, value] of Object.entries(state)) {
    const isMerged = part !== 'deal' && typeof value === 'object' && !Array.isArray(value);
    workspace[part] = isMerged ? { ...workspace[part], ...value } : value;
  }
  if (showsQuotes) workspace.screens = { data: { files: workspace.files.length, sets: workspace.quoteSets.length } };
  return recovery ? { ...workspace, overrides: [{ index: europe, recovery }] } : workspace;
}

/** Runs in the page: reads each part with the controls that could stay live beside it, and then presses its Pin. */
function pinAll() {
  const fields = [...document.querySelectorAll('main :is(.field, .bare-field, .slider, label.checkbox)')].filter(
    (field) => !field.closest('table'),
  );
  const controlsIn = (panel) =>
    fields
      .filter((field) => field.closest('.panel') === panel)
      .map((field) => (field.querySelector('label') ?? field).textContent);
  const headline = window.headlineIn(document.querySelector('main'));
  const parts = [...document.querySelectorAll('main .panel button.pin')].map((button) => {
    const panel = button.closest('.panel');
    return { button, shown: window.figuresIn(panel), controls: controlsIn(panel) };
  });
  if (headline) parts.unshift({ button: document.querySelector('.pin-headline'), shown: headline, controls: [] });
  parts[0]?.controls.push(...controlsIn(null));
  const problems = [...document.querySelectorAll('main .problem')].map(({ textContent }) => textContent);
  parts.forEach(({ button }) => button.click());
  return { problems, parts: parts.map(({ shown, controls }) => ({ shown, controls: [...new Set(controls)] })) };
}

async function open(page, name, workspace) {
  await page.evaluate(() => (location.hash = '#/learn/glossary'));
  await drop(page, `${name}.json`, toJson(workspace));
  await page.getByText(`Opened ${name}.json.`).waitFor();
}

async function pinned(page, scene) {
  await open(page, scene.name, workspaceOf(scene));
  const parts = [];
  for (const route of scene.routes) {
    await page.evaluate((next) => (location.hash = `#/${next}`), route);
    await idle(page);
    await page.evaluate(() => document.querySelectorAll('main .fold').forEach((fold) => (fold.open = true)));
    await idle(page);
    const found = await page.evaluate(pinAll);
    console.log(scene.name, route, found.parts.length, ...found.problems);
    parts.push(...found.parts);
  }
  await page.evaluate(() => (location.hash = '#/data'));
  const { boards } = JSON.parse(await downloaded(page, 'Save to a file')).workspace;
  if (boards[0].items.length !== parts.length) throw new Error(`${scene.name}: a part was not pinned.`);
  return boards[0].items.map((item, at) => ({ item, ...parts[at] }));
}

/** The scene's board, with its controls made live as the editor does it, and the record of each item. */
function boardOf({ name, fault, isAlsoKept, isLinked }) {
  const made = JSON.parse(readFileSync(`${FINISHED}/${name}.json`, 'utf8')).flatMap(({ item, shown, controls }, at) => {
    const id = `${name}-${at + 1}`;
    const pin = { ...item.pin, controls, keepsGhost: Boolean(shown.chart) && controls.length > 0 };
    const words = at === 0 ? { text: 'The data is simulated, or a published sample.', answer: 'An answer.' } : {};
    const record = {
      id,
      in: isLinked ? 'link' : 'file',
      board: name,
      route: pin.route,
      title: pin.part ?? null,
      follows: pin.follows,
      controls,
      fault,
    };
    const own = { item: { ...item, ...words, id, pin }, record: { ...record, figures: figuresOf(shown) } };
    const twin = {
      item: { ...item, id: `${id}-kept`, pin: { ...item.pin, follows: false } },
      record: { ...record, id: `${id}-kept`, follows: false, controls: [], sameAs: id },
    };
    return isAlsoKept ? [own, twin] : [own];
  });
  return { board: { name, items: made.map(({ item }) => item) }, records: made.map(({ record }) => record) };
}

const browser = await chromium.launch(launchOptions());
async function newPage() {
  const page = await browser.newPage({ serviceWorkers: 'block', permissions: ['clipboard-read', 'clipboard-write'] });
  page.setDefaultTimeout(120_000);
  // tsx names each function through a helper, which the page must have too.
  await page.addInitScript('window.__name = (named) => named');
  await page.addInitScript(installReader);
  await leaveChartsUndrawn(page);
  await page.goto(`${address}/#/learn/glossary`);
  await page.locator('main dl').first().waitFor();
  return page;
}

mkdirSync(FINISHED, { recursive: true });
const waiting = SCENES.filter(({ name }) => !existsSync(`${FINISHED}/${name}.json`));
const pages = await Promise.all([newPage(), newPage()]);
await Promise.all(
  pages.map(async (page) => {
    for (let scene; (scene = waiting.shift());)
      writeFileSync(`${FINISHED}/${scene.name}.json`, JSON.stringify(await pinned(page, scene)));
  }),
);

const made = SCENES.map(boardOf);
const boardsIn = (isLinked) =>
  made.filter((_, at) => Boolean(SCENES[at].isLinked) === isLinked).map(({ board }) => board);
const [page] = pages;
await open(page, 'the file', { ...whole, desks, boards: boardsIn(false) });
await page.evaluate(() => (location.hash = '#/data'));
writeFileSync(`${RELEASED}/workspace.json`, await downloaded(page, 'Save to a file'));
await open(page, 'the link', { ...linked, desks, boards: boardsIn(true) });
await page.evaluate(() => (location.hash = '#/boards'));
await page.getByRole('button', { name: 'Copy link', exact: true }).dispatchEvent('click');
await page.getByText('Link copied. It holds the whole workspace').waitFor();
writeFileSync(`${RELEASED}/link.txt`, `${new URL(await page.evaluate(() => navigator.clipboard.readText())).hash}\n`);
await browser.close();

writeRecords(
  'pins.jsonl',
  made.flatMap(({ records }) => records),
);

/** The trades that had a market on the date of a scene's book. */
function valuesIn(scene, date) {
  const parts = JSON.parse(readFileSync(`${FINISHED}/${scene}.json`, 'utf8'));
  const { headers, rows } = parts.find(({ item }) => item.pin.part === 'Trades').shown.table;
  const trades = rows.flatMap((row) => {
    const [id, mark, value, accrued, profit] = ['Trade', 'Mark (%)', 'Value', 'Accrued', 'Profit'].map(
      (header) => row[headers.indexOf(header)],
    );
    return ['no market', 'not yet traded'].includes(mark) ? [] : [[id, { value, accrued, profit }]];
  });
  return { date, trades: Object.fromEntries(trades) };
}
writeRecords('book.jsonl', [valuesIn('book', '2031-08-01'), valuesIn('book-after-default', '2031-02-11')]);
