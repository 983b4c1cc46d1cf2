import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

const PROGRAM = 'dist/node/cli.js';
const SAMPLES = 'node_modules/.cache/samples';

/** Runs the built executable. Only what needs a process or threads should: `run.ts` is far quicker. */
export function executable(words, input) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [PROGRAM, ...words.split(' ')], {
    encoding: 'utf8',
    input,
    maxBuffer: 2 ** 26,
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** What `tranchelab sample` prints, made once a build. The program names its chunks by their contents. */
export function sample(words) {
  const path = `${SAMPLES}/${createHash('sha256').update(readFileSync(PROGRAM)).update(words).digest('hex')}.csv`;
  if (!existsSync(path)) {
    const { status, stdout, stderr } = executable(`sample ${words}`);
    if (status !== 0) throw new Error(stderr);
    mkdirSync(SAMPLES, { recursive: true });
    // Another worker must never read half a file.
    writeFileSync(`${path}.${process.pid}`, stdout);
    renameSync(`${path}.${process.pid}`, path);
  }
  return readFileSync(path, 'utf8');
}
