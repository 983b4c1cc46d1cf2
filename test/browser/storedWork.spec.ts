import { test as unguarded, expect } from '@playwright/test';
import { hostInFolder } from './host.ts';
import { link, press, settled, test, type } from './page.ts';

const MEZZANINE = '3–6% spread (bp)';
const status = (page) => page.locator('.save-status');

async function work(page, spread) {
  await type(page, MEZZANINE, spread);
  await expect(status(page)).toHaveText(/^Saved/);
}

async function lectureLink(page) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await link(page, 'Boards');
  await press(page, 'Open an example lecture');
  await press(page, 'Copy a link that presents it');
  await expect(page.getByText(/^Link copied/)).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** The page's own storage stands in for the disk. */
async function keepInFile(page) {
  await page.addInitScript(() => {
    window.showSaveFilePicker = async ({ suggestedName }) =>
      (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true });
  });
  await page.goto('/#/data/workspaces');
  await press(page, 'Keep it in a file');
  await expect(page.getByText('also written to')).toBeVisible();
  await link(page, 'Skew');
}

const onDisk = (page) =>
  page.evaluate(async () => {
    const handles = await Array.fromAsync((await navigator.storage.getDirectory()).values());
    const texts = await Promise.all(handles.map(async (handle) => (await handle.getFile()).text()));
    return texts.map((text) => /"attach":0.03,[^}]*"spread":(0.009\d*)/.exec(text)?.[1]).sort();
  });

test('a link survives a full stop and a reload, and is not stored for being read', async ({ page, context }) => {
  await page.goto('/');
  await work(page, '85');
  const reader = await context.newPage();
  await reader.goto(`${await lectureLink(page)}.`);
  await press(reader, 'Next');
  await expect(status(reader)).toHaveText('Unchanged');
  await reader.reload();
  await expect(reader.getByRole('dialog')).toContainText('step 2 of 5');

  const later = await context.newPage();
  await later.goto('/#/data/workspaces');
  await expect(later.getByRole('button', { name: /^Duplicate/ })).toHaveText(['Duplicate']);
  await expect(later.getByRole('link', { name: 'Workspace: My workspace' })).toBeVisible();
});

test("a damaged lecture link shows its fault and none of the reader's board, and no warning hides", async ({
  page,
}) => {
  await page.goto('/');
  const address = await lectureLink(page);
  await press(page, 'Write at the top');
  await expect(page.getByLabel('Text', { exact: true })).toBeFocused();
  await expect(status(page)).toHaveText('Saved');
  for (const arrive of [() => page.goto(address.slice(0, -20)), () => page.reload()]) {
    await arrive();
    await expect(page.getByRole('alert')).toContainText('The link is damaged');
    await expect(page.locator('.dialog, .board')).toHaveCount(0);
  }
  await link(page, 'Boards');
  await press(page, 'Present');
  await page.evaluate(() => dispatchEvent(new Event('vite:preloadError')));
  await page.getByRole('dialog').getByRole('button', { name: 'Dismiss' }).click();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a read that fails is not called cleared storage', async ({ page }) => {
  await page.goto('/');
  await work(page, '85');
  await page.evaluate(() => {
    IDBObjectStore.prototype.get = () => {
      throw new DOMException('The disk is busy.', 'UnknownError');
    };
    dispatchEvent(new Event('focus'));
  });
  await expect(page.getByRole('alert')).toHaveText([/could not be read.*The disk is busy/]);
});

test('a deleted file is written again', async ({ page }) => {
  await keepInFile(page);
  await page.evaluate(async () => {
    const folder = await navigator.storage.getDirectory();
    for await (const name of folder.keys()) await folder.removeEntry(name);
  });
  await work(page, '91');
  await page.getByRole('button', { name: /^Save again to the missing/ }).click();
  await expect(status(page)).toHaveText('Saved');
  expect(await onDisk(page)).toEqual(['0.0091']);
});

test('a tab whose work becomes a copy says that its file is no longer written', async ({ page, context }) => {
  await keepInFile(page);
  // As a tab that is asleep, it hears nothing of the other.
  await page.addInitScript(() => {
    Object.defineProperty(BroadcastChannel.prototype, 'onmessage', { set() {} });
    window.setInterval = () => 0;
  });
  await page.reload();
  await settled(page);
  const other = await context.newPage();
  await other.goto('/');
  await work(other, '91');
  await work(page, '92');
  await expect(page.getByText('is no longer written to')).toBeVisible();
  await expect(status(page)).toHaveText('Saved, but not to the file');
  await page.getByRole('button', { name: /^Choose a file in place of/ }).click();
  await expect(status(page)).toHaveText('Saved');
  expect(await onDisk(page)).toEqual(['0.0091', '0.0092']);
});

for (const serviceWorkers of ['allow', 'block'])
  unguarded(`an open tab looks for a newer build (service workers: ${serviceWorkers})`, async ({ browser }) => {
    const host = await hostInFolder('/desk');
    const page = await browser.newPage({ serviceWorkers });
    try {
      await page.clock.install();
      await page.goto(host.address);
      await settled(page);
      if (serviceWorkers === 'allow') await page.waitForFunction(() => navigator.serviceWorker.controller);
      host.rebuild();
      await page.clock.fastForward('11:00');
      await expect(page.getByRole('alert')).toContainText('A newer Tranchelab is ready');
    } finally {
      await page.close();
      host.stop();
    }
  });
