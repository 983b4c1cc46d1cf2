// Builds the workbench, the command line and the library's types, unless nothing has changed since the last build.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STEPS = ['vite build && vite build --ssr', 'tsc -p tsconfig.library.json'];
const INPUTS = /^(src|workers|public|index\.html|package.*\.json|tsconfig.*\.json|vite\.config\.ts)$/;
const STAMP = 'node_modules/.built';

const filesIn = (path) =>
  statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesIn(join(path, name))) : [path];

/** Of the output too, which a bare `vite build` may have replaced. */
function fingerprint() {
  const hash = createHash('sha256');
  const roots = readdirSync('.').filter((name) => INPUTS.test(name) || name === 'dist');
  for (const path of roots.flatMap(filesIn)) hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== fingerprint()) {
  const { status } = spawnSync(process.execPath, ['scripts/side-by-side.js', ...STEPS], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
  writeFileSync(STAMP, fingerprint());
}
