import { read } from '@e965/xlsx';
import { expect } from '@playwright/test';
import {
  column,
  dataIssues,
  downloaded,
  downloadedBytes,
  drop,
  fromMenu,
  link,
  pin,
  plotted,
  press,
  QUICK,
  QUOTES,
  settled,
  test,
  type,
} from './page.ts';

const MARKUP = '<img src=x onerror=alert(1)> =1+1';

test(
  'a board is built, refreshes with the next day, and exports as a page and a workbook',
  QUICK,
  async ({ page, context }) => {
    await page.goto('/#/skew');
    await settled(page);
    await drop(page, 'monday.csv', QUOTES);
    await expect(page.getByText('From monday.csv.')).toBeVisible();
    for (const part of [undefined, 'Correlation skew', 'Implied correlations']) await pin(page, part);
    await page.getByText('Live level, method and recovery').click();
    await page.getByLabel('Solved to match').selectOption({ index: 1 });

    await link(page, 'Boards');
    await fromMenu(page, 'Implied correlations', 'Edit');
    await page.getByLabel('Follow the newest date').uncheck();
    await page.getByLabel('Text', { exact: true }).fill(MARKUP);
    await fromMenu(page, 'Implied correlations', 'Move up');
    const items = page.locator('.board-item');
    await expect(items.nth(0).locator('.headline').first()).toHaveText(/^Base correlation runs from \d/);
    await expect(items.nth(1).locator('table')).toBeVisible();
    await items.nth(2).scrollIntoViewIfNeeded();
    const monday = await column(page, 'Implied correlations', 'Base');

    await drop(page, 'tuesday.csv', QUOTES.replaceAll('08-30', '08-31').replace(',24,', ',22,'));
    await expect(items.nth(0).locator('.headline').first()).toHaveText(
      /^Since 2005-08-30 the index is unchanged, and base correlation is \d.\d points higher/,
    );
    await expect
      .poll(async () => (await plotted(page, 'Correlation skew', 'Base'))?.[0])
      .toBeGreaterThan(monday[0] + 1);
    expect(await column(page, 'Implied correlations', 'Base')).toEqual(monday);
    await settled(page);

    const html = await downloaded(page, 'Export as a page to print');
    const printed = await context.newPage();
    await printed.setContent(html);
    await expect(printed.getByRole('heading')).toHaveText([
      / 5Y 2005-08-31$/,
      'Implied correlations',
      'Correlation skew',
    ]);
    await expect(printed.getByText(MARKUP)).toBeVisible();
    await expect(printed.locator('footer > p')).toContainText('Base correlation method: par');
    await expect(printed.locator('img')).toHaveCount(1);

    const { SheetNames, Sheets } = read(await downloadedBytes(page, 'Export as a workbook'));
    expect(SheetNames).toEqual(['Board', '1 Implied correlations', '2 Correlation skew']);
    expect(Sheets[SheetNames[1]].B2.v).toBeCloseTo(monday[0], 1);
    expect(Sheets.Board.B3).toMatchObject({ t: 's', v: MARKUP });
  },
);

test('the lecture presents from a link, with live controls, a ghost and hidden answers, and changes no work', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('/#/boards');
  await press(page, 'Open an example lecture');
  await press(page, 'Copy a link that presents it');
  await expect(page.getByText(/^Link copied/)).toBeVisible();
  const reader = await context.newPage();
  await reader.goto(await page.evaluate(() => navigator.clipboard.readText()));

  const slide = reader.getByRole('dialog');
  await expect(slide).toContainText('step 1 of 5');
  await reader.keyboard.press('ArrowRight');
  const spread = async () => parseFloat(/prices at ([\d.]+)/.exec(await slide.locator('.headline').innerText())[1]);
  const before = await spread();
  await type(reader, 'Correlation (%)', '50');
  await expect.poll(spread).toBeGreaterThan(2 * before);
  await expect(slide.getByText('all but impossible')).toHaveCount(0);
  await press(reader, 'Show the answer');
  await expect(slide.getByText('all but impossible')).toBeVisible();

  await reader.keyboard.press('ArrowRight');
  await expect(slide).toContainText('step 3 of 5');
  for (let step = 0; step < 2; step++) await press(reader, 'Next');
  const skew = (series) =>
    reader.locator('.chart').evaluate((chart, name) => chart.data?.find((trace) => trace.name === name)?.y[0], series);
  await expect.poll(() => skew('Your view')).toBeGreaterThan(10);
  await slide.getByLabel('Level').click({ position: { x: 280, y: 10 } });
  await expect.poll(async () => (await skew('Before')) - (await skew('Your view'))).toBeGreaterThan(1);
  await reader.keyboard.press('ArrowLeft');
  await expect(slide).toContainText('step 4 of 5');
  await reader.keyboard.press('PageDown');
  await expect(slide.locator('.answer')).toContainText('rare disaster');
  await reader.keyboard.press('PageDown');
  await slide.getByLabel('Level').press('PageUp');
  await expect(slide).toContainText('step 4 of 5');

  await press(reader, 'Close');
  await expect(reader.getByRole('button', { name: 'Undo' })).toBeDisabled();
  await link(reader, 'Implied');
  await expect(reader.getByRole('button', { name: 'Reset', exact: true })).toBeDisabled();
});

