import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { executable } from './built.ts';
import { served } from './serve.ts';
import { FULL } from '../tiers.ts';

async function statusOf({ hostname, port }, path) {
  const [response] = await once(get({ hostname, port, path }), 'response');
  return response.resume().statusCode;
}

test('the server is on loopback, and serves the build and nothing outside it', async () => {
  const address = await served(['serve', '--port', '0']);
  expect(address.hostname).toBe('127.0.0.1');
  expect(await statusOf(address, '/')).toBe(200);
  for (const path of [
    '/../node/cli.js',
    '/..%2f..%2fpackage.json',
    '/%2e%2e/%2e%2e/package.json',
    '/assets/..\\..\\node\\cli.js',
    '/%',
  ])
    expect(await statusOf(address, path), path).toBe(404);
});

test('the server outlives a rebuild, and serves the new build', async () => {
  const root = mkdtempSync(join(tmpdir(), 'tranchelab-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  cpSync('dist/node', join(root, 'dist/node'), { recursive: true });
  cpSync('package.json', join(root, 'package.json'));
  symlinkSync(resolve('node_modules'), join(root, 'node_modules'), 'junction');
  const app = join(root, 'dist/app');
  const build = (script) => {
    mkdirSync(app);
    writeFileSync(join(app, 'index.html'), `Loads ${script}`);
    writeFileSync(join(app, script), '');
  };

  build('old.js');
  const address = await served(['serve', '--port', '0'], join(root, 'dist/node/cli.js'));
  expect(await statusOf(address, '/old.js')).toBe(200);
  rmSync(app, { recursive: true });
  expect(await statusOf(address, '/')).toBe(404);
  build('newer.js');
  expect([await statusOf(address, '/old.js'), await statusOf(address, '/newer.js')]).toEqual([404, 200]);
  expect(await (await fetch(address)).text()).toBe('Loads newer.js');
});

test('a port in use is passed over, unless it was asked for', FULL, async () => {
  const [first, second] = [await served([]), await served([])];
  expect(Number(second.port)).toBeGreaterThan(Number(first.port));
  expect(executable(`serve --port ${first.port}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is in use'),
  });
});
