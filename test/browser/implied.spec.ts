import { expect } from '@playwright/test';
import { column, panel, plotted, press, QUICK, settled, test, type } from './page.ts';

const PRICES = 'Prices under your view';
const MARKET = [24, 81, 26.5, 15, 9, 36.38];
const view = (page) => column(page, PRICES, 'Your view');
const figure = (page, name) => page.locator('.ticket-outlook dl > div', { hasText: name }).locator('dd');

test.beforeEach(async ({ page }) => {
  await page.goto('/#/implied');
  await expect.poll(() => view(page)).toEqual(MARKET);
});

test('dragging up the tail at 5Y moves 10Y live, while a locked quote stays put', QUICK, async ({ page }) => {
  await page.getByLabel('Lock 5Y Index').check();
  await page.getByText('The skew it implies, and more on the trade').click();
  await settled(page, '.chart');
  await page.locator('.distribution').scrollIntoViewIfNeeded();
  await page.locator('.distribution').scrollIntoViewIfNeeded();
  const { x, y, width } = await page.locator('.distribution').boundingBox();
  await page.mouse.move(x + 0.93 * width, y + 202);
  await page.mouse.down();
  await page.mouse.move(x + 0.93 * width, y + 187, { steps: 4 });
  await expect.poll(async () => (await view(page))[4]).toBeGreaterThan(11);
  await expect(page.locator('.overlay .moving')).toHaveAttribute('d', /^M.*L/);
  await page.mouse.up();

  const [equity, , , senior, , index] = await view(page);
  expect([equity < 24, senior > 15, index]).toEqual([true, true, 36.38]);
  await expect(page.locator('.distribution .taken')).toHaveAttribute('d', /^M/);
  await expect(panel(page, 'Best trade').locator('.expected')).toHaveText(/^\+€[1-9]/);
  await press(page, '10Y');
  await expect.poll(async () => (await view(page))[0]).toBeLessThan(52.9);
  await panel(page, PRICES).getByRole('button', { name: /^5Y/ }).click();
  const topOfSkew = async (name) => (await plotted(page, 'The skew it implies', name))?.[0];
  await expect.poll(async () => (await topOfSkew('Your view')) - (await topOfSkew('Market'))).toBeGreaterThan(1);

  await page.getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => view(page)).toEqual(MARKET);
});

