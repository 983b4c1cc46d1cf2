import { expect } from '@playwright/test';
import { panel, plotted, QUICK, test, type } from './page.ts';

test('all the correlations stand on one axis, and one is sent to Price', QUICK, async ({ page }) => {
  await page.goto('/#/premium/all');
  await page.getByRole('button', { name: 'Load the simulated industries' }).click();
  await expect(panel(page, 'Estimates')).toContainText('Defaults, within groups');
  await expect.poll(() => plotted(page, 'All the correlations', 'Priced by the market')).toContain('Implied copula');

  await page.getByRole('button', { name: 'Price at it: Compound, 3–6%' }).click();
  await type(page, 'Tranche (%)', '3-6');
  await expect(page.getByText('3–6% 5Y on iTraxx prices at 81.00 bp')).toBeVisible();
  await expect(page.getByText('Compound, 3–6%, from iTraxx 5Y 2005-08-30')).toBeVisible();
});
