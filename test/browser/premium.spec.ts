import { expect } from '@playwright/test';
import { sample } from '../cli/built.ts';
import { column, panel, pick, plotted, test, type } from './page.ts';

const small = (part) => sample(`${part} --days 90 --names 20`);

test('the premium streams in, follows the tranches that count, and has its variants and regressions', async ({
  page,
}) => {
  await page.goto('/#/premium');
  await expect(page.getByText('daily CDS spreads for the six months')).toBeVisible();
  await pick(page, {
    'spreads.csv': small('spreads'),
    'quotes.csv': small('quotes').replace(/^.*(America|,7Y,|,10Y,).*\n/gm, ''),
  });
  await expect(page.getByText('From quotes.csv.')).toBeVisible();
  await page.getByRole('link', { name: 'Premium', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('needs 127 days of spreads, and the panel has 90');

  await page.getByText('More', { exact: true }).click();
  await type(page, 'Paths a day', '2000');
  await type(page, 'Window (days)', '30');
  await expect(page.getByText('On average over 60 days')).toBeVisible();
  await expect(page.getByText('The panel gives 20 names and the index has 125')).toBeVisible();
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