test('words are completed, and an edited ticket is booked as shown by the first click', QUICK, async ({ page }) => {
  await type(page, 'A view in words', 'indx wider to 45');
  await expect(page.getByRole('alert').getByRole('button').first()).toHaveText('index widens to 45');
  await page.getByLabel('A view in words').fill('spreads wi');
  await page.getByRole('option', { name: 'spreads widen 20%' }).click();
  await expect(page.getByText(/^5Y Index goes from the market's 36.38 bp to 43.65 bp. At 5Y that also/)).toBeVisible();
  await expect(figure(page, 'Worst 1%')).toHaveText(/^−€(9\d\dk|1.00m)$/);

  await type(page, 'Spread of 5Y 3–6% (bp)', '85');
  await page.getByLabel('Size of 5Y 3–6% (m)').fill('7');
  await page.getByRole('button', { name: /^Book (this|\d)/ }).click();
  await expect(page.getByText('In the book')).toBeVisible();
  await settled(page);
  const dayOne = await figure(page, 'Day-one profit').locator('span').getAttribute('title');
  await page.getByRole('link', { name: 'Book', exact: true }).click();
  await expect(page.locator(`main [title="${dayOne}"]`).first()).toBeVisible();
  await page.goBack();
  await press(page, 'Take it back');
  await expect(page.getByRole('button', { name: /^Book (this|\d)/ })).toBeEnabled();

  // The words go when a lock takes the view away from them.
  await type(page, 'A view in words', 'index widens to 45');
  await expect(page.getByText(/^5Y Index goes from the market's 36.38 bp to 45.00 bp/)).toBeVisible();
  await expect(page.getByLabel('A view in words')).toHaveValue('index widens to 45');
  await page.getByLabel('Lock 5Y 0–3%').check();
  await expect(page.getByLabel('A view in words')).toHaveValue('');
});

test('keys, sliders and typing shape a view, which is kept, compared and reset', async ({ page }) => {
  await page.locator('.distribution').press('End');
  await page.locator('.distribution').press('Shift+ArrowUp');
  await expect.poll(async () => (await view(page))[5]).toBeGreaterThan(37);
  await press(page, 'Saved views');
  await type(page, 'A name for this view', 'Crash');
  await page.keyboard.press('Escape');
  await press(page, 'Reset');
  await expect.poll(() => view(page)).toEqual(MARKET);
  await expect.poll(async () => (await column(page, 'Views compared', 'Crash'))[4]).toBeGreaterThan(10);

  await page.getByLabel('Level').press('PageDown');
  await expect.poll(async () => (await view(page))[0]).toBeLessThan(20);

  await page.getByLabel('Lock 5Y Index').check();
  await press(page, 'Editing options');
  await type(page, 'Its chance (%)', '30');
  await expect(page.getByRole('alert')).toContainText('The locks cannot hold');
});

test('with the index locked, each key press on a tail bar moves prices by a small and even step', async ({ page }) => {
  await page.getByLabel('Lock 5Y Index').check();
  await page.locator('.distribution').press('End');
  let before = MARKET;
  let firstStep;
  for (let press = 0; press < 6; press++) {
    await page.locator('.distribution').press('ArrowUp');
    await expect.poll(async () => (await view(page))[4]).toBeGreaterThan(before[4]);
    const after = await view(page);
    const step = after[4] - before[4];
    expect(step).toBeCloseTo((firstStep ??= step), 1);
    // The quote that moves most, at either tenor, does so by 3% of itself.
    expect(step).toBeLessThan(0.031 * MARKET[4]);
    before = after;
  }
  expect(before[0]).toBeGreaterThan(20);
});

test('later defaults widen 10Y, in the table and in the charts of all tenors', async ({ page }) => {
  const defaulted = async () => (await plotted(page, 'Defaults through time', 'Mean'))?.at(-1);
  await page.getByLabel('Timing').press('ArrowRight');
  await press(page, '10Y');
  await expect.poll(async () => (await view(page))[5]).toBeGreaterThan(57.7);
  await page.getByRole('link', { name: 'All tenors' }).click();
  await expect.poll(defaulted).toBeGreaterThan(5);
  const underView = await defaulted();
  await page.getByLabel('Under your view').uncheck();
  await expect.poll(defaulted).toBeLessThan(underView);
});

test("the paper's model of one tenor is still there to shape", async ({ page }) => {
  await page.getByText('The model and its quotes').click();
  await page.getByLabel('Copula', { exact: true }).selectOption({ label: 'One tenor' });
  await expect(page.getByLabel('Timing')).toBeHidden();
  await expect(page.getByLabel('Copula', { exact: true })).toBeVisible();
  await expect.poll(() => view(page)).toEqual(MARKET);
  await page.getByLabel('Level').press('PageUp');
  await expect.poll(async () => (await view(page))[0]).toBeGreaterThan(26);
});

test('a finger paints', async ({ page, context }) => {
  await press(page, 'Editing options');
  await page.getByLabel('A drag').selectOption({ label: 'Paints bars' });
  await page.keyboard.press('Escape');
  const { x, y, width } = await page.locator('.distribution').boundingBox();
  const device = await context.newCDPSession(page);
  for (const [phase, across] of [
    ['touchStart', 0.6],
    ['touchMove', 0.65],
    ['touchMove', 0.7],
  ])
    await device.send('Input.dispatchTouchEvent', {
      type: phase,
      touchPoints: [{ x: x + across * width, y: y + 160 }],
    });
  await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(async () => (await view(page))[1]).toBeGreaterThan(120);
});

test('the released addresses of any tranche and of tranchelets open on Price, and every date is fitted', async ({
  page,
}) => {
  await page.goto('/#/implied/prices');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Price');
  await expect(page.getByText(/^3–6% prices at 81.00 bp/)).toBeVisible();
  await type(page, 'Names', '40');
  await expect(page.getByText(/^3–6% prices at 15\d/)).toBeVisible();
  await page.goto('/#/implied/tranchelets');
  await expect.poll(async () => (await plotted(page, 'Tranchelets', 'Outside the bounds'))?.length).toBeGreaterThan(3);
  await page.goto('/#/implied/dates');
  await page.getByLabel('Date shown').press('ArrowRight');
  await expect.poll(() => plotted(page, 'The distribution on 2006-11-01', '2006-11-01')).toHaveLength(100);
  await expect(page.locator('.headline')).toHaveText(/catastrophe is \d+% \w+ likely on 2006-11-01 than on 2005-08-30/);
});
