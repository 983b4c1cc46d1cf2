import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { tranchelab } from './run.ts';
import { served } from './serve.ts';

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

test('a port in use is passed over, unless it was asked for', async () => {
  const [first, second] = [await served([]), await served([])];
  expect(Number(second.port)).toBeGreaterThan(Number(first.port));
  expect(tranchelab(`serve --port ${first.port}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is in use'),
  });
});
