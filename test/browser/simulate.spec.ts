import { expect } from '@playwright/test';
import { assumptions, column, dataIssues, drop, panel, QUICK, test, type } from './page.ts';

const PRICES = 'Simulated prices';
const pathsDone = async (page) =>
  Number(/After ([\d,]+)/.exec(await page.locator('.headline').innerText())[1].replaceAll(',', ''));

test.beforeEach(async ({ page }) => {
  await page.goto('/#/simulate');
  await expect(page.getByText('After 200,064 paths')).toBeVisible();
});

test('partial results stream in, near the exact price, and a cancelled run keeps them', async ({ page }) => {
  await type(page, 'Paths', '1000000000');
  await expect.poll(() => pathsDone(page)).toBeGreaterThan(300_000);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('alert')).toContainText('Cancelled');
  const [reached, simulated, exact] = [
    await pathsDone(page),
    await column(page, PRICES, 'Par spread'),
    await column(page, PRICES, 'Exact'),
  ];
  simulated.forEach((spread, i) => expect(Math.abs(spread / exact[i] - 1)).toBeLessThan(0.02));
  await expect(page.getByLabel('Working')).toHaveCount(0);
  expect(await pathsDone(page)).toBe(reached);
});

test(
  'it opens on a fitted model, leads with a price, and sets each beside the market in the style of its quote',
  QUICK,
  async ({ page }) => {
    await expect(page.locator('.headline')).toContainText(/^3–6% prices at [\d.]+ bp, against the market's 81/);
    expect(await column(page, PRICES, 'Market')).toEqual([24, 81, 26.5, 15, 9]);
    const simulated = await column(page, PRICES, 'Simulated');
    expect(Math.abs(simulated[1] - 81)).toBeLessThan(3);
    expect(simulated[0]).toBeCloseTo((await column(page, PRICES, 'Upfront'))[0], 1);
    expect(simulated[1]).toBeCloseTo((await column(page, PRICES, 'Par spread'))[1], 1);
  },
);

test('a worker that dies is replaced, and the user is told', async ({ page }) => {
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function () {
      Worker.prototype.postMessage = post;
      setTimeout(() => this.dispatchEvent(new ErrorEvent('error', { message: 'out of memory' })));
    };
  });
  await page.getByText('Accuracy and seed').click();
  await type(page, 'Seed', '2');
  await expect(page.getByRole('alert')).toContainText('A worker stopped unexpectedly (out of memory)');
  await page.getByRole('button', { name: 'Run again' }).click();
  await expect(await assumptions(page)).toContainText('200,064 paths, seed 2. Finished.');
});

test('an indefinite matrix is repaired and shown, and a CDO-squared gets its matching correlations', async ({
  page,
}) => {
  await page.getByLabel('Model').selectOption({ label: 'A matrix' });
  await drop(page, 'matrix.csv', ',A,B,C\nA,1,0.9,-0.5\nB,0.9,1,0.9\nC,-0.5,0.9,1');
  await expect(await dataIssues(page)).toContainText('The matrix is indefinite');
  await page.keyboard.press('Escape');
  await expect(panel(page, 'Correlations in use').locator('.hm')).toBeVisible();

  await type(page, 'Paths', '10000');
  await page.getByRole('link', { name: 'CDO-squared' }).click();
  await expect(panel(page, PRICES)).toContainText('Gaussian correlation');
  expect(Math.abs((await column(page, PRICES, 'Par spread'))[0] - 499)).toBeLessThan(40);
});
