import { expect, test } from 'vitest';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import learn, { PAGES } from '../../src/analyses/learn/analysis.ts';
import { withScreenParameters } from '../../src/workspace/migrateParameters.ts';
import { tranchelab } from '../cli/run.ts';

test.each(['options', 'parts'])('the analysis has the %s of every lesson, and no two share an id', (field) => {
  const ids = Object.values(PAGES).flatMap((lessons) => lessons.flatMap((lesson) => Object.keys(lesson[field])));
  expect(ids.toSorted()).toEqual(Object.keys(learn[field]).sort());
});

test('the sliders of format 2 keep their places, though lessons gave them the same names', () => {
  const migrated = withScreenParameters({
    screens: {
      'learn/tranches': { defaults: 7 },
      'learn/two-correlations': { quote: 0.02 },
      'learn/interpolation': { interpolation: 'loss', quote: 0.01 },
      'learn/may-2005': { move: -0.07 },
      'learn/overlap': { step: 3 },
      'learn/tenors': { tranche: 4, hasJoint: true },
      'learn/hedging': { tranche: 2, basisPoints: -15, defaults: 4, points: 3 },
    },
  });
  expect(Object.keys(migrated.screens)).toEqual(['learn']);
  expect(parametersIn(learn, migrated)).toMatchObject({
    defaults: 7,
    quote: 0.02,
    interpolation: 'loss',
    joinedQuote: 0.01,
    correlationMove: -7,
    overlap: 0.7,
    tranche: '12-22',
    joint: true,
    sold: '6-9',
    spreadShock: -0.0015,
    suddenDefaults: 4,
    correlationShock: 3,
  });
});

test('the command takes a slider as a flag: the seventh default takes 12% of the 3–6%', async () => {
  const { stdout } = await tranchelab('learn --part tranches-lost --defaults 7 --csv');
  expect(stdout).toMatch(/^Lost,3–6%,12$/m);
});

test('a lesson prints its finding first, names no market that it is not of, and thins its chart', async () => {
  const { stdout } = await tranchelab('learn --lesson losses --correlation 0');
  const [, none] = /^125 equal names at 60 bp, with a correlation of 0%\nThe chance of no defaults is ([\d.]+)%/.exec(
    stdout,
  );
  const [, expectedLoss] = /^0–100% +60\.0 +([\d.]+)$/m.exec(stdout);
  expect(Number(none)).toBeCloseTo(100 * (1 - expectedLoss / 60) ** 125, 1);
  expect(stdout).toMatch(/^These are 1[0-2] of [2-6]\d points\./m);
  expect(stdout).not.toContain('iTraxx');
});

test("the command refuses another lesson's flag", async () => {
  const { stderr } = await tranchelab('learn --lesson hedging --tranche 3-6');
  expect(stderr).toContain('--tranche is no control of the lesson hedging');
});
