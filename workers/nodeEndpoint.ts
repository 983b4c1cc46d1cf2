import type { Endpoint } from 'comlink';
import adapter from 'comlink/dist/umd/node-adapter.js';
import type { MessagePort, Worker } from 'node:worker_threads';

/** Comlink's adapter is typed for the browser's transferables, which Node's ports do not name. */
export const nodeEndpoint = (port: MessagePort | Worker): Endpoint =>
  adapter(port as unknown as Parameters<typeof adapter>[0]);
