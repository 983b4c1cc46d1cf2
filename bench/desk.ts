// The desk's screens on a cold page, in a real browser. MARKET_DATA names a folder of real files to use instead.
import type { Page } from '@playwright/test';
import { csvFile, inBrowser, inWorkbench, settled, usageOf } from './browser.ts';
import { CDX, differentNames } from './data.ts';
import { deskFiles } from './deskData.ts';
import { type Finding, ms, under } from './measure.ts';
import { peerFinding, quantLib } from './quantLib.ts';

/** What must be on the page, and what must not. */
interface Sight {
  has: string;
  lacks?: string;
}

const BUSY = '[aria-busy=true], main .stale';
const UNDRAWN = '.chart:not(:has(.main-svg))';
const HEADLINE: Sight = { has: '.headline', lacks: '.stale .headline' };
const FIRST_CHART: Sight = { has: '.chart .main-svg' };
const FIGURES: Sight = { has: '.outcome', lacks: BUSY };
const WHOLE: Sight = { has: '.outcome', lacks: `${BUSY}, .working, ${UNDRAWN}` };

interface Watch {
  start: number;
  /** When each sight was first seen. */
  seen: Promise<number[]>;
  longestTask: number;
}
type Watched = typeof globalThis & { watch: Watch };

/** Times from the next input, to the end of the frame in which each sight is first there. A new page is timed from its request. */
function installWatch({ sights, input }: { sights: Sight[]; input?: string }): void {
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const patience = 180_000;
  // Looking in every frame would take time from the work.
  const change = () =>
    new Promise<void>((resolve) => {
      const end = () => {
        observer.disconnect();
        resolve();
      };
      const observer = new MutationObserver(end);
      observer.observe(document, { attributes: true, childList: true, subtree: true });
      setTimeout(end, 1000);
    });
  const isThere = ({ has, lacks }: Sight) => document.querySelector(has) && !(lacks && document.querySelector(lacks));
  const begun = new Promise<void>((resolve) => {
    if (!input) return resolve();
    const begin = ({ timeStamp }: Event) => {
      watch.start = timeStamp;
      resolve();
    };
    addEventListener(input, begin, { capture: true, once: true });
  });
  const timeTo = async (sight: Sight) => {
    await begun;
    await frame();
    while (!isThere(sight)) {
      if (performance.now() - watch.start > patience) throw new Error(`The page never showed ${sight.has}.`);
      await change();
      await frame();
    }
    return performance.now() - watch.start;
  };
  const watch: Watch = { start: 0, seen: Promise.all(sights.map(timeTo)), longestTask: 0 };
  (globalThis as Watched).watch = watch;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) watch.longestTask = Math.max(watch.longestTask, duration);
  }).observe({ type: 'longtask' });
}

/** A row of the table: what is timed, and its target in milliseconds. */
type Row = [name: string, sight: Sight, target?: number];

const LONG_TASK = 50;
/** Charts are redrawn after the text, and the next dates are not yet being prepared. */
const REDRAW_MS = 300;

/** A last row gives the processor time and the longest task of the whole action. */
async function timed(page: Page, input: string | undefined, rows: Row[], act: () => Promise<unknown>) {
  const watched = { sights: rows.map(([, sight]) => sight), input };
  if (input) await page.evaluate(installWatch, watched);
  else await page.addInitScript(installWatch, watched);
  const before = await usageOf(page);
  await act();
  const times = await page.evaluate(() => (globalThis as Watched).watch.seen);
  await page.waitForTimeout(REDRAW_MS);
  const { processorTime } = await usageOf(page);
  const longest = await page.evaluate(() => (globalThis as Watched).watch.longestTask);
  const findings = rows.map(([name, , target], at) =>
    target ? under(name, times[at], target) : { name, measured: ms(times[at]) },
  );
  const task = longest > 0 ? `the longest task ${ms(longest)}` : `no task over ${LONG_TASK} ms`;
  const costs: Finding = {
    name: '… its processor time, and its hold on the page',
    measured: `${ms(processorTime - before.processorTime)}, and ${task}`,
    target: `no task over ${LONG_TASK} ms`,
    isMet: longest === 0,
  };
  return [...findings, costs];
}

const memoryFinding = async (page: Page, name: string): Promise<Finding> => ({
  name: `${name}, the tab's peak resident memory`,
  measured: `${(await usageOf(page)).megabytes?.toFixed(0) ?? 'unknown'} MB`,
});

