import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** Starts a server for the length of a test, and gives its address. */
export async function served(words, program = 'dist/node/cli.js') {
  const server = spawn(process.execPath, [program, ...words]);
  onTestFinished(() => void server.kill());
  return new URL(/http\S+/.exec((await once(server.stdout, 'data'))[0])[0]);
}
