// States that no address opens, and so the sweep of every place does not see.
import { expect } from '@playwright/test';
import { clippedFrames, expectFit, installAxe } from './fit.ts';
import { link, markBy, press, settled, test } from './page.ts';

test.beforeEach(({ page }) => installAxe(page));

test("the workspaces, a view and the joint copula's risk fit, and pass axe", async ({ page }) => {
  await page.goto('/#/data/workspaces');
  await settled(page);
  await expectFit(page, 'the workspaces');
  await link(page, 'Implied');
  await settled(page);
  await page.getByLabel('Level').press('PageUp');
  await settled(page);
  await expectFit(page, 'a view and its trade');
  await page.goto('/#/price/risk');
  await markBy(page, 'Joint copula');
  await settled(page);
  await expectFit(page, "the joint copula's risk, with its heat maps");
});

test('the morning note, a presented step and an edited trade fit, and pass axe', async ({ page }) => {
  await page.goto('/#/boards');
  await press(page, 'Open an example morning note');
  // An item is computed when it comes into view.
  await expect(page.locator('.board-item')).toHaveCount(6);
  for (const item of await page.locator('.board-item').all()) {
    await item.scrollIntoViewIfNeeded();
    await item.locator('.panel, .headline').first().waitFor();
  }
  await settled(page);
  await expectFit(page, 'the morning note');
  await press(page, 'Present');
  await page.getByRole('dialog').getByRole('button', { name: 'Next' }).press('ArrowRight');
  await expect(page.getByRole('dialog').locator('.chart svg, table').first()).toBeVisible();
  await expectFit(page, 'a presented step');
  await press(page, 'Close');
  await page.goto('/#/book/trades');
  await markBy(page, 'Joint copula');
  await press(page, 'Edit T1');
  await settled(page);
  await expectFit(page, 'a trade being edited, under the joint copula');
});

test("on a phone the header scrolls away, and a view's moves in price stay in sight", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await page.goto('/#/implied');
  await settled(page);
  await page.getByLabel('Level').press('PageUp');
  await expect(page.locator('.moves')).toContainText(/0–3% \+\d/);
  await expect(page.locator('.moves')).toBeInViewport({ ratio: 1 });
  await page.locator('.live tbody td').first().scrollIntoViewIfNeeded();
  await expect(page.locator('.top-bar')).not.toBeInViewport();
  for (const header of ['Your view', 'Difference'])
    await expect(page.locator(`.live td[data-column="${header}"]`).first()).toBeInViewport({ ratio: 0.9 });
  expect(await clippedFrames(page)).toEqual([]);
});
