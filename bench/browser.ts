import { chromium, type Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { launchOptions } from '../scripts/find-browser.js';
import type { Dataset } from '../src/reading/types.ts';
import { datasetReport } from '../src/tables/layouts.ts';
import { toDelimited } from '../src/tables/report.ts';

/** Runs some work on a blank page of a fresh browser, given the address of the built workbench. */
export async function inBrowser<Result>(work: (page: Page, address: string) => Promise<Result>): Promise<Result> {
  const server = spawn(process.execPath, ['dist/node/cli.js', 'serve', '--port', '0']);
  const [greeting] = await once(server.stdout, 'data');
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    // The TypeScript runner wraps functions in this helper, and some of them are sent to the page.
    await page.addInitScript('globalThis.__name = (f) => f');
    return await work(page, /http\S+/.exec(String(greeting))?.[0] ?? '');
  } finally {
    await browser.close();
    server.kill();
  }
}

/** Runs some work on the built workbench in a fresh browser. */
export const inWorkbench = <Result>(route: string, work: (page: Page) => Promise<Result>): Promise<Result> =>
  inBrowser(async (page, address) => {
    await page.goto(`${address}#/${route}`);
    await settled(page);
    return work(page);
  });

export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(
    () => document.querySelector('.panel') && !document.querySelector('.working, [aria-busy=true]'),
    null,
    { timeout: 300_000 },
  );
}

export interface DroppedFile {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export const csvFile = (name: string, data: Dataset): DroppedFile => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(toDelimited(datasetReport(data))),
});

/** The processor time of the tab so far in milliseconds, and on Linux its peak resident memory. Both include its workers. */
export async function usageOf(page: Page): Promise<{ processorTime: number; megabytes?: number }> {
  const session = await page.context().browser()?.newBrowserCDPSession();
  const { processInfo = [] } = (await session?.send('SystemInfo.getProcessInfo')) ?? {};
  await session?.detach();
  const tabs = processInfo.filter(({ type }) => type === 'renderer');
  const peaks = tabs
    .map(({ id }) => `/proc/${id}/status`)
    .filter(existsSync)
    .map((file) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(file, 'utf8'))?.[1]) / 1024);
  return {
    processorTime: 1000 * tabs.reduce((total, { cpuTime }) => total + cpuTime, 0),
    megabytes: peaks.length > 0 ? Math.max(...peaks) : undefined,
  };
}
