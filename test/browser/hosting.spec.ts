import { test as unguarded, expect } from '@playwright/test';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import sirv from 'sirv';
import { panel, settled, test } from './page.ts';

test('the first screen needs under 250 kB of gzipped script before Plotly, workers included', async ({
  page,
  context,
}) => {
  const scripts = new Set();
  context.on('request', (request) => request.url().endsWith('.js') && scripts.add(new URL(request.url()).pathname));
  await page.goto('/');
  await settled(page);
  const own = [...scripts].filter((path) => !path.includes('plotly'));
  expect(
    own
      .filter((path) => /Screen-|browser-/.test(path))
      .map((path) => /(\w+)-/.exec(path)[1])
      .sort(),
  ).toEqual(['SkewScreen', 'browser']);
  expect(own.reduce((total, path) => total + gzipSync(readFileSync(`dist/app${path}`)).length, 0)).toBeLessThan(
    250_000,
  );
});

test('the content security policy is in force', async ({ page }) => {
  await page.goto('/');
  await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
    'content',
    /^default-src 'self'; script-src 'self' 'wasm-unsafe-eval';/,
  );
});

unguarded.describe('on another server', () => {
  unguarded.use({ serviceWorkers: 'allow' });

  unguarded(
    'the build works from a sub-path, asks for nothing outside it, and works once the server is gone',
    async ({ page, context }) => {
      const [folder, files] = ['/some/sub/path', sirv('dist/app')];
      const server = createServer((request, response) =>
        files(
          Object.assign(request, {
            url: request.url.startsWith(folder) ? request.url.slice(folder.length) : '/missing',
          }),
          response,
        ),
      );
      await once(server.listen(0, '127.0.0.1'), 'listening');
      const address = `http://127.0.0.1:${server.address().port}${folder}/`;
      const strays = [];
      context.on(
        'request',
        (request) => /^http/.test(request.url()) && !request.url().startsWith(address) && strays.push(request.url()),
      );
      try {
        await page.goto(address);
        await settled(page);
        await page.waitForFunction(() => navigator.serviceWorker.controller);
      } finally {
        server.close().closeAllConnections();
      }

      const later = await context.newPage();
      await later.goto(`${address}#/simulate`);
      await expect(panel(later, 'Simulated prices')).toBeVisible();
      await later.goto(`${address}#/learn/losses`);
      await expect(later.locator('.chart .barlayer .trace, .katex')).toHaveCount(2);
      expect(strays).toEqual([]);
    },
  );
});
