import { expect } from '@playwright/test';
import { drop, panel, QUICK, QUOTES, settled, test, type } from './page.ts';

test('the command palette reaches a tab, an index, a date and a term', QUICK, async ({ page }) => {
  const goTo = async (words, found) => {
    await page.keyboard.press('Control+k');
    await page.getByRole('dialog').getByRole('combobox').fill(words);
    await expect(page.getByRole('dialog').getByRole('option', { selected: true })).toContainText(found);
    await page.keyboard.press('Enter');
  };
  const inTopBar = (label) => page.getByLabel(label, { exact: true }).locator('option:checked');
  await page.goto('/#/data');
  await expect(page.locator('.drop-zone')).toBeVisible();
  await drop(page, 'days.csv', QUOTES + QUOTES.replace(/.*\n/, '').replaceAll('08-30', '08-31'));
  await expect(inTopBar('Date')).toHaveText('2005-08-31');
  await goTo('30 aug', '2005-08-30');
  await expect(inTopBar('Date')).toHaveText('2005-08-30');
  await goTo('itraxx 10y', '10Y');
  await expect(inTopBar('Tenor')).toHaveText('10Y');
  await goTo('catastrophe', 'more than 70%');
  await expect(page.locator('.glossary .sought')).toBeInViewport();
  await goTo('baskets', 'Price: Baskets');
  await expect(page).toHaveURL(/#\/price\/baskets$/);
});

test('a zoom survives a redraw, and a caution moves no chart', async ({ page }) => {
  await page.goto('/#/skew');
  await settled(page);
  const chart = panel(page, 'Correlation skew').locator('.chart');
  const { x, y, width } = await chart.boundingBox();
  await page.mouse.move(x + 0.3 * width, y + 70);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + 190, { steps: 3 });
  await page.mouse.up();
  const range = () => chart.evaluate(({ layout }) => layout.xaxis.range);
  const zoomed = await range();
  expect(zoomed[0]).toBeGreaterThan(2);
  await type(page, '0–3% upfront (%)', '95');
  await expect(page.locator('.caution button')).toBeVisible();
  await settled(page);
  expect(await range()).toEqual(zoomed);
  expect((await chart.boundingBox()).y).toBe(y);
});
