import { expect } from '@playwright/test';
import { column, panel, plotted, test, type } from './page.ts';

test('the simulated market gives DECO paths that follow its true correlation, and a name can be left out', async ({
  page,
}) => {
  await page.goto('/#/dynamics');
  await page.getByRole('button', { name: 'Load the simulated market' }).click();
  await expect.poll(() => column(page, 'DECO estimates', 'Names')).toEqual([60, 60]);
  await expect(panel(page, 'Co-movement')).toContainText('base 3%');
  expect((await column(page, 'Co-movement', 'With Equity DECO')).at(-1)).toBeGreaterThan(0.8);

  await type(page, 'Forecast (days)', '20');
  await expect.poll(() => plotted(page, 'Correlation through time', 'CDS forecast')).toHaveLength(20);

  await page.getByText('A second index').click();
  const second = page.getByLabel('Its quotes');
  await second.selectOption({ label: await second.getByRole('option', { name: /^Simulated America/ }).textContent() });
  await expect(panel(page, 'Co-movement').getByText(/base 3%/)).toHaveCount(2);

  await page.getByRole('link', { name: 'Spreads', exact: true }).click();
  await expect.poll(() => plotted(page, 'Mean default intensity', 'CDS')).toHaveLength(800);

  await page.getByRole('link', { name: 'Names' }).click();
  await expect(panel(page, 'Sim 001, as used')).toBeVisible();
  await page.getByRole('button', { name: 'Leave it out' }).click();
  await expect(panel(page, 'Names left out')).toContainText('Sim 001');
});
