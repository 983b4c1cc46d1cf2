import { expect } from '@playwright/test';
import { column, drop, panel, pick, plotted, QUICK, test, type } from './page.ts';

const tab = (page, name) => page.getByRole('link', { name, exact: true }).click();

test('the simulated industries run through every tab, and a matrix goes on to Simulate', async ({ page }) => {
  await page.goto('/#/events');
  await page.getByRole('button', { name: 'Load the simulated industries' }).click();
  await expect.poll(() => column(page, 'The three estimators', 'Asset correlation, binomial')).toHaveLength(15);

  await tab(page, 'Intervals');
  await expect.poll(async () => (await column(page, 'Bootstrap intervals', 'Draws')).at(-1)).toBe(200);
  await tab(page, 'Bias');
  await expect(page.getByText(/rest on [1-9]\d* of 200 simulated histories so far/)).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('alert')).toContainText('Cancelled');

  await tab(page, 'Do their shares crash together?');
  await expect(page.locator('.headline')).toContainText(/^Falls to 30% .* correlation of \d/);
  await expect.poll(() => plotted(page, 'By estimator', 'Binomial')).toHaveLength(9);
  await tab(page, 'Quality');
  await expect.poll(() => plotted(page, 'Asset correlation by quality', 'Speculative')).toHaveLength(9);
  await tab(page, 'Instruments');
  await expect.poll(() => plotted(page, 'Instruments between groups', 'CDS')).toHaveLength(9);
  await tab(page, 'Credit and equity');
  await expect.poll(() => column(page, 'Student-t copula', 'Barrier')).toHaveLength(9);

  await tab(page, 'What does that cost a tranche?');
  const differences = () => column(page, 'What the difference in correlation costs', 'Difference');
  await expect.poll(async () => (await differences())[0]).toBeLessThan(0);
  await type(page, 'EDS among them (%)', '0');
  await expect.poll(differences).toEqual([0, 0, 0, 0, 0]);
  await expect(page.locator('.headline')).toContainText('move no tranche');

  await tab(page, 'Do firms fail together?');
  await page.getByRole('button', { name: 'Send to Simulate' }).click();
  await expect(panel(page, 'Correlations in use')).toBeVisible();
});

test('counts that cannot be are refused by row', async ({ page }) => {
  await page.goto('/#/data');
  await pick(page, { 'counts.csv': 'year,group,obligors,defaults\n2001,A,10,1\n2002,A,10,11\n' });
  await expect(page.getByRole('dialog')).toContainText(/row 3.*more defaults than the 10 obligors/);
});

test(
  'counts dropped on Events are estimated there, and dropped elsewhere are shown on Data',
  QUICK,
  async ({ page }) => {
    const counts = 'year,group,obligors,defaults\n2001,A,100,1\n2002,A,100,9\n2003,A,100,3\n';
    await page.goto('/#/events');
    await expect(page.getByRole('button', { name: 'Load the simulated industries' })).toBeVisible();
    await drop(page, 'counts.csv', counts);
    await expect(panel(page, 'The three estimators')).toBeVisible();
    await expect(page).toHaveURL(/#\/events$/);

    await tab(page, 'Skew');
    await drop(page, 'more.csv', counts);
    await expect(page).toHaveURL(/#\/data$/);
  },
);
