import { expect } from '@playwright/test';
import { column, drop, panel, pick, plotted, QUICK, test, type } from './page.ts';

const quotesOn = (date, index, prices = [52.5, 100.5, 113], level = 107.1) =>
  [
    'date,index,tenor,tranche,price,coupon,index_price',
    ...['0-15', '15-25', '25-35'].map((tranche, i) => `${date},${index},5Y,${tranche},${prices[i]},500,${level}`),
  ].join('\n');
const members = (count, spread) =>
  ['name,5Y', ...Array.from({ length: count }, (_, i) => `Firm ${i} of ${count},${spread * (0.5 + i / count)}`)].join(
    '\n',
  );
const marketLine = (page) => page.locator('.market-line');
const equityBase = async (page) => (await column(page, 'Implied correlations', 'Base'))[0];

async function accept(page) {
  await page.getByRole('button', { name: 'Import', exact: true }).click();
}

test("tomorrow's quotes keep the pool, and lead with what changed", QUICK, async ({ page }) => {
  await page.goto('/#/data');
  await pick(page, { 'monday.csv': quotesOn('2025-11-17', 'CDX.NA.HY.45'), 'members.csv': members(100, 330) });
  await expect(marketLine(page)).toContainText('CDX HY series 45, matures 2030-12-20, 100 names');
  await expect(marketLine(page)).toContainText('on members.csv of 2025-11-17.');
  await expect(page.getByLabel('0–15% price')).toHaveValue('52.5');

  await drop(page, 'tuesday.csv', quotesOn('2025-11-18', 'HY45', [51.6, 99.9, 112.7], 106.8));
  await expect(marketLine(page)).toContainText('on members.csv of 2025-11-17 (1 day old)');
  await expect(page.getByText(/^Since 2025-11-17 the index is 0.30 points lower/)).toBeVisible();
  const [move, byIndex, base] = await Promise.all(
    ['Move', 'From the index', 'Base move'].map((header) => column(page, 'What changed', header)),
  );
  expect(move).toEqual([-0.9, -0.6, -0.3]);
  expect(byIndex[0]).toBeLessThan(-0.5);
  expect(Math.abs(base[0])).toBeLessThan(1);

  await page.keyboard.press('[');
  await expect(page.getByLabel('0–15% price')).toHaveValue('52.5');
  await expect(page.getByRole('button', { name: 'Earlier quotes' })).toBeDisabled();
  await page.getByRole('button', { name: 'Later quotes' }).click();
  await expect(page.getByLabel('0–15% price')).toHaveValue('51.6');

  await page.getByRole('link', { name: 'Data', exact: true }).click();
  await page.getByRole('button', { name: /^Quotes/ }).click();
  await page.getByRole('button', { name: 'Remove the quotes from tuesday.csv' }).click();
  await expect(panel(page, 'Quote files')).not.toContainText('tuesday.csv');
  await expect(panel(page, 'Quote files')).toContainText('monday.csv');
});

test('pools that arrive together find their own index, and a dollar curve leaves euro quotes alone', async ({
  page,
}) => {
  await page.goto('/#/data');
  await pick(page, {
    'a.csv': members(125, 58),
    'b.csv': members(100, 330),
    'rates.csv': 'tenor,SOFR\n1Y,3.9\n5Y,3.5',
    'quotes.csv': quotesOn('2025-11-17', 'CDX HY'),
    'more.csv': 'date,index,tenor,attach,detach,upfront,spread,index_spread\n2025-11-17,iTraxx Main,5Y,0,3,28,100,58',
  });
  await accept(page);
  await page.getByLabel('Index', { exact: true }).selectOption({ label: 'CDX HY' });
  await expect(marketLine(page)).toContainText(/on b.csv.*discounted on rates.csv/);
  await page.getByLabel('Index', { exact: true }).selectOption({ label: 'iTraxx Main' });
  await expect(marketLine(page)).toContainText('on a.csv of 2025-11-17.');
  await expect(page.getByRole('button', { name: /^Settings/ })).toContainText('4% flat');
});

