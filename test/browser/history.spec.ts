import { expect } from '@playwright/test';
import { assumptions, column, downloaded, panel, pick, plotted, QUICK, QUOTES, saved, test } from './page.ts';

const [HEADER, ...ROWS] = QUOTES.trim().split('\n');

/** Thirty days with a roll on the 21st, and an unreachable 9–12% quote on the 6th. */
const HISTORY = [
  HEADER,
  ...Array.from({ length: 30 }, (_, i) =>
    ROWS.map((row) =>
      row
        .replace('2005-08-30,Desk', `2005-09-${String(i + 1).padStart(2, '0')},Desk S${i < 20 ? 3 : 4}`)
        .replace('36.375', String(36 + i / 10))
        .replace(',0,81,', `,0,${80 + i},`)
        .replace(',0,15,', i === 5 ? ',0,3000,' : ',0,15,'),
    ),
  ).flat(),
].join('\n');

const CHART = 'Desk 5Y base correlations';

async function open(page, files, { isQueried = false } = {}) {
  await page.goto('/#/data');
  await pick(page, files);
  if (isQueried) await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByText('From desk.csv.')).toBeVisible();
  await page.getByRole('link', { name: 'History', exact: true }).click();
}

const solved = async (page, series) => (await plotted(page, CHART, series))?.filter((value) => value !== null);

test(
  'a history is drawn across its roll, lists the date that fails, and is regressed on the index',
  QUICK,
  async ({ page }) => {
    await open(page, { 'desk.csv': HISTORY }, { isQueried: true });
    await expect.poll(() => solved(page, '0–3%, S4')).toHaveLength(10);
    expect(await solved(page, '0–3%, S3')).toHaveLength(20);
    await page.getByLabel('Chain the current series').check();
    await expect.poll(() => solved(page, '0–3%')).toHaveLength(30);
    expect(await solved(page, '0–12%')).toHaveLength(29);
    const marks = await panel(page, CHART)
      .locator('.chart')
      .evaluate((chart) => chart.layout.shapes.map(({ x0, label }) => [x0, label.text.trim()]));
    expect(marks).toEqual([['2005-09-21', 'S4']]);
    await page.getByText('1 quote set with base correlations missing').click();
    await expect(panel(page, 'Dates that failed')).toContainText('2005-09-06');

    await page.getByRole('link', { name: 'Statistics' }).click();
    await expect.poll(async () => (await column(page, 'Moments of quotes', 'Mean'))[1]).toBe(94.5);
    await page.getByRole('link', { name: 'Quotes', exact: true }).click();
    await page.getByRole('link', { name: 'Regressions' }).click();
    await expect.poll(async () => (await column(page, 'Quotes on the index spread', 'Per bp'))[1]).toBe(10);
  },
);

test('curves apply from the dates in their names, until one is chosen for all', async ({ page }) => {
  const curve = (rate) => `tenor,rate,type\n1Y,${rate},zero\n10Y,${rate},zero\n`;
  await open(
    page,
    { 'desk.csv': HISTORY, 'eur-2005-09-01.csv': curve(2), 'eur-2005-09-11.csv': curve(6) },
    { isQueried: true },
  );
  await expect(await assumptions(page)).toContainText(/Rates: eur-2005-09-01.csv for 10 quote sets.*11.csv for 20/);
  await page.keyboard.press('Escape');
  await page.getByLabel('Chain the current series').check();
  await expect.poll(() => solved(page, '0–3%')).toHaveLength(30);
  const byDate = await solved(page, '0–3%');

  await page.getByRole('button', { name: /^Settings/ }).click();
  await page.getByLabel('Discounting').selectOption({ label: 'eur-2005-09-11.csv' });
  await page.keyboard.press('Escape');
  await expect
    .poll(async () => (await solved(page, '0–3%')).map((base, i) => base === byDate[i]))
    .toEqual(byDate.map((_, i) => i >= 10));
  await page.getByRole('link', { name: 'Statistics' }).click();
  await expect(panel(page, 'Moments of quotes')).toBeVisible();
  await expect(await assumptions(page)).toContainText('Rates: eur-2005-09-11.csv for 30');
});

test('a backtest between two copies of an index leaves the samples out, finds no error, and exports its assumptions', async ({
  page,
}) => {
  const copies = ['Desk', 'Twin'].flatMap((index) => ROWS.map((row) => row.replace('Desk', index)));
  await open(page, { 'desk.csv': [HEADER, ...copies].join('\n') });
  await page.getByRole('link', { name: 'Backtest' }).click();
  await expect.poll(() => column(page, 'Root mean square errors', 'Error in quote')).toEqual([0, 0, 0, 0]);
  expect(await downloaded(page, 'Export Errors in value by tranche as csv')).toMatch(
    /Twin 5Y,Desk 5Y,Same share of loss[^]*Interpolation: spline/,
  );
});

test('hedges are ranked without the pair across a roll, and the chosen tranche outlives a reload', async ({ page }) => {
  const days = HISTORY.split('\n').filter((row) => /2005-09-(19|20|21|22)/.test(row));
  await open(page, { 'desk.csv': [HEADER, ...days].join('\n') });
  await page.getByRole('link', { name: 'Hedges' }).click();
  await expect(page.getByText(/^On Desk 5Y .* 2 of 3 pairs of dates/)).toBeVisible();
  // The 3–6% quote widens by 1 bp a day, and the others stand still.
  await page.getByText('Each tranche’s errors and profit').click();
  await expect(panel(page, 'Errors on the shared pairs')).toBeVisible();
  expect((await column(page, 'Errors on the shared pairs', 'No hedge')).slice(0, 3)).toEqual([0, 1, 0]);
  await page.getByText('1 pair left out').click();
  await expect(panel(page, 'Pairs left out')).toContainText('The index rolled');
  await page.getByLabel('Tranche to hedge').selectOption({ label: '3–6%' });
  await expect.poll(() => plotted(page, 'Profit of 3–6%, sold and hedged', 'Base')).toHaveLength(3);
  await saved(page);
  await page.reload();
  await expect(panel(page, 'Profit of 3–6%, sold and hedged')).toBeVisible();
});
