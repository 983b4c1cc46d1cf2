import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { createServer, type RequestListener, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { demand, InputError } from '../../math/errors.ts';
import { say } from '../output.ts';
import * as parse from '../parse.ts';

const HOST = '127.0.0.1';
/** Not a port that other tools use, since the browser's offline copy would answer in their place. */
const USUAL_PORT = 4738;
const PORTS_TO_TRY = 20;
/** Resolved at run time, beside the built command. */
const APP_FOLDER = '../app/';

/** Resolves to the error code if the port cannot be had. */
const listen = (server: Server, port: number) =>
  new Promise<string | undefined>((resolve) => {
    server.removeAllListeners('listening').removeAllListeners('error');
    server.once('error', (error: NodeJS.ErrnoException) => resolve(error.code ?? error.message));
    server.listen(port, HOST, () => resolve(undefined));
  });

/** An asset is named by its content, so a browser need never ask for it twice. */
function keepAssets(response: ServerResponse, path: string): void {
  if (path.startsWith('/assets/')) response.setHeader('Cache-Control', 'max-age=31536000, immutable');
}

/** A rebuild replaces the files at any moment, even in the middle of a request, which then fails alone. */
function filesOf(folder: string): RequestListener {
  // `dev` looks for each file when it is asked for, instead of listing them once.
  const send = sirv(folder, { dev: true, etag: true, setHeaders: keepAssets });
  return (request, response) => {
    const giveUp = () => response.destroy();
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.on('pipe', (file) => file.on('error', giveUp));
    try {
      send(request, response);
    } catch {
      giveUp();
    }
  };
}

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('serve the workbench on 127.0.0.1')
    .option('--port <number>', `the port (default: the first free one from ${USUAL_PORT})`, parse.wholeNumber)
    .action(async ({ port }: { port?: number }) => {
      demand((port ?? 0) <= 65_535, 'A port is at most 65535.');
      const folder = fileURLToPath(new URL(APP_FOLDER, import.meta.url));
      demand(existsSync(folder), 'The workbench has not been built. Run npm run build.');
      const server = createServer(filesOf(folder));

      for (let candidate = port ?? USUAL_PORT; ; candidate++) {
        const fault = await listen(server, candidate);
        if (!fault) break;
        if (port !== undefined || fault !== 'EADDRINUSE' || candidate >= USUAL_PORT + PORTS_TO_TRY) {
          throw new InputError(
            `Port ${candidate} ${fault === 'EADDRINUSE' ? 'is in use' : `cannot be used (${fault})`}. Choose another with --port.`,
          );
        }
      }
      const { port: used } = server.address() as AddressInfo;
      if (port === undefined && used !== USUAL_PORT)
        say(`note: Port ${USUAL_PORT} is in use. The browser keeps a separate autosave for each port.`);
      console.log(`Tranchelab is at http://${HOST}:${used}/ (Ctrl+C stops it)`);
    });
}
