import { test as unguarded, expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { hostInFolder } from './host.ts';
import { drop, panel, QUICK, settled, test, type, fromMenu } from './page.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });

// In a tab of its own, which has nothing in its cache.
unguarded(
  'the first screen needs under 280 kB of gzipped script before Plotly, workers included',
  QUICK,
  async ({ page, context }) => {
    const scripts = new Set();
    context.on('request', (request) => request.url().endsWith('.js') && scripts.add(new URL(request.url()).pathname));
    await page.goto('/');
    await settled(page);
    const own = [...scripts].filter((path) => !path.includes('plotly'));
    expect(own.map((path) => /(\w+)-[\w-]{8}\.js$/.exec(path)[1])).toEqual(
      expect.arrayContaining(['index', 'browser']),
    );
    expect(own.filter((path) => /Screen-|desk-|studies-/.test(path))).toEqual([]);
    expect(own.reduce((total, path) => total + gzipSync(readFileSync(`dist/app${path}`)).length, 0)).toBeLessThan(
      280_000,
    );
  },
);

test('the content security policy is in force', QUICK, async ({ page }) => {
  await page.goto('/');
  await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
    'content',
    /^default-src 'self'; script-src 'self' 'wasm-unsafe-eval';/,
  );
});

test('Copy and Copy link work without the clipboard API, as on plain http', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read']);
  await page.addInitScript(() => {
    window.realClipboard = navigator.clipboard;
    delete Navigator.prototype.clipboard;
  });
  const copied = () => page.evaluate(() => window.realClipboard.readText());
  await page.goto('/');
  await fromMenu(page, 'Implied correlations', 'Copy');
  await expect.poll(copied).toMatch(/\tBase[^]*0–3%\t/);
  await button(page, 'Copy link').click();
  await expect.poll(copied).toContain('#/skew?w=');

  await page.evaluate(() => (document.execCommand = () => false));
  await button(page, 'Copy link').click();
  await expect(page.getByRole('alert')).toContainText('The browser did not allow the copy');
});

test('groups named like the members of every object stay on axes and at the ends of lines', async ({ page }) => {
  const groups = ['__proto__', 'constructor', 'toString'];
  const rows = groups.flatMap((group, g) => [1, 9, 3, 5].map((count, i) => `${2001 + i},${group},100,${count + g}`));
  await page.goto('/#/events');
  await expect(button(page, 'Load the simulated industries')).toBeVisible();
  await drop(page, 'counts.csv', ['year,group,obligors,defaults', ...rows].join('\n'));
  const heatMap = page.locator('.chart:has(.hm)').first();
  await expect(heatMap.locator('.xtick text')).toHaveText(groups);
  await expect(heatMap.locator('.ytick text')).toHaveText(groups.toReversed());
  await expect(page.locator('.annotation-text')).toHaveText(groups);
  await page.getByRole('link', { name: 'Intervals', exact: true }).click();
  await expect(panel(page, 'Estimates and their 90% intervals').locator('.xtick text')).toContainText(groups);
});

test('the offer to reload is not taken up over work that could not be stored', async ({ page }) => {
  await page.goto('/');
  await settled(page);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
    dispatchEvent(new Event('vite:preloadError'));
  });
  await type(page, '3–6% spread (bp)', '90');
  await button(page, 'Reload').click();
  await expect(page.getByText('This tab was not reloaded')).toBeVisible();
  await expect(page.getByLabel('3–6% spread (bp)')).toHaveValue('90');
});

unguarded.describe('in a sub-folder of another server', () => {
  unguarded.use({ serviceWorkers: 'allow' });
  let host;
  unguarded.beforeEach(async () => (host = await hostInFolder('/some/sub/path')));
  unguarded.afterEach(() => host.stop());

  async function findsNewerBuild() {
    const { installing, waiting } = await (await navigator.serviceWorker.ready).update();
    return Boolean(installing ?? waiting);
  }

  async function visit(page) {
    await page.goto(host.address);
    await settled(page);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
  }

  unguarded(
    'nothing outside it is asked for, and any address opens once the server is gone',
    async ({ page, context }) => {
      const strays = [];
      context.on(
        'request',
        (request) =>
          /^http/.test(request.url()) && !request.url().startsWith(host.address) && strays.push(request.url()),
      );
      await visit(page);
      host.stop();

      const later = await context.newPage();
      await later.goto(`${host.address}#/simulate`);
      await expect(panel(later, 'Simulated prices')).toBeVisible();
      await later.goto(`${host.address}?from=mail#/learn/losses`);
      await expect(later.locator('.chart .barlayer .trace, .katex')).toHaveCount(2);
      expect(strays).toEqual([]);
    },
  );

  unguarded(
    'a newer build reloads the tab that asks, even on a first visit, and no other',
    async ({ page, context }) => {
      await visit(page);
      const other = await context.newPage();
      await visit(other);
      await drop(other, 'run.csv', 'Datum;Tranche;Niveau\n04/05/2006;0-3;24\n');
      await expect(other.getByRole('dialog')).toBeVisible();

      host.rebuild();
      // A look that the browser had begun by itself stands in for this one, and finds the old build.
      await expect.poll(() => page.evaluate(findsNewerBuild)).toBe(true);
      await expect(page.getByRole('alert')).toContainText('A newer Tranchelab is ready');
      await button(page, 'Reload').click();
      await expect(page.locator('html')).toHaveAttribute('data-build', 'newer');
      await page.getByRole('link', { name: 'Simulate', exact: true }).click();
      await expect(panel(page, 'Simulated prices')).toBeVisible();

      await expect(other.getByText('Until you reload this tab')).toBeVisible();
      await other.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
      await other.getByRole('link', { name: 'Simulate', exact: true }).click();
      await expect(other.getByText('Part of Tranchelab did not load')).toBeVisible();
      await button(other, 'Reload').click();
      await expect(panel(other, 'Simulated prices')).toBeVisible();
    },
  );
});
