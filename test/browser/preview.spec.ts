import { expect } from '@playwright/test';
import { panel, pick, QUICK, test } from './page.ts';

const members = (...more) => ['Members', '', 'name,5Y', 'Alder,40', 'Birch,90', ...more, 'Checksum,999'].join('\n');

test(
  'the preview colours each cell, takes a pointed block, and remembers it for a longer file',
  QUICK,
  async ({ page }) => {
    await page.goto('/#/data');
    await pick(page, { 'monday.csv': members() });
    const cell = (text) => page.locator('.cell-grid td', { hasText: text });
    await expect(cell('Members')).toHaveClass('cell-left-out');
    await expect(cell('5Y')).toHaveClass('cell-header');
    await expect(cell('Checksum')).toHaveClass('cell-data');
    await page.getByRole('button', { name: 'Last cell' }).click();
    await page.getByRole('button', { name: 'B5', exact: true }).click();
    await expect(cell('Checksum')).toHaveAttribute('title', 'Left out: below the table');
    await page.getByRole('button', { name: 'Import', exact: true }).click();

    await pick(page, { 'tuesday.csv': members('Cedar,70') });
    await expect(page.getByText('Your corrections to an earlier file')).toBeVisible();
    await expect(cell('Cedar')).toHaveClass('cell-data');
    await expect(cell('Checksum')).toHaveClass('cell-left-out');
  },
);

test('a header can be pointed at, and a question is answered with a button', async ({ page }) => {
  await page.goto('/#/data');
  await pick(page, { 'names.csv': 'name,Par Spread,CDS Spread\nDesk,Vendor A,Vendor B\nAlder,40,41\nBirch,90,93' });
  await page.getByRole('button', { name: 'Header rows' }).click();
  await page.getByRole('button', { name: 'A2', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('could each be the spread');
  await expect(page.getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
  await page.getByRole('alert').getByRole('button', { name: 'CDS Spread' }).click();
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(panel(page, 'names.csv').getByLabel('Birch 5Y')).toHaveValue('93');
});
