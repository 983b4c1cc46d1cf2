// Gets a browser when the machine has none, and fails when it cannot: browser tests are never skipped.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser } from './find-browser.js';

const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
const installers = [
  ...(canUseApt ? ['apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium'] : []),
  'npx playwright install chromium',
];

for (const command of installers) {
  if (findBrowser()) break;
  console.log(`No Chrome or Chromium found. Running: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit' });
}

if (!findBrowser()) {
  console.error('The browser tests need Chrome or Chromium. Install one, or set CHROME_PATH to its executable.');
  process.exit(1);
}
