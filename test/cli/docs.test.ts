import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { tranchelab } from './run.ts';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
  .map((path) => readFileSync(path, 'utf8'))
  .join('\n');

test.each([...pages.matchAll(/^tranchelab (.+)$/gm)].map(([, words]) => words))(
  'the example "tranchelab %s" runs',
  (words) => {
    const piped = words.split(' | tranchelab ').reduce((before, stage) => tranchelab(stage, before?.stdout), undefined);
    expect(piped).toMatchObject({ status: 0, stdout: expect.stringMatching(/\d\.\d/) });
  },
);

test('the library example runs against the built package', () => {
  const [, program] = /```js\n([^]*?)```/.exec(pages);
  expect(spawnSync(process.execPath, ['--input-type=module', '-e', program], { encoding: 'utf8' })).toMatchObject({
    stderr: '',
    stdout: expect.stringMatching(/\]\n0\.0\d+/),
  });
});