test('a data issue that several items share is listed once, and printed once even when acknowledged', async ({
  page,
}) => {
  await page.goto('/#/skew');
  await settled(page);
  await drop(page, 'monday.csv', QUOTES.replaceAll('Desk', 'CDX.NA.IG.4 V2'));
  await expect(page.getByText('From monday.csv.')).toBeVisible();
  for (const part of ['Correlation skew', 'Implied correlations']) await pin(page, part);
  await link(page, 'Boards');
  await expect(page.locator('.board .panel:visible')).toHaveCount(2);
  await settled(page);
  await expect(page.locator('.board')).not.toContainText('no factor is given');
  const issues = await dataIssues(page);
  await expect(issues.getByRole('listitem')).toHaveText([/no factor is given.*State both the factor/]);
  await press(page, 'Acknowledge');
  await expect(page.locator('.save-status')).toHaveText('Saved');
  await page.reload();
  await expect(page.getByRole('button', { name: '1 acknowledged' })).toBeVisible();
  const html = await downloaded(page, 'Export as a page to print');
  expect(html.split('<details>')[0].match(/no factor is given/g)).toHaveLength(1);
});

test('every item of the example morning note shows', async ({ page }) => {
  await page.goto('/#/boards');
  await press(page, 'Open an example morning note');
  for (let at = 0; at < 6; at++) await page.locator('.board-item').nth(at).scrollIntoViewIfNeeded();
  await expect(page.locator('.board .panel:visible')).toHaveCount(4);
  await expect(page.locator('.board .headline:visible')).toHaveText([/^Since 2031/, /^On 2031-\d\d-\d\d the book/]);
});

test('a pin keeps its sample and its recovery, and says so when its data is removed', async ({ page }) => {
  await page.goto('/#/history/statistics');
  await settled(page);
  const means = await column(page, 'Moments of base correlations', 'Mean');
  await pin(page, 'Moments of base correlations');
  await link(page, 'Skew');
  await drop(page, 'days.csv', QUOTES + QUOTES.replace(/.*\n/, '').replaceAll('08-30', '08-31'));
  await expect(page.getByText('From days.csv.')).toBeVisible();
  await settled(page);
  const bases = await column(page, 'Implied correlations', 'Base');
  await pin(page, 'Implied correlations');
  await page.getByRole('button', { name: 'Change terms' }).click();
  await type(page, 'Recovery (%)', '20');
  await page.keyboard.press('Escape');
  await expect.poll(() => column(page, 'Implied correlations', 'Base')).not.toEqual(bases);

  await link(page, 'Boards');
  await expect.poll(() => column(page, 'Moments of base correlations', 'Mean')).toEqual(means);
  await expect(page.locator('.board-item').first()).toContainText('A simulated sample');
  await page.locator('.board-item').last().scrollIntoViewIfNeeded();
  await expect.poll(() => column(page, 'Implied correlations', 'Base')).toEqual(bases);

  await link(page, 'Data');
  await page.getByRole('button', { name: /^Quotes/ }).click();
  await press(page, 'Remove the quotes from days.csv');
  await expect(page.getByRole('dialog')).toContainText('1 pinned item: “Implied correlations”');
  await press(page.getByRole('dialog'), 'Remove');
  await link(page, 'Boards');
  await page.locator('.board-item').last().scrollIntoViewIfNeeded();
  await expect(page.getByText('Its data is gone: Desk 5Y 2005-08-31.')).toBeVisible();
});
