import { expect } from '@playwright/test';
import { sample } from '../cli/built.ts';
import { pick } from './page.ts';

const GROUPS = /,(group|Auto|Consumer|Energy),/;

const rowsOf = (words) =>
  sample(words)
    .split('\n')
    .filter((row) => row.split(',').length > 3);

/** Three simulated industries: enough for every tab of Events, quick to estimate, and rounded to fit a link. */
export async function importFewEvents(page) {
  const firms = rowsOf('firms --names 65');
  // A firm's row in one file is its column in the other.
  const isKept = (_, i) => GROUPS.test(firms[i] ?? '');
  const prices = rowsOf('firm-prices --names 65').map((row) => row.split(',').filter(isKept).join());
  await pick(page, {
    'counts.csv': rowsOf('cohorts')
      .filter((row) => GROUPS.test(row))
      .join('\n'),
    'prices.csv': prices.join('\n').replace(/\d+\.\d+/g, (price) => Number(price).toPrecision(2)),
    'firms.csv': firms.filter(isKept).join('\n'),
  });
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByText(/^Imported.*firms/)).toBeVisible();
}
