import { expect } from '@playwright/test';
import {
  column,
  downloaded,
  drop,
  link,
  markBy,
  panel,
  plotted,
  press,
  QUICK,
  QUOTES,
  settled,
  test,
  type,
} from './page.ts';

async function importText(page, name, text) {
  await drop(page, name, text);
  const button = page.getByRole('dialog').getByRole('button', { name: /^Import/ });
  await expect(
    page
      .getByText(/^Imported/)
      .or(button)
      .first(),
  ).toBeVisible();
  if (await button.isVisible()) await button.click();
}

const MONDAY = QUOTES.replaceAll('Desk', 'iTraxx S3').replaceAll('2005-08-30', '2005-09-05');
const TUESDAY = MONDAY.replaceAll('2005-09-05', '2005-09-06')
  .replaceAll('36.375', '40')
  .replace(',24,', ',28.5,')
  .replace(',81,', ',99,');

test('a view is shaped, its best trade is booked, and the next day explains its profit', async ({ page }) => {
  await page.goto('/#/implied');
  await settled(page);
  await importText(page, 'monday.csv', MONDAY);
  await link(page, 'Implied');
  await expect.poll(() => column(page, 'Prices under your view', 'Your view')).toHaveLength(6);
  await page.getByLabel('Level').press('PageUp');
  await expect(page.getByText(/^You expect \d+% more in default losses.* the best way to own that/)).toBeVisible();
  await page.getByText('Limits, hedging and other legs').click();
  await type(page, 'Cost with no bid and offer (%)', '0');
  await page.getByText('The skew it implies, and more on the trade').click();
  await expect(panel(page, "The trade's figures")).toContainText('With no default it loses');
  await settled(page);
  await page.getByRole('button', { name: /^Book (this|\d)/ }).click();
  await press(page, 'Open the book');
  await expect(page.getByText(/profit since entry is −?€\d{1,2}\./)).toBeVisible();

  await importText(page, 'tuesday.csv', TUESDAY);
  await link(page, 'Book');
  await link(page, 'Profit');
  await expect(page.getByText(/^On 2005-09-06 the book made €[\d.]+k?: spreads earned/)).toBeVisible();
  // Rates, defaults and trading made nothing, and have no bar. Each bar is rounded to a euro, in thousands.
  await expect.poll(() => plotted(page, "The day's profit", 'Profit')).toHaveLength(5);
  const [carry, time, spread, correlation, total] = await plotted(page, "The day's profit", 'Profit');
  expect(Math.abs(carry + time + spread + correlation - total)).toBeLessThanOrEqual(5 * 0.0005);

  // The view has come along to the new day, and another index in the top bar does not move the book.
  await link(page, 'Implied');
  await expect(page.getByText('This view was shaped at 5Y on 2005-09-05.')).toBeVisible();
  await importText(page, 'other.csv', TUESDAY.replaceAll('iTraxx S3', 'CDX IG4'));
  await link(page, 'Book');
  await expect
    .poll(async () => (await column(page, 'Trades', 'Since entry')).reduce((sum, profit) => sum + profit) / 1000)
    .toBeCloseTo(total, 0);
});

test('a book is hedged, stressed, unwound and exported', QUICK, async ({ page }) => {
  await page.goto('/#/price/book');
  await press(page, 'Load a simulated book');
  await expect.poll(() => column(page, 'Trades', 'Size')).toEqual([10e6, 25e6, 5e6]);

  await link(page, 'Stress');
  await type(page, 'Names that default', '2');
  await expect(page.locator('.headline')).toContainText('Under your stress the book');
  await page.getByLabel('A name for this stress').fill('Two fail');
  await press(page, 'Keep');
  await expect.poll(() => panel(page, 'What would hurt').innerText()).toContain('Two fail');

  await link(page, 'Risk and hedges');
  await press(page, 'Book these legs');
  await expect(page.getByText('No hedge is needed.', { exact: true }).first()).toBeVisible();
  await press(page, 'Undo');

  await link(page, 'Overview');
  await press(page, 'Edit T1');
  const profit = page.locator('.tiles dd').nth(1);
  const before = await profit.innerText();
  await press(page, 'Unwind…');
  await press(page, 'Unwind');
  await expect(panel(page, 'Trades')).toContainText('Unwound');
  await expect(profit).toHaveText(before);
  await type(page, 'Tenor or maturity', '2001-01-01');
  await expect(page.getByText('is not after the trade date')).toBeVisible();
  expect(await downloaded(page, 'Export trades as csv')).toMatch(/^T3,/m);
});

test('under each of two models, a deal has one value and one hedge on Price and on Book', QUICK, async ({ page }) => {
  const headline = page.locator('.outcome:not(.stale) .headline');
  const told = async (pattern) => {
    await expect(headline).toContainText(pattern);
    return pattern.exec(await headline.innerText())[1];
  };
  const values = [];
  for (const model of ['Base correlation', 'Joint copula']) {
    await page.goto('/#/price/risk');
    await markBy(page, model);
    await settled(page);
    const hedge = await told(/(To hedge, .*)/);
    await link(page, 'Deal');
    const value = await told(/is worth (−?€[\d.]+[km]?)\./);
    const [whole] = /-?[\d,]+ EUR/.exec(await headline.getAttribute('title'));
    await press(page, 'Book this trade');
    await press(page, 'Open the book');
    await expect(headline).toContainText(`the book is worth ${value}, and its profit since entry is €0`);
    expect(await headline.getAttribute('title')).toContain(`the book is worth ${whole}`);
    await link(page, 'Risk and hedges');
    await expect(headline).toHaveText(hedge);
    await press(page, 'Undo');
    values.push(value);
  }
  expect(values[0]).not.toBe(values[1]);
});

test('a view in words is a what-if on Price', async ({ page }) => {
  await page.goto('/#/implied');
  await type(page, 'A view in words', '4-8% is worth 90 bp');
  await expect(page.getByText(/^5Y 4–8% goes from the market's/)).toBeVisible();
  await link(page, 'Price');
  await page.getByLabel('What if').selectOption({ label: 'Your view' });
  await expect(page.getByText('4–8% 5Y on iTraxx prices at 90.00 bp')).toBeVisible();
});

test('a trade entered while the simulated book is being made is kept', async ({ page }) => {
  await page.goto('/#/book');
  await page.getByRole('button', { name: 'Enter a trade' }).waitFor();
  await page.evaluate(() => {
    const buttons = [...document.querySelectorAll('button')];
    for (const name of ['Load a simulated book', 'Enter a trade'])
      buttons.find(({ textContent }) => textContent === name).click();
  });
  await expect(page.getByText(/^Loaded three trades/)).toBeVisible();
  await expect(page.getByRole('button', { name: /^Edit T\d/ })).toHaveCount(4);
});
