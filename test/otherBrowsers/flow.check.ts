import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { executable } from '../cli/built.ts';
import { served } from '../cli/serve.ts';
import { firefox } from './firefox.ts';
import { webkit } from './webkit.ts';

/** Hull and White's iTraxx quotes, with a 3–6% spread that no sample has. */
const QUOTES = `date,index,tenor,attach,detach,upfront,spread,index_spread
2005-08-30,Desk,5Y,0,3,24,500,36.375
2005-08-30,Desk,5Y,3,6,0,85,36.375
2005-08-30,Desk,5Y,6,9,0,26.5,36.375
2005-08-30,Desk,5Y,9,12,0,15,36.375
2005-08-30,Desk,5Y,12,22,0,9,36.375
`;
const PRICES = 'Prices under your view';
const FILE_INPUT = '.drop-zone input[type=file]';

const eventually = (read) => expect.poll(read, { timeout: 90_000, interval: 200 });

// These four run in the page.
const textOf = (selector) => document.querySelector(selector)?.textContent ?? null;

const plottedBases = () =>
  document.querySelector('.chart[aria-label^="Correlation skew"]')?.data?.find(({ name }) => name === 'Base').y;

function columnOf(title, header) {
  const table = [...document.querySelectorAll('.panel')].find(
    (panel) => panel.querySelector('h2').textContent === title,
  );
  const at = [...table.querySelectorAll('th')].findIndex((cell) => cell.textContent.startsWith(header));
  return [...table.querySelectorAll(`tbody td:nth-child(${at + 1})`)].map((cell) => parseFloat(cell.textContent));
}

/** WebKit's driver cannot answer a Save dialog, so a file is read as it is handed to the browser. */
function keepDownloads() {
  const createUrl = URL.createObjectURL;
  URL.createObjectURL = (blob) => {
    void blob.text().then((text) => (window.downloaded = text));
    return createUrl(blob);
  };
}

test.for([
  ['Firefox', firefox],
  ['WebKit', webkit],
])(
  '%s imports quotes, plots their skew, drags a view, exports it and keeps it over a reload',
  { timeout: 400_000 },
  async ([, start]) => {
    const folder = mkdtempSync(join(tmpdir(), 'tranchelab-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'desk.csv');
    writeFileSync(file, QUOTES);
    const address = await served(['serve', '--port', '0']);
    const page = await start();
    const view = () => page.run(columnOf, PRICES, 'Your view');

    await page.open(`${address}#/data`);
    await eventually(() => page.run(textOf, FILE_INPUT)).not.toBeNull();
    await page.upload(FILE_INPUT, file);
    await eventually(() => page.run(textOf, 'main')).toContain('From desk.csv.');

    const [header, ...rows] = executable(`skew ${file} --csv`)
      .stdout.split('\n')
      .map((line) => line.split(','));
    const at = header.findIndex((name) => /^base/i.test(name));
    const bases = rows.slice(0, 5).map((row) => expect.closeTo(Number(row[at]), 2));
    await eventually(() => page.run(plottedBases)).toEqual(bases);

    await page.click('nav a[href="#/implied"]');
    await eventually(view).toEqual([24, 85, 26.5, 15, 9, 36.38]);
    const tail = await page.run(() => {
      const { x, y, width } = document.querySelector('.distribution').getBoundingClientRect();
      return { x: Math.round(x + 0.93 * width), y: Math.round(y + 202) };
    });
    await page.drag(tail, { ...tail, y: tail.y - 15 });
    await eventually(async () => (await view())[4]).toBeGreaterThan(11);
    await eventually(() => page.run(textOf, '.save-status')).toBe('Saved');
    const dragged = await view();

    await page.run(keepDownloads);
    await page.click(`[aria-label="Menu of ${PRICES}"]`);
    await eventually(() => page.run(() => document.querySelector('[role=menuitem]') !== null)).toBe(true);
    await page.click('[role=menuitem][data-action="Export as CSV"]');
    await eventually(() => page.run(() => window.downloaded)).toContain('12–22%');
    const senior = /12–22%.*/.exec(await page.run(() => window.downloaded))[0];
    expect(senior).toContain(`,9,${dragged[4]},${Number((dragged[4] - 9).toFixed(2))},bp,`);

    await page.reload();
    await eventually(view).toEqual(dragged);
    const alerts = () => [...document.querySelectorAll('[role=alert]')].map(({ textContent }) => textContent);
    expect(await page.run(alerts)).toEqual([]);
  },
);
