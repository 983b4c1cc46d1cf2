// npm run pictures. Retakes the manual's pictures by walking the built workbench through its samples.
import type { Page } from '@playwright/test';
import { inWorkbench, settled } from '../bench/browser.ts';

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const follow = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).click();

async function take(page: Page, name: string): Promise<void> {
  // One result can start the next job, and charts are drawn after both.
  for (let round = 0; round < 3; round++) {
    await settled(page);
    await page.waitForTimeout(500);
  }
  await page.screenshot({ path: `docs/pictures/${name}.png`, style: '.notices { display: none }' });
}

await inWorkbench('implied', async (page) => {
  await page.getByLabel('Level', { exact: true }).press('PageUp');
  await take(page, 'view');

  await follow(page, 'Book');
  await press(page, 'Load a simulated year');
  await follow(page, 'Profit');
  await page.getByLabel('Date', { exact: true }).selectOption('2033-05-23');
  await take(page, 'profit');

  await follow(page, 'Boards');
  await press(page, 'Open an example morning note');
  await take(page, 'note');
  await follow(page, 'Skew');
  await take(page, 'skew');

  await follow(page, 'Boards');
  await press(page, 'Open an example lecture');
  await page.getByText('One pool, many risks').first().waitFor();
  await press(page, 'Present');
  for (let step = 0; step < 4; step++) await press(page, 'Next');
  await page
    .getByRole('dialog')
    .getByLabel('Level', { exact: true })
    .click({ position: { x: 260, y: 10 } });
  await take(page, 'slide');
});
