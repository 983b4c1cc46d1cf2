import { expect } from '@playwright/test';
import { column, dataIssues, drop, link, panel, press, QUICK, saved, test, type } from './page.ts';

const quotes = (date, series, factor = '') =>
  ['0,3,28.4', '3,6,4.5', '6,12,0.28'].map((tranche) => `${date},iTraxx S${series},5Y,${tranche},100,58,${factor}`);
const QUOTES = [
  'date,index,tenor,attach,detach,upfront,spread,index_spread,factor',
  ...quotes('2025-03-28', 42),
  ...quotes('2025-09-19', 42, '1'),
  ...quotes('2025-09-22', 44),
].join('\n');
const trades = (count) =>
  [
    'id,trade_date,index,maturity,attach,detach,notional,coupon,upfront',
    ...Array.from({ length: count }, (_, at) => `B${at + 1},2025-03-28,iTraxx S42,2029-12-20,0,3,-10000000,100,28.4`),
  ].join('\n');

async function openBook(page, count) {
  await page.goto('/#/book');
  await page.getByRole('button', { name: 'Load a simulated year' }).waitFor();
  await drop(page, 'quotes.csv', QUOTES);
  await expect(page.getByText(/^Imported/)).toBeVisible();
  await drop(page, 'trades.csv', trades(count));
  await expect(panel(page, 'Trades')).toContainText('Proxy from S44');
}

const fill = (page, label, text) => page.getByRole('dialog').getByLabel(label, { exact: true }).fill(text);

test('an old series is marked, hit by a default and unwound in part, and each step undoes', QUICK, async ({ page }) => {
  const figure = (header) => expect.poll(async () => Math.round((await column(page, 'Trades', header))[0]));
  await openBook(page, 1);
  await expect(panel(page, 'Trades')).toContainText('S42 5Y 0–3%');

  await drop(page, 'marks.csv', 'id,date,upfront\nB1,2025-09-22,27');
  await figure('Value').toBe(-2.7e6);
  await expect(panel(page, 'Trades')).toContainText('Yours, 22 Sep');

  await press(page, 'Record a default');
  await fill(page, 'Name', 'Alder Works');
  await fill(page, 'Index and series', 'iTraxx S42');
  await fill(page, 'Default date', '2025-05-20');
  await type(page, 'Recovery (%)', '140');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('between 0% and 100%');
  await type(page, 'Recovery (%)', '10');
  await figure('Value').toBe(-2.05e6);

  await press(page, 'Edit B1');
  await press(page, 'Unwind…');
  await fill(page, 'Notional to unwind (m)', '4');
  await press(page, 'Unwind');
  await figure('Size').toBe(6e6);
  await press(page, 'Mark…');
  await type(page, 'Your upfront (%)', '50');
  await figure('Value').toBe(-2.28e6);

  await link(page, 'Profit');
  await expect(panel(page, 'Defaults')).toContainText(/Alder Works.*−€2.40m/);
  await saved(page);
  await page.reload();
  await link(page, 'Overview');
  await figure('Value').toBe(-2.28e6);
  await press(page, 'Remove: Marked at 50.00% on 2025-09-22');
  await expect(panel(page, 'Trades')).toContainText('Proxy from S44');
  await press(page, 'Undo');
  await figure('Value').toBe(-2.28e6);
});

test('a listed default that the quotes deny is flagged with both figures, and drawn on History', async ({ page }) => {
  await openBook(page, 1);
  await drop(page, 'defaults.csv', 'index,date,name,recovery\niTraxx S42,2025-05-20,Alder Works,10');
  await link(page, 'History');
  await expect(page.locator('.chart').getByText('Alder Works defaulted').first()).toBeVisible();
  await expect(await dataIssues(page)).toContainText(/factor of 1.0000.*factor of 0.9920/);
});

test('a book of 200 trades scrolls to its last', async ({ page }) => {
  await openBook(page, 200);
  const table = panel(page, 'Trades').locator('.table');
  await table.scrollIntoViewIfNeeded();
  const height = await table.evaluate((element) => element.scrollHeight);
  await table.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(page.getByRole('button', { name: 'Edit B200' })).toBeInViewport({ ratio: 1 });
  // Rows of another height than the table assumes would stretch it as they come into view.
  expect(await table.evaluate((element) => element.scrollHeight)).toBe(height);
});
