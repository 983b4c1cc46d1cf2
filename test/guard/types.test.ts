import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';
import { RELEASED } from './figures.ts';
import { compiled, faultsIn, typeReport } from './typeReport.ts';
import { FULL } from '../tiers.ts';

const ENTRY = 'src/index.ts';
const PROGRAMS = readdirSync('test/guard/programs').map((name) => `test/guard/programs/${name}`);

let compilation;
let report;
beforeAll(() => {
  compilation = compiled(ENTRY, PROGRAMS);
  report = typeReport(compilation, ENTRY);
}, 300_000);

test('the report of the public types is up to date; `-u` rewrites it, for review', async () => {
  await expect(report).toMatchFileSnapshot('publicTypes.txt');
});

/** Every name in a report, and every field of a type. */
const namesIn = (text) =>
  text.split('\n\n').flatMap((entry) => {
    const [, name] = /^\w+ (\w+)/.exec(entry);
    return [name, ...[...entry.matchAll(/^ {2}(\w+)\??:/gm)].map(([, field]) => `${name}.${field}`)];
  });

test('no released name or field is gone', () => {
  const released = namesIn(readFileSync(`${RELEASED}/publicTypes.txt`, 'utf8'));
  const current = new Set(namesIn(report));
  expect(released).toContain('DealRisk.spread01');
  expect(released.filter((name) => !current.has(name))).toEqual([]);
});

describe.each(PROGRAMS)('%s', (file) => {
  test('compiles strictly', () => {
    expect(faultsIn(compilation, file)).toEqual([]);
  });

  test('runs against the built package', FULL, () => {
    const code = ts.transpile(readFileSync(file, 'utf8'), {
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.ESNext,
    });
    expect(spawnSync(process.execPath, ['--input-type=module'], { input: code, encoding: 'utf8' })).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(/^events .+\nrefused \d+\n$/m),
    });
  });
});
