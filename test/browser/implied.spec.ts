import { expect } from '@playwright/test';
import { column, panel, plotted, test, type } from './page.ts';

const PRICES = 'Prices under your view';
const MARKET = [24, 81, 26.5, 15, 9, 36.38];
const view = (page) => column(page, PRICES, 'View');

test.beforeEach(async ({ page }) => {
  await page.goto('/#/implied');
  await expect.poll(() => view(page)).toEqual(MARKET);
});

test('dragging up the tail widens the senior tranches live, while a locked index stays put', async ({ page }) => {
  await page.getByLabel('Lock Index').check();
  await type(page, '12–22% protection bought (m)', '10');
  const { x, y, width } = await page.locator('.distribution').boundingBox();
  await page.mouse.move(x + 0.93 * width, y + 195);
  await page.mouse.down();
  await page.mouse.move(x + 0.93 * width, y + 180, { steps: 4 });
  await expect.poll(async () => (await view(page))[4]).toBeGreaterThan(11);
  await page.mouse.up();

  const [equity, , , senior, , index] = await view(page);
  expect([equity < 24, senior > 15, index]).toEqual([true, true, 36.38]);
  await expect(panel(page, PRICES)).toContainText(/Total profit [1-9]/);
  const topOfSkew = async (name) => (await plotted(page, 'The skew that the view implies', name))?.[0];
  await expect.poll(async () => (await topOfSkew('Your view')) - (await topOfSkew('Market'))).toBeGreaterThan(1);

  await page.getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => view(page)).toEqual(MARKET);
});

test('keys, sliders and typing shape a view, which is kept, compared and reset', async ({ page }) => {
  await page.locator('.distribution').press('End');
  await page.locator('.distribution').press('Shift+ArrowUp');
  await expect.poll(async () => (await view(page))[5]).toBeGreaterThan(37);
  await page.getByLabel('A name for this view').fill('Crash');
  await page.getByRole('button', { name: 'Keep' }).click();
  await page.getByRole('button', { name: 'Reset to the market' }).click();
  await expect.poll(() => view(page)).toEqual(MARKET);
  await expect.poll(async () => (await column(page, 'Views compared', 'Crash'))[4]).toBeGreaterThan(10);

  await page.getByLabel('Level').press('PageDown');
  await expect.poll(async () => (await view(page))[0]).toBeLessThan(20);

  await page.getByLabel('Lock Index').check();
  await type(page, 'Probability (%)', '30');
  await expect(page.getByRole('alert')).toContainText('The locks cannot hold');
});

test('a finger paints', async ({ page, context }) => {
  await page.getByLabel('Tool').selectOption({ label: 'Drag paints bars' });
  const { x, y } = await page.locator('.distribution').boundingBox();
  const device = await context.newCDPSession(page);
  for (const [phase, across] of [
    ['touchStart', 500],
    ['touchMove', 540],
    ['touchMove', 580],
  ])
    await device.send('Input.dispatchTouchEvent', { type: phase, touchPoints: [{ x: x + across, y: y + 160 }] });
  await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(async () => (await view(page))[1]).toBeGreaterThan(120);
});

test('the other tabs price any tranche, tranchelets and every date', async ({ page }) => {
  await page.getByRole('link', { name: 'Any tranche' }).click();
  await expect(page.getByText(/^3–6% prices at 81.00 bp/)).toBeVisible();
  await type(page, 'Names', '40');
  await expect(page.getByText(/^3–6% prices at 15\d/)).toBeVisible();
  await page.getByRole('link', { name: 'Tranchelets' }).click();
  await expect.poll(async () => (await plotted(page, 'Tranchelets', 'Outside the bounds'))?.length).toBeGreaterThan(3);
  await page.getByRole('link', { name: 'Through time' }).click();
  await page.getByLabel('Date shown').press('ArrowRight');
  await expect.poll(() => plotted(page, 'The distribution on 2006-11-01', '2006-11-01')).toHaveLength(100);
});
