import { expect } from '@playwright/test';
import { assumptions, column, panel, pick, plotted, test, type } from './page.ts';
import { smallMarket } from './smallMarket.ts';

/** The last 90 days, of which a window of 30 leaves 60. */
const FIRST_DAY = '2031-04-30';
const isRecent = (row) => !/^\d/.test(row) || row >= FIRST_DAY;

test('the premium streams in, follows the tranches that count, and has its variants and regressions', async ({
  page,
}) => {
  await page.goto('/#/premium');
  await expect(page.getByText('daily CDS spreads for the six months')).toBeVisible();
  await pick(page, {
    'spreads.csv': smallMarket.spreads().split('\n').filter(isRecent).join('\n'),
    'quotes.csv': smallMarket.quotes((rows) => rows.filter((row) => isRecent(row) && row.includes('Europe,5Y,'))),
  });
  await expect(page.getByText('From quotes.csv.')).toBeVisible();
  await page.getByRole('link', { name: 'Premium', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('needs 127 days of spreads, and the panel has 90');

  await page.getByText('More', { exact: true }).click();
  await type(page, 'Paths a day', '2000');
  await type(page, 'Window (days)', '30');
  await expect(page.getByText('On average over 60 days')).toBeVisible();
  await expect(await assumptions(page)).toContainText('The panel gives 8 names and the index has 125');
  await page.keyboard.press('Escape');
  await expect.poll(() => plotted(page, 'The premium', 'Premium')).toHaveLength(60);
  await expect(page.getByText(/The premium lies from .* points/)).toBeVisible();
  await expect.poll(() => plotted(page, 'By strike, through time', '3%')).toHaveLength(60);

  await page.getByRole('link', { name: 'Regressions' }).click();
  await expect(panel(page, 'What moves the premium')).toContainText('Δ Physical correlation');
  await page.getByRole('link', { name: 'Single names' }).click();
  await expect(panel(page, 'Physical correlations')).toContainText('Their mean is');

  await page.getByLabel('3–6%').uncheck();
  await page.getByRole('link', { name: 'Variants' }).click();
  await expect.poll(() => column(page, 'Mean spreads', '0–3%')).toHaveLength(10);
  await expect(panel(page, 'Mean spreads')).not.toContainText('3–6%');
});
