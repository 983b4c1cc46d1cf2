import { chromium } from '@playwright/test';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The headless shell opens no window frame for each test, and takes a third less time. */
const COMMANDS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_APPS = ['Google Chrome', 'Chromium'];
const WINDOWS_ROOTS = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'];

export const findCommand = (command) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, command))
    .find(existsSync);

/** The path of CHROME_PATH, the machine's Chrome or Chromium, or Playwright's own, in that order. */
export function findBrowser() {
  return [
    process.env.CHROME_PATH,
    ...COMMANDS.map(findCommand),
    ...MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...WINDOWS_ROOTS.map((root) => join(process.env[root] ?? '', 'Google/Chrome/Application/chrome.exe')),
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

export const launchOptions = (...flags) => ({
  executablePath: findBrowser(),
  args: ['--disable-gpu', '--disable-quic', ...flags],
});
