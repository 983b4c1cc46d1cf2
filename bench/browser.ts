import { chromium, type Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { launchOptions } from '../scripts/find-browser.js';

/** Runs some work on the built workbench in a fresh browser. */
export async function inWorkbench<Result>(route: string, work: (page: Page) => Promise<Result>): Promise<Result> {
  const server = spawn(process.execPath, ['dist/node/cli.js', 'serve', '--port', '0']);
  const [greeting] = await once(server.stdout, 'data');
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    // The TypeScript runner wraps functions in this helper, and some of them are sent to the page.
    await page.addInitScript('globalThis.__name = (f) => f');
    await page.goto(`${/http\S+/.exec(String(greeting))?.[0]}#/${route}`);
    await settled(page);
    return await work(page);
  } finally {
    await browser.close();
    server.kill();
  }
}

export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(
    () => document.querySelector('.panel') && !document.querySelector('.working, [aria-busy=true]'),
    null,
    { timeout: 300_000 },
  );
}
