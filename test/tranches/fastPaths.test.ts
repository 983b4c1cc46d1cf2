// Every fast path is held to the exact one, to 0.01 bp or 1e-4.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { manyNameBases } from '../../src/copulas/manyNames.ts';
import { parSpread } from '../../src/market/legs.ts';
import { buildMarket, marketOfQuotes } from '../../src/market/market.ts';
import { levelTables, tableAtLevel } from '../../src/tranches/levelTables.ts';
import { correlationModel } from '../../src/tranches/model.ts';
import { forgetSkews, impliedSkew } from '../../src/tranches/skew.ts';
import { legsAt, strikesOf } from '../../src/tranches/skewModel.ts';
import { modelOfTable, skewTableOf } from '../../src/tranches/skewTable.ts';
import { CDX, expectNear, ladder, unequalNames, withQuote } from '../helpers.ts';
import { testEach } from '../tiers.ts';

const ACCURACY = { abs: 1e-6, rel: 1e-4 };
const TRANCHES = ladder(0, 3, 7, 10, 15, 30, 100);
const MIXED = (i) => ({ recovery: i % 7 ? 0.4 : 0.25 });
const spreadsOf = (legs) => legs.map(parSpread);
const correlations = fc
  .double({ min: 0, max: 1, noNaN: true })
  .map((point) => 0.999 * Math.sin((point * Math.PI) / 2) ** 2);
const modelOn = (pool, indexSpread) =>
  correlationModel(buildMarket({ date: '2007-12-17', tenor: '5Y', rates: 0.04, pool, indexSpread }));
const exactly = (model, correlation) => spreadsOf(model.engine.trancheLegs(model.copula(correlation), TRANCHES));

testEach([
  ['tight equal names', {}, 0.0022],
  ['wide equal names', {}, 0.03],
  ['different names', { names: unequalNames(125) }, 0.005],
  ['a few names with mixed recoveries', { names: unequalNames(20, MIXED) }, 0.01],
])('the table of legs, on %s', (_, pool, spread) => {
  const model = modelOn(pool, spread);
  const table = modelOfTable(skewTableOf(model, strikesOf(TRANCHES)));
  const agrees = (correlation) =>
    expectNear(spreadsOf(legsAt(table, correlation, TRANCHES)), exactly(model, correlation), ACCURACY);
  fc.assert(fc.property(correlations, agrees), { numRuns: 15 });
});

testEach([
  ['one recovery', unequalNames(850), 0.005],
  ['tight names', unequalNames(1250), 0.0025],
  ['mixed recoveries', unequalNames(1100, MIXED), 0.006],
])("Edgeworth's series, on many names with %s", (_, names, spread) => {
  const model = modelOn({ names }, spread);
  expect(manyNameBases(model.engine)(0.3, strikesOf(TRANCHES))).toBeDefined();
  for (const correlation of [0, 0.02, 0.4, 0.98])
    expectNear(spreadsOf(model.legs(correlation, TRANCHES)), exactly(model, correlation), ACCURACY);
});

test('a strike within a few defaults keeps the recursion', () => {
  expect(manyNameBases(modelOn({ names: unequalNames(500) }, 0.005).engine)(0.3, [0.01])).toBeUndefined();
});

test("the tables across the index's level", () => {
  const set = { ...CDX, tranches: TRANCHES.map((tranche) => ({ ...tranche, upfront: 0, spread: 0.01 })) };
  const options = { rates: 0.04, pool: { names: unequalNames(30) } };
  const tables = levelTables(set, options);
  const agrees = (correlation, ratio) => {
    const indexSpread = ratio * set.indexSpread;
    const model = correlationModel(marketOfQuotes({ ...set, indexSpread }, options));
    expectNear(
      spreadsOf(legsAt(modelOfTable(tableAtLevel(tables, indexSpread)), correlation, TRANCHES)),
      exactly(model, correlation),
      ACCURACY,
    );
  };
  fc.assert(fc.property(correlations, fc.double({ min: 0.41, max: 2.49, noNaN: true }), agrees), { numRuns: 20 });
  expect(tableAtLevel(tables, 3 * set.indexSpread)).toBeUndefined();
});

test('a skew after an edit is the one that is solved afresh', () => {
  const options = { rates: 0.04, pool: { names: unequalNames(30) } };
  const edits = [withQuote(CDX, 1, { spread: 0.015 }), { ...CDX, indexSpread: 0.0052 }, { ...CDX, date: '2005-09-30' }];
  impliedSkew(CDX, options);
  const remembered = edits.map((set) => impliedSkew(set, options));
  for (const [i, set] of edits.entries()) {
    forgetSkews();
    expect(impliedSkew(set, options)).toEqual(remembered[i]);
  }
});