const open = (page: Page, route: string) => page.evaluate((to) => void (location.hash = `#/${to}`), route);

/** Opens a screen from Skew, on a page that has just loaded and whose workers have fitted nothing else. */
async function cold(page: Page, route: string, rows: Row[]): Promise<Finding[]> {
  await page.evaluate(() => history.replaceState(null, '', '#/skew'));
  await page.reload();
  await page.locator(FIRST_CHART.has).first().waitFor();
  await settled(page);
  return timed(page, 'hashchange', rows, () => open(page, route));
}

const QUIET_MS = 700;
const QUIET_PROCESSOR_MS = 40;

/** Until the tab has stopped working, which is after it has prepared the dates on either side. */
async function idle(page: Page): Promise<void> {
  let quiet = 0;
  while (quiet < 2) {
    const { processorTime } = await usageOf(page);
    await page.waitForTimeout(QUIET_MS);
    quiet = (await usageOf(page)).processorTime - processorTime < QUIET_PROCESSOR_MS ? quiet + 1 : 0;
  }
}

async function step(page: Page, screen: string): Promise<Finding[]> {
  await idle(page);
  const rows: Row[] = [[`A step to the date before on ${screen}, to its text and tables`, FIGURES, 100]];
  return timed(page, 'keydown', rows, () => page.keyboard.press('['));
}

async function dayOnDesk(page: Page, address: string): Promise<Finding[]> {
  const files = deskFiles(process.env.MARKET_DATA);
  const visit = await timed(page, undefined, [['A cold visit, to the first chart', FIRST_CHART, 800]], () =>
    page.goto(address),
  );
  await open(page, 'data');
  await page.locator('.drop-zone input').setInputFiles(files);
  // Real files raise questions, and so are previewed.
  const accept = page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true });
  await accept.or(page.locator(FIRST_CHART.has)).first().waitFor();
  if (await accept.isVisible()) await accept.click();
  await page.locator(FIRST_CHART.has).first().waitFor();
  await page.locator('.save-status', { hasText: 'Saved' }).waitFor();
  await settled(page);
  const forward = () => page.keyboard.press(']');
  const screens: [title: string, route: string, rows: Row[]][] = [
    [
      'Implied',
      'implied',
      [
        ['Implied, to the first distribution', { has: '.shaping' }, 500],
        ['… to the distribution and prices of all tenors', FIGURES, 1500],
      ],
    ],
    [
      'Price',
      'price',
      [
        ['Price, to the price', HEADLINE, 500],
        ['… to its range across models, its ticket and its charts', WHOLE],
      ],
    ],
    [
      'Risk',
      'price/risk',
      [
        ["Price's Risk tab, to its risk and hedges", HEADLINE, 1000],
        ['… to its charts of profit', WHOLE],
      ],
    ],
  ];
  const findings = [...visit, ...(await step(page, 'Skew'))];
  await forward();
  for (const [title, route, rows] of screens) {
    findings.push(...(await cold(page, route, rows)), ...(await step(page, title)));
    await forward();
    await page.locator('.save-status', { hasText: 'Saved' }).waitFor();
  }
  const models = await cold(page, 'price/models', [
    ["Price's comparison of models, to its first row", FIRST_CHART],
    ['… to its last row and its headline', HEADLINE, 5000],
    ['… to the end of its checks for arbitrage', WHOLE],
  ]);
  return [...findings, ...models, await memoryFinding(page, 'After all of those')];
}

async function largePool(page: Page): Promise<Finding[]> {
  const files = [
    csvFile('quotes.csv', { kind: 'quotes', sets: [CDX] }),
    csvFile('pool.csv', { kind: 'pool', names: differentNames(1250) }),
  ];
  const rows: Row[] = [
    ['1,250 names, from the drop to the skew', { has: '.chart .main-svg', lacks: '.drop-zone' }],
    ['… to the whole Skew screen', { has: '.chart .main-svg', lacks: `.drop-zone, ${WHOLE.lacks}` }, 1200],
  ];
  const findings = await timed(page, 'change', rows, () => page.locator('.drop-zone input').setInputFiles(files));
  return [...findings, await memoryFinding(page, '1,250 names')];
}

export const deskBench = async (): Promise<Finding[]> => [
  peerFinding(quantLib()),
  ...(await inBrowser(dayOnDesk)),
  ...(await inWorkbench('data', largePool)),
];
