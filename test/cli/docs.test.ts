import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { PAGES } from '../manual/pages.ts';
import { FULL, testEach } from '../tiers.ts';
import { runExample } from './examples.ts';

const pages = PAGES.map((path) => readFileSync(path, 'utf8')).join('\n');

/** A block of text straight after an example holds lines that the example prints. */
const SHOWN = new Map(
  [...pages.matchAll(/^(tranchelab .+)\n```\n\n```text\n([^]*?)\n```/gm)].map(([, line, output]) => [line, output]),
);

// The examples run in order, in a folder of their own, since some read what others wrote.
const project = process.cwd();
const folder = mkdtempSync(join(tmpdir(), 'tranchelab-'));
cpSync('public', join(folder, 'public'), { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));

async function expectToRun(line) {
  process.chdir(folder);
  onTestFinished(() => process.chdir(project));
  const { printed, file } = await runExample(line);
  expect(printed).toMatch(file ? /Simulated data/ : /\d[.,]\d/);
  for (const shown of SHOWN.get(line)?.split('\n') ?? []) expect(printed).toContain(shown);
}

const examples = [...pages.matchAll(/^tranchelab .+$/gm)].map(([line]) => line);
const isOnSimulatedData = (line) => /^tranchelab sample| [\w-]+\.csv/.test(line);

testEach(
  examples.filter((line) => !isOnSimulatedData(line)),
  3,
)('the example "%s" runs', expectToRun);
test.each(examples.filter(isOnSimulatedData))('the example "%s" runs', FULL, expectToRun);

test('the library example runs against the built package', FULL, () => {
  const [, program] = /```ts\n([^]*?)```/.exec(readFileSync('docs/reference/library.md', 'utf8'));
  expect(spawnSync(process.execPath, ['--input-type=module', '-e', program], { encoding: 'utf8' })).toMatchObject({
    stderr: '',
    stdout: expect.stringMatching(/\]\n0\.0\d+/),
  });
});
