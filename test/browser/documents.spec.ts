import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { downloaded, drop, panel, QUICK, QUOTES, saved, test, type } from './page.ts';

const MEZZANINE = '3–6% spread (bp)';
const status = (page) => page.locator('.save-status');
const button = (page, name) => page.getByRole('button', { name, exact: true });
const toList = (page) => page.getByRole('link', { name: /^Workspace:/ }).click();
const toScreen = (page, name) => page.getByRole('link', { name, exact: true }).click();

async function openWith(page, spread) {
  await page.goto('/');
  await type(page, MEZZANINE, spread);
  await saved(page);
}

const putInStore = (page, cells) =>
  page.evaluate(async (entries) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await done(indexedDB.open('tranchelab')))
      .transaction('autosaves', 'readwrite')
      .objectStore('autosaves');
    for (const [key, value] of Object.entries(entries)) await done(store.put(value, key));
  }, cells);

test('each document has its own undo, versions and name, and switching is no edit', async ({ page }) => {
  await openWith(page, '85');
  await toList(page);
  await type(page, 'Name of My workspace', 'Monday');
  await button(page, 'Duplicate Monday').click();
  await button(page, 'Open Monday, copy').click();
  await expect(button(page, 'Undo')).toBeDisabled();
  await toScreen(page, 'Skew');
  await type(page, MEZZANINE, '95');
  await toList(page);
  await button(page, 'Open Monday').click();
  await expect(page.getByRole('link', { name: 'Workspace: Monday', exact: true })).toBeVisible();
  await button(page, 'Undo').click();
  await saved(page);
  await page.reload();
  await toScreen(page, 'Skew');
  await expect(page.getByLabel(MEZZANINE)).toHaveValue('81');

  await toList(page);
  await button(page, 'Open Monday, copy').click();
  await panel(page, 'Earlier versions')
    .getByRole('button', { name: /^Restore/ })
    .click();
  await button(page, 'Delete Monday').click();
  await button(page.getByRole('dialog', { name: 'Delete “Monday”?' }), 'Delete').click();
  await expect(button(page, 'Open Monday')).toHaveCount(0);
  await toScreen(page, 'Skew');
  await expect(page.getByLabel(MEZZANINE)).toHaveValue('85');
  await button(page, 'Undo').click();
  await expect(page.getByLabel(MEZZANINE)).toHaveValue('95');
});

test('with storage full, nothing is called saved or kept, and New asks first', async ({ page }) => {
  await openWith(page, '85');
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await type(page, MEZZANINE, '90');
  await expect(page.getByRole('alert')).toContainText('is full');
  await toScreen(page, 'Data');
  for (const answer of ['Cancel', 'Lose the changes']) {
    await button(page, 'New').click();
    await button(page.getByRole('dialog'), answer).click();
    await expect(page.getByLabel(MEZZANINE)).toHaveCount(answer === 'Cancel' ? 1 : 0);
    await expect(status(page)).toHaveText('Not saved');
  }
  await expect(page.getByText('Started an empty workspace.', { exact: true })).toBeVisible();
});

test('a file dropped during start-up is kept', async ({ page }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/*read-samples*', (route) => held.then(() => route.continue()));
  await page.goto('/');
  await expect(page.getByText('Loading…')).toBeVisible();
  await drop(page, 'early.csv', QUOTES);
  release();
  await expect(page.getByText('From early.csv.')).toBeVisible();
  await saved(page);
});

test('typed text is not called saved, is taken in on leaving, and is refused when too large to store', async ({
  page,
}) => {
  await page.goto('/#/data');
  await page.getByLabel('Maturity', { exact: true }).fill('2011-06-20');
  await expect(status(page)).toHaveText('Typing…');
  await page.evaluate(() => (location.hash = '#/price'));
  await expect(page.locator('.market-line')).toContainText('matures 2011-06-20');
  await saved(page);
  await page.getByLabel(/^Size of/).fill('1e308');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('too large');
  await expect(status(page)).toHaveText('A field is not saved');
});

test('persistent storage is asked for, and storage that is cleared is noticed and written again', async ({ page }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => (window.isAsked = true)));
  await openWith(page, '85');
  expect(await page.evaluate(() => window.isAsked)).toBe(true);
  await page.evaluate(
    () => new Promise((resolve) => (indexedDB.deleteDatabase('tranchelab').onsuccess = () => resolve(0))),
  );
  await expect(page.getByRole('alert')).toContainText('storage was cleared');
  await saved(page);
  await page.reload();
  await expect(page.getByLabel(MEZZANINE)).toHaveValue('85');
});

test("a lesson's case opens beside the user's work", QUICK, async ({ page }) => {
  await openWith(page, '85');
  await toScreen(page, 'Learn');
  await page.getByRole('button', { name: /^Open this case/ }).click();
  await expect(page.getByText('“My workspace” is kept')).toBeVisible();
  await button(page, 'Go back').click();
  await toScreen(page, 'Skew');
  await expect(page.getByLabel(MEZZANINE)).toHaveValue('85');
});

test('format 1 autosaves are documents, and one with a bad part opens with the rest and keeps its original', async ({
  page,
}) => {
  await openWith(page, '85');
  const old = JSON.parse(readFileSync('test/fixtures/workspace-1.json', 'utf8'));
  await putInStore(page, {
    'slot:1': { id: '1', revision: 4, savedAt: Date.parse('2026-01-05T12:00Z'), summary: '1 quote set' },
    'workspace:1': { ...old, workspace: { ...old.workspace, deal: { ...old.workspace.deal, notional: 'lots' } } },
  });
  await toList(page);
  await button(page, 'Open Autosave of 2026-01-05').click();
  await expect(page.getByRole('alert')).toContainText('1 damaged part: deal.notional');
  await expect(page.getByRole('button', { name: /^simulated pool/ })).toBeVisible();
  expect(await downloaded(page, 'Download the original')).toContain('"notional":"lots"');
});

test('a workspace kept in a file is written as it changes, and never over changes from elsewhere', async ({ page }) => {
  await page.addInitScript(() => {
    window.showSaveFilePicker = async () =>
      (await navigator.storage.getDirectory()).getFileHandle('desk.json', { create: true });
  });
  const onDisk = () => page.evaluate(async () => (await (await window.showSaveFilePicker()).getFile()).text());
  await openWith(page, '85');
  await toList(page);
  await button(page, 'Keep it in a file').click();
  await expect(page.getByText('also written to desk.json')).toBeVisible();
  await toScreen(page, 'Skew');
  await type(page, MEZZANINE, '90');
  await saved(page);
  expect(await onDisk()).toContain('"spread":0.009}');

  await page.evaluate(async () => {
    const stream = await (await window.showSaveFilePicker()).createWritable();
    await stream.write('theirs').then(() => stream.close());
  });
  await type(page, MEZZANINE, '91');
  await expect(status(page)).toHaveText('Saved, but not to the file');
  expect(await onDisk()).toBe('theirs');
  await button(page, 'Overwrite the changed desk.json').click();
  await saved(page);
  expect(await onDisk()).toContain('"spread":0.0091}');
});
