import { expect } from '@playwright/test';

export { test } from './tabs.ts';

/** A flow's options that put it in `npm test`. The others are left to `npm run test:all`. */
export const QUICK = { tag: '@quick' };

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** Takes an action from a card's menu. */
export async function fromMenu(page, title, action) {
  await press(page, `Menu of ${title}`);
  await page.getByRole('menuitem', { name: action, exact: true }).click();
}

async function fromPinMenu(page, action) {
  await press(page, 'Pin');
  await page.getByRole('menuitem', { name: action }).click();
}

export async function pin(page, title) {
  await (title ? fromMenu(page, title, 'Pin to the board') : fromPinMenu(page, 'Pin the headline'));
  await expect(page.getByText(`Pinned ${title ?? 'the headline'} to`)).toBeVisible();
}

/** A reload before this would ask the user first, and a test would leave all the same. */
export const saved = (page) => expect(page.locator('.save-status')).toHaveText('Saved');

export const link = (page, name) => page.getByRole('link', { name, exact: true }).click();

export const panel = (page, title) => page.getByRole('region', { name: title, exact: true });

/** The y values of a chart's series, as Plotly holds them. */
export const plotted = (page, title, series) =>
  panel(page, title)
    .locator('.chart')
    .evaluate((chart, name) => chart.data?.find((trace) => trace.name === name)?.y, series);

/** A column of a table, as numbers. */
export async function column(page, title, header) {
  const table = panel(page, title);
  const at = (await table.locator('th').allInnerTexts()).findIndex((text) => text.startsWith(header));
  return (await table.locator(`tbody td:nth-child(${at + 1})`).allInnerTexts()).map(figureIn);
}

const SCALES = { k: 1e3, m: 1e6, bn: 1e9 };

/** A cell's figure, which may be signed, or a short amount such as −€452k. */
function figureIn(text) {
  const plain = text.replace('−', '-').replace(/[,€$£¥]/g, '');
  return parseFloat(plain) * (SCALES[/^[+-]?[\d.]+(k|m|bn)$/.exec(plain)?.[1]] ?? 1);
}

export async function pick(page, files) {
  await page.getByRole('link', { name: 'Data', exact: true }).click();
  await page
    .locator('.drop-zone input[type=file]')
    .setInputFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })),
    );
}

export const drop = (page, name, text) =>
  page.evaluate(
    ([fileName, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], fileName));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    [name, text],
  );

export async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

/** `button` may also be a card's export, as in `Export Risk as csv`. */
export async function downloadedBytes(page, button) {
  const [, title, format] = /^Export (.+) as (csv|xlsx|png|svg)$/.exec(button) ?? [];
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    title ? fromMenu(page, title, `Export as ${format.toUpperCase()}`) : press(page, button),
  ]);
  return Buffer.concat(await (await download.createReadStream()).toArray());
}

export const downloaded = async (page, button) => (await downloadedBytes(page, button)).toString();

/** Pins the whole screen to a new board, and gives that board's printed page. */
export async function noteOfScreen(page) {
  await fromPinMenu(page, 'Make a note of this screen');
  return downloaded(page, 'Export as a page to print');
}

/** Opens the badge in the top bar. */
export async function dataIssues(page) {
  await page.getByRole('button', { name: /^\d+ (data issue|acknowledged$)/ }).click();
  return page.getByRole('dialog', { name: 'Data issues' });
}

export async function assumptions(page) {
  await press(page, 'Assumptions');
  return page.getByRole('dialog', { name: 'Assumptions' });
}

export async function markBy(page, model) {
  await page.getByRole('button', { name: /^Marking model/ }).click();
  await page.getByLabel('Mark by').selectOption({ label: model });
  await page.keyboard.press('Escape');
}

export const QUOTES = `date,index,tenor,attach,detach,upfront,spread,index_spread
2005-08-30,Desk,5Y,0,3,24,500,36.375
2005-08-30,Desk,5Y,3,6,0,81,36.375
2005-08-30,Desk,5Y,6,9,0,26.5,36.375
2005-08-30,Desk,5Y,9,12,0,15,36.375
2005-08-30,Desk,5Y,12,22,0,9,36.375
`;

/** Resolves once the screen has shown results, and no work has run for some frames. */
export const settled = (page, content = 'main .panel') =>
  page.waitForFunction((shown) => {
    const isIdle = document.querySelector(shown) && !document.querySelector('.working, [aria-busy=true], .chart:empty');
    window.idleFrames = isIdle ? (window.idleFrames ?? 0) + 1 : 0;
    return window.idleFrames % 16 === 15;
  }, content);
