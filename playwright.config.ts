import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/find-browser.js';

const PORT = Number(process.env.TEST_PORT ?? 4817);

/** A test's page lives a few seconds, so optimising any but its hottest code costs more than it saves. */
const PATIENT_COMPILERS = '--js-flags=--invocation-count-for-maglev=5000 --invocation-count-for-turbofan=30000';

export default defineConfig({
  testDir: 'test/browser',
  // `npm test` runs the first. A sweep goes over every screen, and starts early since it is long.
  projects: [
    { name: 'quick', testMatch: '*.spec.ts', grep: /@quick/ },
    { name: 'sweeps', testMatch: '*.sweep.ts', timeout: 480_000 },
    { name: 'full', testMatch: '*.spec.ts', grepInvert: /@quick/ },
  ],
  forbidOnly: true,
  // A flow that passes only at its second try is listed as flaky, and should be mended.
  retries: process.env.CI ? 1 : 0,
  workers: 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 60_000 },
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${PORT}`,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 60_000,
    serviceWorkers: 'block',
    launchOptions: launchOptions(PATIENT_COMPILERS),
  },
  webServer: { command: `node dist/node/cli.js serve --port ${PORT}`, port: PORT },
});
