// A worker's tests share its tabs. Fetching and compiling the scripts is much of a short test's time, and Playwright's
// own reuse of a context empties the cache.
import { test as base, expect } from '@playwright/test';

async function openTab({ browser }, provide, { project }) {
  const { baseURL, viewport, serviceWorkers, actionTimeout } = project.use;
  const context = await browser.newContext({ baseURL, viewport, serviceWorkers });
  context.setDefaultTimeout(actionTimeout);
  await provide({ page: await context.newPage(), faults: faultsIn(context, baseURL) });
  await context.close();
}

/** Fills a list with errors in the page, breaches of the content security policy, and requests to another origin. */
export function faultsIn(context, baseURL) {
  const faults = [];
  context.on('weberror', (fault) => faults.push(fault.error().message));
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('request', (request) => {
    if (/^https?:/.test(request.url()) && !request.url().startsWith(baseURL)) faults.push(request.url());
  });
  return faults;
}

/** Leaves nothing of a test but the cache. */
async function wipe(page, { baseURL, viewport }) {
  const context = page.context();
  for (const other of context.pages()) if (other !== page) await other.close();
  await page.unrouteAll({ behavior: 'ignoreErrors' });
  if (page.url().startsWith(baseURL))
    await page.evaluate(() => addEventListener('pagehide', () => sessionStorage.clear()));
  await page.goto('about:blank');
  const browser = await context.newCDPSession(page);
  await browser.send('Storage.clearDataForOrigin', { origin: baseURL, storageTypes: 'all' });
  await browser.detach();
  await context.clearPermissions();
  await page.emulateMedia({ colorScheme: 'light', media: null });
  await page.setViewportSize(viewport);
  await page.mouse.move(0, 0);
}

/** Gives a tab to one test, which fails on any fault in it. */
async function lend({ page, faults }, provide, { project }) {
  const scripts = [];
  page.addInitScript = async (...given) =>
    scripts.push(await Object.getPrototypeOf(page).addInitScript.apply(page, given));
  await provide(page);
  for (const script of scripts) await script.dispose();
  await wipe(page, project.use);
  expect(faults.splice(0)).toEqual([]);
}

export const test = base.extend({
  firstTab: [openTab, { scope: 'worker' }],
  secondTab: [openTab, { scope: 'worker' }],
  page: ({ firstTab }, provide, info) => lend(firstTab, provide, info),
  context: ({ page }, provide) => provide(page.context()),

  /** Somebody else's browser, which shares no storage with `page`. */
  stranger: ({ secondTab }, provide, info) => lend(secondTab, provide, info),
});
