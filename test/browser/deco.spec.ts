import { expect } from '@playwright/test';
import { assumptions, column, pick, plotted, test } from './page.ts';
import { smallMarket } from './smallMarket.ts';

const isKept = (row) => /Europe,5Y,/.test(row) && row >= '2031-05-26' && row < '2031-06-10';

test('tranches are set against DECO, and Price takes the same forecast', async ({ page }) => {
  await page.goto('/#/data');
  await pick(page, {
    'spreads.csv': smallMarket.spreads(),
    'quotes.csv': smallMarket.quotes((rows) => rows.filter(isKept)),
  });
  await expect(page.getByText('From quotes.csv.')).toBeVisible();
  await page.getByRole('link', { name: 'Premium', exact: true }).click();
  await page.getByRole('link', { name: 'Against a forecast' }).click();
  const headline = page.getByText('own moves forecast a correlation of');
  await expect(headline).toBeVisible();
  const forecast = Number(/of ([\d.]+)%/.exec(await headline.innerText())[1]);
  await expect(await assumptions(page)).toContainText('quote dates left out. The panel is too short to fit DECO');
  await page.keyboard.press('Escape');
  await expect.poll(() => column(page, 'Priced at DECO', 'At DECO')).toHaveLength(5);
  await expect.poll(() => plotted(page, 'The skew from dynamics alone', 'Simulated dynamics')).toHaveLength(5);

  await page.getByRole('link', { name: 'Price', exact: true }).click();
  await page.getByLabel('What if').selectOption({ label: 'DECO forecast' });
  const source = await page.getByText("DECO's mean forecast to maturity").innerText();
  expect(Math.abs(Number(/([\d.]+)%/.exec(source)[1]) - forecast)).toBeLessThan(0.06);
  await expect(page.locator('.headline')).toContainText('prices at');
});
