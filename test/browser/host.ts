import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sirv from 'sirv';

/** Makes a build look like a later one: every script has another name, and the page is marked. */
function makeNewer(app) {
  const scripts = readdirSync(join(app, 'assets')).filter((name) => name.endsWith('.js'));
  const newer = (name) => name.replace(/js$/, 'newer.js');
  const anyScript = new RegExp(scripts.join('|'), 'g');
  const edit = (file, change) => writeFileSync(join(app, file), change(readFileSync(join(app, file), 'utf8')));
  for (const file of ['index.html', 'sw.js', ...scripts.map((name) => `assets/${name}`)])
    edit(file, (text) => text.replace(anyScript, newer));
  for (const name of scripts) renameSync(join(app, 'assets', name), join(app, 'assets', newer(name)));
  edit('index.html', (text) => text.replace('<html', '<html data-build="newer"'));
  edit('sw.js', (text) => text.replace(/(index\.html.,revision:.)/, '$1newer'));
}

/** Serves a copy of the build from a sub-folder, as any static host would. */
export async function hostInFolder(folder) {
  const root = mkdtempSync(join(tmpdir(), 'tranchelab-'));
  // Each build has a copy of its own. A file that changed while it was being sent would arrive cut short.
  function publish(name, change) {
    const app = join(root, name, folder);
    cpSync('dist/app', app, { recursive: true });
    change?.(app);
    return sirv(join(root, name), { dev: true });
  }
  let serve = publish('first');
  const server = createServer((request, response) => serve(request, response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `http://127.0.0.1:${server.address().port}${folder}/`,
    rebuild: () => void (serve = publish('newer', makeNewer)),
    stop() {
      server.close().closeAllConnections();
      rmSync(root, { recursive: true, force: true });
    },
  };
}
