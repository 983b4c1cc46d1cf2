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

test('Data is a grid that takes arrow keys, and a pasted block whole or not at all', async ({ page }) => {
  const cell = (name) => page.getByLabel(name, { exact: true });
  const paste = (text) =>
    page.evaluate((cells) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', cells);
      document.activeElement.dispatchEvent(
        new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
      );
    }, text);
  await page.goto('/#/data');
  await cell('0–3% upfront (%)').focus();
  for (const key of ['ArrowDown', 'ArrowRight']) await page.keyboard.press(key);
  await expect(cell('3–6% spread (bp)')).toBeFocused();
  await paste('90\nabc\n');
  await expect(page.getByRole('alert')).toContainText('Row 2 of the block, under Spread: "abc" is not a number');
  await expect(cell('3–6% spread (bp)')).toHaveValue('81');
  await cell('3–6% spread (bp)').focus();
  await paste('90.123456789012\t89\t91\n30\t29\t31\n');
  await expect(cell('6–9% offer (bp)')).toHaveValue('31');
  expect(await cell('3–6% spread (bp)').evaluate((field) => field.scrollWidth - field.clientWidth)).toBe(0);
  await page.keyboard.press('Control+z');
  await expect(cell('3–6% spread (bp)')).toHaveValue('81');
  await expect(cell('6–9% offer (bp)')).toHaveValue('');

  await drop(page, 'counts.csv', 'year,group,obligors,defaults\n2001,A,100,1\n2002,A,100,9\n2003,A,100,3\n');
  await cell('2002 A Obligors').focus();
  await paste('200\t4\n300\t5');
  await expect(cell('2002 A Obligors')).toHaveValue('200');
  await expect(cell('2003 A Defaults')).toHaveValue('5');
});
