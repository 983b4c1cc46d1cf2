import { expect } from '@playwright/test';
import { assumptions, column, noteOfScreen, panel, pick, plotted, QUICK, QUOTES, settled, test, type } from './page.ts';

const slide = (page, label, value) => page.getByRole('slider', { name: label }).fill(String(value));
const openCase = (page) => page.getByRole('button', { name: /^Open this case/ }).click();
const spreads = (page) => column(page, 'Tranches', 'Fair spread');

test("the seventh default touches the mezzanine, and opening the case keeps the user's own work", async ({ page }) => {
  await page.goto('/#/data');
  await pick(page, { 'desk.csv': QUOTES });
  await expect(page.getByText('From desk.csv.')).toBeVisible();
  await page.getByRole('link', { name: 'Learn' }).click();
  for (let i = 3; i < 7; i++) await page.getByRole('button', { name: 'Trigger a default' }).click();
  await expect
    .poll(async () => (await plotted(page, 'What each tranche has lost', 'Lost'))?.map(Math.round))
    .toEqual([100, 12, 0, 0, 0]);
  await openCase(page);
  await expect(await assumptions(page)).toContainText('7 past defaults lost 3.36% of the pool');
  await page.keyboard.press('Escape');
  await page.getByRole('link', { name: /^Workspace: / }).click();
  await page.getByRole('row', { name: /desk/i }).getByRole('button', { name: /^Open/ }).click();
  await expect(page.getByLabel('Index', { exact: true })).toContainText('Desk');
});

test('correlation moves risk up the structure, and Simulate gives the same exact spreads', QUICK, async ({ page }) => {
  await page.goto('/#/learn/losses');
  await expect.poll(() => spreads(page)).toHaveLength(6);
  const before = await spreads(page);
  await slide(page, 'Correlation', 0.5);
  await expect.poll(async () => (await spreads(page))[0]).toBeLessThan(before[0]);
  const after = await spreads(page);
  expect(after[4]).toBeGreaterThan(before[4]);
  expect(after[5]).toBe(before[5]);
  await openCase(page);
  await expect.poll(async () => (await column(page, 'Simulated prices', 'Exact'))[1]).toBeCloseTo(after[1], 0);
});

test('a mezzanine quote has two compound correlations or none, and one base correlation', async ({ page }) => {
  await page.goto('/#/learn/two-correlations');
  await expect(page.getByText(/Compound correlation: [\d.]+% or [\d.]+%/)).toBeVisible();
  await slide(page, 'Quote', 0.028);
  await expect(page.getByText(/Compound correlation: none. Base correlation: [\d.]+%/)).toBeVisible();
  await openCase(page);
  await expect(page.getByRole('textbox', { name: '3–6% spread (bp)' })).toHaveValue('280');
});

test("the answer's crisis gives about the market's senior spread, and opens as a view", async ({ page }) => {
  await page.goto('/#/learn/scenarios');
  await slide(page, 'Chance of the crisis', 0);
  await expect.poll(async () => (await spreads(page))[4]).toBe(0);
  await slide(page, 'Chance of the crisis', 0.0075);
  await slide(page, 'default rate in the crisis', 0.075);
  await expect.poll(async () => Math.abs((await spreads(page))[4] - 9)).toBeLessThan(1);
  await settled(page);
  const inLesson = (await spreads(page)).slice(1);
  await openCase(page);
  await settled(page);
  const inView = (await column(page, 'Prices under your view', 'Your view')).slice(1);
  expect(inView.map((spread, i) => Math.abs(spread / inLesson[i] - 1) < 0.02)).toEqual(Array(5).fill(true));
});

test('straight lines leave arbitrage, and expected loss none', async ({ page }) => {
  await page.goto('/#/learn/interpolation');
  await expect(page.getByText('Arbitrage in 6–7%')).toBeVisible();
  await page.getByLabel('Join the strikes by').selectOption({ label: 'Expected loss' });
  await expect(page.getByText('Arbitrage in none of these slices')).toBeVisible();
  await openCase(page);
  await expect(page).toHaveURL(/price\/arbitrage/);
});

test('the hedged equity position gains from spreads and loses what the answer says from correlation', async ({
  page,
}) => {
  await page.goto('/#/learn/may-2005');
  const hedged = async () => (await plotted(page, 'Profit of selling equity protection', 'Hedged')) ?? [NaN];
  await expect.poll(async () => Math.min(...(await hedged()))).toBeCloseTo(0, 3);
  await slide(page, 'Move in correlation', -10);
  await expect.poll(async () => Math.round((await hedged())[3])).toBe(-7);
  await openCase(page);
  await expect(page).toHaveURL(/price\/risk/);
});

