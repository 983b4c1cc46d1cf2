import { expect, test } from 'vitest';
import { impliedSkew } from '../../src/index.ts';
import { expectNear, ITRAXX, TEXTBOOK } from '../helpers.ts';
import { executable } from './built.ts';
import { SAMPLE, tranchelab } from './run.ts';
import { FULL } from '../tiers.ts';

test('skew gives the same decimals as the library, on one thread or two', FULL, () => {
  const [one, two] = [1, 2].map((workers) =>
    executable(`skew ${SAMPLE} --conventions textbook --rate 4 --json --workers ${workers}`).json(),
  );
  expect(two).toEqual(one);
  expectNear(
    one.sets[0].tranches.map(({ base }) => base),
    impliedSkew(ITRAXX, TEXTBOOK).tranches.map(({ base }) => base),
    { abs: 1e-12 },
  );
});

test('notes go to standard error, and say what was assumed', async () => {
  const { stdout, stderr } = await tranchelab(
    'price --spread 50 --tenor 5Y --tranches 0.5-1,3-7 --correlation 30 --csv',
  );
  expect(stdout).toMatch(/^Tranche,Par spread \(bp\).*\n0.5–1%,.*\n3–7%,[^\n]*\n$/);
  expect(stderr).toMatch(/today.*is assumed[^]*a flat 4% is assumed/);
});

test('cds prints a readable table', async () => {
  expect(
    (await tranchelab('cds --date 2009-03-18 --maturity 2014-06-20 --spread 100 --coupon 100 --rate 3')).stdout,
  ).toMatch(/2014-06-20 +100.000 +0.00000 +0.24167/);
});

test('inspect succeeds while a date is missing, and other commands name the flag', async () => {
  const run = 'Tranche,Mid\n0-3,24\n3-6,81\n';
  expect((await tranchelab('inspect - --json', run)).json()).toMatchObject({
    kind: 'quotes',
    counts: { sets: 1 },
    notes: expect.arrayContaining([expect.stringMatching(/no date/)]),
  });
  expect(await tranchelab('skew -', run)).toMatchObject({ status: 1, stderr: expect.stringMatching(/--date/) });
  expect((await tranchelab('inspect - --csv --date 2005-08-30 --tenor 5Y', run)).stdout).toMatch(
    /2005-08-30,Index,5Y,0,3,24,500/,
  );
});

test.each([
  ['skew missing.csv', 1, /Cannot read missing.csv: there is no such file/],
  ['price --spread 50 --tenor 5Y --tranches 7-3 --correlation 30', 1, /must attach below/],
  ['price --spread 50 --tenor 5Y --tranches 3-7 --correlation 130', 1, /between 0% and 99.9%/],
  [`skew ${SAMPLE} --rate four`, 2, /Expected a number/],
  ['skwe', 2, /unknown command/],
])('%s exits with %d and no stack trace', async (words, status, message) => {
  const run = await tranchelab(words);
  expect(run).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(run.stderr).not.toMatch(/^\s+at /m);
});

test('the executable reads a pipe, and exits with the status of its command', () => {
  const run = 'Tranche,Mid\n0-3,24\n3-6,81\n';
  expect(executable('skew -', run)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/--date/) });
  expect(executable('skwe').status).toBe(2);
});
