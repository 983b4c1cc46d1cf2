import { expect } from '@playwright/test';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { unpackLink } from '../../src/workspace/link.ts';
import { sample } from '../cli/built.ts';
import { downloaded, drop, pick, QUICK, QUOTES, saved, test, type } from './page.ts';

const MEZZANINE = '3–6% spread (bp)';
const button = (page, name) => page.getByRole('button', { name, exact: true });

test.beforeEach(async ({ page }) => {
  await page.goto('/');
  await expect(page.getByLabel(MEZZANINE)).toHaveValue('81');
});

test('an import is corrected in the preview, and the correction is remembered for the same header', async ({
  page,
}) => {
  const run = (date) => `Datum;Tranche;Niveau;Ref\n${date};0-3;24;36\n${date};3-6;90;36\n`;
  await pick(page, { 'a.csv': run('04/05/2006') });
  await expect(button(page, 'Import')).toBeDisabled();
  await page.getByLabel('Kind').selectOption({ label: 'quotes' });
  await page.getByLabel('Column Niveau').selectOption({ label: 'quote' });
  await page.getByLabel('Date order').selectOption({ label: 'day first' });
  await page.getByRole('dialog').getByLabel('Tenor').fill('5y');
  await expect(page.getByText('0–3%: 24.00% + 500 bp')).toBeVisible();
  await button(page, 'Import').click();
  await expect(page.getByLabel(MEZZANINE)).toHaveValue('90');

  await pick(page, { 'b.csv': run('05/06/2006') });
  await expect(page.getByText('Your corrections to an earlier file')).toBeVisible();
  await expect(page.getByText('Index 5Y 2006-06-05')).toBeVisible();
});

test('a failed import names its cell and changes nothing', QUICK, async ({ page }) => {
  await pick(page, { 'good.csv': 'name,5Y\nA,50', 'bad.csv': QUOTES.replace('26.5', '2b.5') });
  await expect(page.getByRole('alert')).toContainText('bad.csv, row 4, column G (spread): "2b.5" is not a number');
  await expect(button(page, 'Import')).toBeDisabled();
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('files are dropped and cells pasted anywhere, and a long table draws only its visible rows', async ({ page }) => {
  await drop(page, 'dropped.csv', QUOTES);
  await expect(page.getByText('From dropped.csv.')).toBeVisible();
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData(
      'text/plain',
      `year\tgroup\tobligors\tdefaults\n${Array.from({ length: 3000 }, (_, i) => `2000\tG${i}\t90\t1`).join('\n')}`,
    );
    dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  });
  await expect(page.getByLabel('2000 G0 Obligors')).toHaveValue('90');
  expect(await page.locator('tbody tr').count()).toBeLessThan(60);
  await page.locator('.table.long').evaluate((table) => table.scrollTo(0, 1e6));
  await expect(page.getByLabel('2000 G2999 Obligors')).toBeVisible();
});

test('work survives a reload, and an idle tab follows the other', QUICK, async ({ page, context }) => {
  await type(page, MEZZANINE, '85');
  await saved(page);
  const other = await context.newPage();
  await other.goto('/');
  await expect(other.getByLabel(MEZZANINE)).toHaveValue('85');
  await type(other, MEZZANINE, '70');
  await expect(page.getByLabel(MEZZANINE)).toHaveValue('70');
  await type(page, MEZZANINE, '95');
  await saved(page);
  await other.reload();
  await expect(other.getByLabel(MEZZANINE)).toHaveValue('95');
  await expect(other.getByRole('link', { name: 'Workspace: My workspace', exact: true })).toBeVisible();
});

test('a saved file opens again, and a damaged or newer one leaves the work alone', QUICK, async ({ page }) => {
  await page.getByRole('link', { name: 'Data' }).click();
  const text = await downloaded(page, 'Save to a file');
  await type(page, MEZZANINE, '85');
  for (const [bad, message] of [
    [text.slice(0, 500), /not complete JSON/],
    [text.replace(/"version":\d+/, '"version":99'), /newer Tranchelab/],
  ]) {
    await pick(page, { 'bad.json': bad });
    await expect(page.getByText(message)).toBeVisible();
    await expect(page.getByLabel(MEZZANINE)).toHaveValue('85');
  }
  await pick(page, { 'good.json': text });
  await expect(page.getByLabel(MEZZANINE)).toHaveValue('81');
});

test('a link carries the workspace to another browser', QUICK, async ({ page, context, stranger }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await type(page, MEZZANINE, '85');
  await button(page, 'Copy link').click();
  await expect(page.getByText('Link copied')).toBeVisible();
  await stranger.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(stranger.getByLabel(MEZZANINE)).toHaveValue('85');
});

test("a lesson's link holds its state and no data, and leaves the reader's workspace open", async ({
  page,
  context,
  stranger: reader,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('/#/learn/may-2005');
  await page.getByRole('slider').fill('5');
  await button(page, 'Copy link').click();
  await expect(page.getByText('none of your data')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(unpackLink(link.split('?w=')[1]).workspace).toEqual({
    ...EMPTY_WORKSPACE,
    screens: { learn: { correlationMove: 5 } },
  });
  await reader.goto(link);
  await expect(reader.getByRole('slider')).toHaveValue('5');
  await expect(reader.getByRole('link', { name: 'Workspace: My workspace' })).toBeVisible();
});

test('data too large for a link gives one for the screen alone', async ({ page, context, stranger: reader }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await pick(page, {
    'large.csv': sample('spreads --days 400'),
    'desk.csv': QUOTES.replace(',81,', ',83,'),
  });
  await expect(page.getByText('From desk.csv.')).toBeVisible();
  await page.goto('/#/skew');
  await button(page, 'Copy link').click();
  await expect(page.getByRole('alert')).toContainText(/leaves out: \d+ quote sets; large.csv/);
  await button(page, 'Copy a link to this screen alone').click();
  await expect(page.getByText('Link copied')).toBeVisible();
  await reader.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(reader.getByLabel(MEZZANINE)).toHaveValue('83');
});