test('one model meets both tenors, and Price gives the same seven-year spread', async ({ page }) => {
  await page.goto('/#/learn/tenors');
  await page.getByLabel('Fit both tenors at once').check();
  await expect(page.locator('.headline')).toContainText(/One model of both says 167\./);
  await openCase(page);
  await expect(page.locator('.headline')).toContainText(/3–6% 7Y .* 167\./);
});

test('the hedged mezzanine mirrors the hedged equity, and the choice survives a visit elsewhere', async ({ page }) => {
  await page.goto('/#/learn/hedging');
  const signs = async () => (await plotted(page, 'Profit from each shock alone', 'Hedged'))?.map(Math.sign);
  await expect.poll(signs).toEqual([1, -1, -1]);
  await page.getByLabel('Sell protection on').selectOption({ label: '3–6%' });
  await page.getByRole('link', { name: '5. Arbitrage' }).click();
  await expect.poll(() => plotted(page, 'The skew, joined up', 'Quoted')).toHaveLength(5);
  await page.goBack();
  await expect.poll(signs).toEqual([-1, 1, 1]);
});

test('overlap flattens a CDO-squared', async ({ page }) => {
  await page.goto('/#/learn/overlap');
  await slide(page, 'Overlap', 5);
  const line = (name) => plotted(page, 'Spreads of the CDO-squared', name);
  await expect.poll(() => line('100% overlap')).toHaveLength(10);
  const [most, least] = [await line('100% overlap'), await line('10% overlap')];
  expect(most[0]).toBeLessThan(least[0]);
  expect(most[9]).toBeGreaterThan(least[9]);
  await openCase(page);
  await expect(page.getByLabel('Overlap (%)')).toHaveValue('100');
});

test('a longer window is smoother', QUICK, async ({ page }) => {
  await page.goto('/#/learn/measuring');
  const roughness = async () =>
    ((await plotted(page, 'Correlation of simulated share prices', 'Over the window')) ?? []).reduce(
      (total, y, i, all) => total + Math.abs(y - (all[i - 1] ?? y)),
      0,
    );
  await expect.poll(roughness).toBeGreaterThan(500);
  await slide(page, 'Window', 200);
  await expect.poll(roughness).toBeLessThan(200);
  await openCase(page);
  await expect(page.getByLabel('Rolling window (days)')).toHaveValue('200');
  await expect.poll(() => column(page, 'DECO estimates', 'Names')).toEqual([30]);
});

test('the exhibits are computed beside the published figures', async ({ page }) => {
  await page.goto('/#/learn/exhibits');
  await type(page, 'Paths', '256');
  await expect(panel(page, 'Exhibit 12: 70% overlap')).toBeVisible();
  const largest = async (title) => Math.max(...(await column(page, title, 'Difference')).map(Math.abs));
  expect(await largest('Exhibit 5: implied correlations of CDX')).toBeLessThan(0.6);
  expect(await largest('Exhibit 8: the 3–6% spread on pools of other sizes')).toBeLessThan(1.5);
  await expect
    .poll(async () => (await column(page, 'Exhibit 9: the 90% quantile of the default rate', 'Corners, 7Y'))[2])
    .toBeCloseTo(6.58, 1);
});

test("a lesson's note holds its text, figures and answer, and its slides keep its sliders", async ({ page }) => {
  await page.goto('/#/learn/tranches');
  await slide(page, 'Recovery', 0);
  const html = await noteOfScreen(page);
  for (const held of [
    'An index holds 125',
    '<math',
    'has lost 2.40%',
    '<img',
    'Recovery: 0%',
    'Answer:</strong> Each default',
  ])
    expect(html).toContain(held);
  expect(html).not.toContain('iTraxx');
  await page.getByRole('button', { name: /^Print a handout/ }).click();
  const handout = await page.locator('iframe').last().getAttribute('srcdoc');
  expect([handout.includes('Try it.'), handout.includes('Each default costs')]).toEqual([true, false]);

  await page.getByRole('button', { name: 'Present', exact: true }).click();
  await page.getByRole('button', { name: 'Next' }).click();
  await slide(page, 'Defaults', 5);
  await expect(page.getByRole('dialog')).toContainText('has lost 4.00%');
});

test('on a phone a lesson fits, and Data shows what is chosen before its list', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto('/#/learn/losses');
  await settled(page);
  expect(await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);

  await page.goto('/#/data');
  const shown = page.locator('.results > *').first();
  const indices = page.getByRole('button', { name: /^Indices/ });
  await expect(page.locator('.drop-zone')).not.toBeInViewport();
  await indices.click();
  await expect(shown).toBeInViewport();
  await expect(indices).not.toBeInViewport();
});