test('terms are overridden for one index, and bad ones change nothing', async ({ page }) => {
  await page.goto('/#/data');
  await pick(page, { 'quotes.csv': quotesOn('2025-11-17', 'CDX HY') });
  await expect(marketLine(page)).toContainText('CDX HY');
  await expect.poll(() => equityBase(page)).toBeGreaterThan(30);
  const usual = await equityBase(page);
  await type(page, 'Index price', '1071');
  await expect(page.getByRole('alert')).toContainText('1,071 does not');
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Change terms' }).click();
  await type(page, '5Y maturity, until the roll', '2029-12-20');
  await type(page, 'Names at launch', '90');
  await expect(marketLine(page)).toContainText('matures 2029-12-20, 90 names');
  await expect.poll(() => equityBase(page)).not.toBe(usual);
  await page.keyboard.press('Escape');
  await page.getByLabel('Index', { exact: true }).selectOption({ label: 'CDX (sample)' });
  await expect(marketLine(page)).toContainText('125 names');
});

test('an index of your own takes its terms, and a missing level is offered', async ({ page }) => {
  await page.goto('/#/data');
  await page.getByRole('button', { name: /^Indices/ }).click();
  await type(page, 'Name', 'Desk Autos');
  await type(page, 'Number of names', '60');
  await page.getByRole('button', { name: 'Add the index' }).click();
  await pick(page, {
    'q.csv':
      'date,index,tenor,tranche,upfront,spread\n2025-03-28,Desk Autos 3,5Y,0-6,16,100\n2025-03-28,Desk Autos 3,5Y,6-100,0,32',
  });
  await accept(page);
  await expect(marketLine(page)).toContainText('Desk Autos series 3, matures 2030-06-20, 60 names');
  await page.getByRole('button', { name: 'Use it' }).click();
  await expect(page.getByText(/^Base correlation is/)).toBeVisible();
});

test('a bad print is flagged and left out, and dates run along a colour scale', async ({ page }) => {
  await page.goto('/#/data');
  await page.getByRole('button', { name: /^Simulated high yield/ }).click();
  await page.getByRole('link', { name: 'Skew' }).click();
  await expect(marketLine(page)).toContainText('99 of 100 names, factor 0.9900');
  await page.getByLabel('Date', { exact: true }).selectOption({ label: '2031-01-15' });
  await type(page, '0–15% price', String(Number(await page.getByLabel('0–15% price').inputValue()) + 6));
  await expect(page.getByRole('button', { name: /looks odd/ })).toContainText('bad print');
  await page.getByRole('button', { name: 'Leave out 2031-01-15' }).click();
  await page.getByRole('button', { name: 'Later quotes' }).click();
  await expect(page.getByText(/^Since 2031-01-14/)).toBeVisible();

  await page.getByLabel('Overlay', { exact: true }).selectOption({ index: 1 });
  const colours = () =>
    panel(page, 'Correlation skew')
      .locator('.chart')
      .evaluate((chart) => new Set(chart.data.map(({ line }) => line?.color)).size);
  await expect.poll(colours).toBeGreaterThan(20);

  await page.getByRole('link', { name: 'History' }).click();
  const title = 'Simulated CDX HY 5Y base correlations';
  await expect.poll(async () => (await plotted(page, title, '0–15%'))?.length).toBe(39);
  await page.getByRole('button', { name: 'Put back 2031-01-15' }).click();
  await expect(panel(page, 'Odd days')).toContainText('2031-01-15');
});

test("tomorrow's file that names no index is offered the one with its strikes", async ({ page }) => {
  await page.goto('/#/data');
  await pick(page, { 'monday.csv': quotesOn('2025-11-17', 'CDX.NA.HY.45') });
  await expect(marketLine(page)).toContainText('CDX HY series 45');
  await drop(page, 'tuesday.csv', quotesOn('2025-11-18', '', [51.6, 99.9, 112.7], 106.8).replace('index,', ','));
  await page.getByRole('button', { name: 'It is CDX.NA.HY.45' }).click();
  await accept(page);
  await expect(page.getByText(/^Since 2025-11-17 the index is 0.30 points lower/)).toBeVisible();
});
