import { spawnSync } from 'node:child_process';

export const SAMPLE = 'public/samples/hull-white-2005-08-30.csv';

/** Runs the built command. */
export function tranchelab(words, input) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/node/cli.js', ...words.split(' ')], {
    encoding: 'utf8',
    input,
    maxBuffer: 2 ** 26,
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}
