import { expect } from '@playwright/test';
import { priceTranches } from '../../dist/node/index.js';
import { ITRAXX, ladder } from '../helpers.ts';
import { column, downloaded, drop, markBy, panel, plotted, press, QUICK, settled, test, type } from './page.ts';

const tab = (page, name) => page.getByRole('link', { name, exact: true }).click();

test.beforeEach(({ page }) => page.goto('/#/price'));

test('a bespoke pool from a file is priced as the library prices it, and its risk exports', QUICK, async ({ page }) => {
  const names = Array.from({ length: 50 }, (_, i) => ({
    name: i === 0 ? '=1+1' : `N${i}`,
    spreads: { '5Y': (20 + 2 * i) / 1e4 },
  }));
  await expect(panel(page, 'Price and legs')).toBeVisible();
  await drop(page, 'bespoke.csv', `name,5Y\n${names.map(({ name }, i) => `${name},${20 + 2 * i}`).join('\n')}`);
  await type(page, 'Tranche (%)', '5-9');
  const [{ parSpread }] = priceTranches({
    rates: 0.04,
    quotes: ITRAXX,
    pool: { names },
    tranches: ladder(5, 9),
  }).tranches;
  await expect(page.getByText(`5–9% 5Y on bespoke.csv prices at ${(parSpread * 1e4).toFixed(2)} bp`)).toBeVisible();

  await expect(page.getByLabel("Deal's pool")).toBeVisible();

  await tab(page, 'Risk and hedges');
  await page.getByText('Every measure, name and strike').click();
  const byName = await downloaded(page, 'Export Risk by name as csv');
  expect(byName.match(/^(N\d+|'=1\+1),-\d/gm)).toHaveLength(50);
  expect(byName).toContain('Deal: 5–9% 5Y on bespoke.csv');
});

test('the first price has its range across models, with no warning on any sample', async ({ page }) => {
  const index = page.getByLabel('Index', { exact: true });
  for (const [label, dates] of [
    ['iTraxx', 3],
    ['CDX', 1],
  ]) {
    await index.selectOption({ label });
    for (let date = 0; date < dates; date++) {
      await page.getByLabel('Date', { exact: true }).selectOption({ index: date });
      await settled(page);
      await expect(page.getByText('Across the models that meet the quotes')).toBeVisible();
      await expect(page.locator('.warning, .problem')).toHaveCount(0);
    }
  }
});

test('a quoted tranche is its own hedge, and a mixed pool shows its range', async ({ page }) => {
  await type(page, 'Tranche (%)', '3-6');
  await type(page, 'Coupon (bp)', '81');
  await settled(page);
  await press(page, 'Book this trade');
  await tab(page, 'Risk and hedges');
  await expect.poll(() => column(page, 'The hedge in the quoted tranches', 'Size')).toEqual([10_000_000]);
  await press(page, 'Book these legs');
  await expect(panel(page, 'The hedge in the quoted tranches')).toContainText('In the book');

  await tab(page, 'Deal');
  await expect(panel(page, 'Ticket')).toContainText('In the book');
  await type(page, 'Tranche (%)', '60-100');
  await markBy(page, 'Joint copula');
  await page.getByLabel('Mixed with').selectOption({ label: 'CDX IG' });
  await settled(page);
  const spreads = await plotted(page, 'By the correlation between the indices', 'Par spread');
  expect(spreads).toEqual(spreads.toSorted((a, b) => a - b));
  expect(spreads.at(-1)).toBeGreaterThan(5 * spreads[0]);
});

test('impossible deals get a clear answer', async ({ page }) => {
  await type(page, 'Tranche (%)', '9-5');
  await expect(page.getByText('must attach below where it detaches')).toBeVisible();
  await type(page, 'Tenor or date', '2001-01-01');
  await expect(page.getByText('is not after the valuation date').first()).toBeVisible();
});

test('models, arbitrage checks and baskets answer', async ({ page }) => {
  await type(page, 'Tranche (%)', '3-6');
  await tab(page, 'Models');
  await expect(page.getByText('across 10 models')).toBeVisible();
  await page.getByText('Each model’s price and fit').click();
  expect((await column(page, 'Every mapping and model', 'Par spread')).map(Math.round)).toEqual(Array(19).fill(81));

  await tab(page, 'Arbitrage');
  await expect(page.getByText('the quotes are consistent')).toBeVisible();
  await tab(page, 'Baskets');
  await type(page, 'Correlation (%)', '0');
  await expect(page.getByText(/First-to-default on 10 equal names prices at 36[34]\./)).toBeVisible();
});
