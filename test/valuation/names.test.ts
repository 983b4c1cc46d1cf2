// Each model's fast path by name, against moving the name and pricing again.
import { describe, expect, test } from 'vitest';
import { upfrontOver } from '../../src/market/legs.ts';
import { sum } from '../../src/math/arrays.ts';
import { dealRisk } from '../../src/valuation/dealRisk.ts';
import { baseChanges, changesByRepricing } from '../../src/valuation/nameRisk.ts';
import { requested } from '../../src/valuation/request.ts';
import { expectNear, ITRAXX, TEXTBOOK, unequalNames } from '../helpers.ts';
import { FULL, testEach } from '../tiers.ts';

const DOOMED = { name: 'Doomed', spreads: { '5Y': 2.4 } };
const VARIED = (i) => ({ notional: 1 + (i % 2), recovery: [0.25, 0.4, 0.55][i % 3], defaulted: i === 4 });

function expectFastAsPlain(request, { attach, detach }, tolerances) {
  const { valuation, on } = requested(request);
  const [{ model, market }] = valuation.sourcesOf(on);
  expect(model().nameMoves).toBeTypeOf('function');
  const [fast, plain] = [baseChanges, changesByRepricing].map((changesOf) => {
    const [lower, upper] = [attach, detach].map(changesOf(model(), market));
    return (move) =>
      upper.map((own, i) => (upfrontOver(0.05, own[move]) - upfrontOver(0.05, lower[i][move])) / (detach - attach));
  });
  for (const move of ['wider', 'defaulted']) expectNear(fast(move), plain(move), tolerances[move]);
}

describe.each([
  ['equal names', { indexSpread: 0.006 }],
  ['a name that is all but sure to default', { pool: { names: [...unequalNames(24), DOOMED] } }],
  ['mixed and seasoned names', { pool: { names: unequalNames(20, VARIED) } }],
])('the Gaussian copula with %s', (_, pool) => {
  testEach([
    [0, 0.03, 0.2],
    [0.03, 0.1, 0.5],
    [0.1, 0.7, 0.99],
    [0.3, 1, 0.6],
  ])('from %d to %d', (attach, detach, correlation) => {
    const request = { rates: 0.04, date: '2010-02-03', tenor: '5Y', correlation, ...pool };
    const tolerances = { wider: { rel: 1e-4, abs: 1e-9 }, defaulted: { rel: 1e-4, abs: 2e-6 } };
    expectFastAsPlain(request, { attach, detach }, tolerances);
  });
});

testEach([
  [0.1, 0.3],
  [0.3, 1],
])('stochastic recovery from %d to %d', (attach, detach) => {
  const pool = { names: unequalNames(8, VARIED) };
  const request = { date: '2025-05-14', tenor: '5Y', rates: 0.04, stochasticRecovery: true, correlation: 0.4, pool };
  const tolerances = { wider: { rel: 2e-3, abs: 1e-8 }, defaulted: { rel: 2e-3, abs: 1e-5 } };
  expectFastAsPlain(request, { attach, detach }, tolerances);
});

describe('on a bespoke pool off quotes', () => {
  const deal = { ...TEXTBOOK, recovery: undefined, quotes: ITRAXX, pool: { names: unequalNames(16, VARIED) } };
  const EXACT = { wider: { rel: 1e-3, abs: 1e-9 }, defaulted: { rel: 1e-3, abs: 2e-6 } };
  // Pricing again also scales the other names a little, to keep the pool's value. The fast path leaves them.
  const NEAR = { wider: { rel: 0.03 }, defaulted: { rel: 0.03 } };
  const JUNIOR = { attach: 0.04, detach: 0.12 };

  test.each([
    ['base correlation', {}, EXACT],
    ['a mixture of correlations', { model: 'mixture' }, EXACT],
    ['the joint copula, with falling recoveries', { model: 'joint' }, NEAR],
    ['the joint copula, with fixed recoveries', { model: 'joint', recovery: 0.4 }, NEAR],
  ])('%s', (_, model, tolerances) => expectFastAsPlain({ ...deal, ...model }, JUNIOR, tolerances));

  test.each(['t', 'random-loading'])('the %s copula', FULL, (model) =>
    expectFastAsPlain({ ...deal, model }, JUNIOR, EXACT),
  );

  // The fast path shares the tail among the strikes of the pool as it was before the default.
  test('base correlation above its last strike', () =>
    expectFastAsPlain(
      { ...deal, pool: { count: 125, spread: 0.004 } },
      { attach: 0.25, detach: 0.4 },
      { ...EXACT, defaulted: { rel: 0.05 } },
    ));
});

test.each(['skew', 'joint', 'implied'])("under %s, the names' spread risks add up to the index's", (model) => {
  const { names, spread01 } = dealRisk({
    ...TEXTBOOK,
    recovery: undefined,
    quotes: ITRAXX,
    model,
    attach: 0.04,
    detach: 0.08,
  });
  expectNear(125 * sum(names.map((name) => name.spread01)), spread01, { rel: 0.02 });
});
