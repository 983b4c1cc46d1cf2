import { test as unguarded, expect } from '@playwright/test';
import { SCREENS } from '../../src/app/screens/screens.ts';
import { pick, QUICK, QUOTES, settled, test } from './page.ts';

/** What an empty screen says, where it does not ask for data. */
const EMPTY_TEXTS = { book: /is empty[^]*Load/, boards: /choose Pin[^]*Open an example/ };
const NEVER_EMPTY = ['data', 'learn'];
const open = (page, name) => page.getByRole('navigation', { name: 'Screens' }).getByRole('link', { name }).click();

test('with no data, every screen says what it needs and offers a sample', QUICK, async ({ page }) => {
  await page.goto('/#/data');
  await page.getByRole('button', { name: 'New', exact: true }).click();
  await expect(page.getByText('No quotes loaded')).toBeVisible();
  for (const { route, title: name } of SCREENS.filter((screen) => !NEVER_EMPTY.includes(screen.route))) {
    await open(page, name);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
    await expect(page.locator('.stand-in, .empty').first()).toContainText(EMPTY_TEXTS[route] ?? /needs[^]*Load/);
  }
});

unguarded("a screen that fails leaves the others and the user's work alone", async ({ page }) => {
  await page.route('**/SimulateScreen-*.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'export default () => { throw new Error("planted") }' }),
  );
  await page.goto('/#/data');
  await pick(page, { 'desk.csv': QUOTES });
  await expect(page.getByText('From desk.csv.')).toBeVisible();
  await open(page, 'Simulate');
  await expect(page.getByRole('alert')).toContainText('This screen has failed: planted');
  await open(page, 'Skew');
  await settled(page);
  await expect(page.getByText('From desk.csv.')).toBeVisible();
});
