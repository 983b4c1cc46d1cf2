import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { calendarOf } from '../../src/series/clean.ts';
import { panelDynamics } from '../../src/series/dynamics.ts';
import { meanLevels } from '../../src/series/meanLevels.ts';
import { SAMPLE, tranchelab } from '../cli/run.ts';
import { expectNear, TEXTBOOK } from '../helpers.ts';
import { FULL } from '../tiers.ts';

const panel = {
  dates: ['2031-01-03', '2031-01-04', '2031-01-06'],
  series: Object.entries({ A: [0.01, 0.01, 0.012], B: [0.03, 0.03, 0], C: [1, 1, 2] }).map(([name, values]) => ({
    name,
    values: Float64Array.from(values),
  })),
};

test('mean levels are over the names quoted and wanted on trading days', () => {
  const options = { ...TEXTBOOK, kind: 'cds', recovery: 0.4, excludeNames: ['C'] };
  const days = meanLevels(panel, calendarOf(panel, options), options);
  expect(days.map(({ date, names }) => [date, names])).toEqual([
    ['2031-01-03', 2],
    ['2031-01-06', 1],
  ]);
  expectNear(
    days.map(({ spread }) => spread),
    [0.02, 0.012],
    { abs: 1e-12 },
  );
  expectNear(
    days.map(({ intensity }) => intensity),
    [0.02 / 0.6, 0.012 / 0.6],
    { rel: 0.01 },
  );
});

test('a panel too short to fit says how long it is and must be', async () => {
  expect(() => panelDynamics(panel, { kind: 'cds' })).toThrow(
    /too short to fit. It has 2 trading days from 2031-01-03 to 2031-01-06, with 1 more left out, and at least 101/,
  );
});

describe('the comovement command', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tranchelab-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const sample = async (part, seed) => {
    const path = join(folder, `${part}-${seed}.csv`);
    writeFileSync(path, (await tranchelab(`sample ${part} --names 6 --days 130 --seed ${seed}`)).stdout);
    return path;
  };
  let first;
  let second;
  beforeAll(async () => ([first, second] = [await sample('spreads', 1), await sample('spreads', 2)]));

  test("joins two indices' paths, which are those of `deco`", FULL, async () => {
    const { paths } = (
      await tranchelab(`comovement ${await sample('quotes', 1)} --only 5Y --cds A=${first} --cds B=${second} --json`)
    ).json();
    const { path } = (await tranchelab(`deco ${second} --kind cds --json`)).json();
    expect(paths.slice(0, 2).map(({ name }) => name)).toEqual(['A CDS DECO', 'B CDS DECO']);
    expect(paths.filter(({ name }) => name.endsWith('5Y base 3%'))).toHaveLength(2);
    expectNear(paths[1].mean, path.reduce((total, { correlation }) => total + correlation, 0) / path.length, {
      abs: 1e-9,
    });
    expectNear(paths[0].correlations[1], paths[1].correlations[0], { abs: 1e-12 });
  });

  test('refuses quotes that no panel covers', async () => {
    expect(await tranchelab(`comovement ${SAMPLE} --cds ${first}`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/No quote falls on the panels' dates. The quotes run from 2005-08-30/),
    });
  });
});
