import { expect, test } from 'vitest';
import { randomLoadingScenarios } from '../../src/copulas/randomLoading.ts';
import { studentTCopula } from '../../src/copulas/studentT.ts';
import { defaultProbability } from '../../src/market/curve.ts';
import { buildMarket } from '../../src/market/market.ts';
import { tabulate } from '../../src/math/arrays.ts';
import { valuesAtMany } from '../../src/math/chebyshev.ts';

test('many values of a function with a kink are all within the tolerance, from far fewer calls', () => {
  const kinked = (x) => Math.exp(x) + Math.abs(x - 0.3);
  const xs = Float64Array.from({ length: 4000 }, (_, i) => i / 2000 - 1);
  let calls = 0;
  const counting = (x) => {
    calls++;
    return kinked(x);
  };
  const values = valuesAtMany(counting, xs, 1e-10);
  expect(Math.max(...values.map((value, i) => Math.abs(value - kinked(xs[i]))))).toBeLessThan(1e-9);
  expect(calls).toBeLessThan(400);
});

test.each([
  ['Student-t factors', (market) => studentTCopula(market, { factor: 3, own: 4 })(0.4)],
  ['random loadings', (market) => randomLoadingScenarios(market, { crisis: 1.9, calm: 0.35, threshold: -2 })],
])('under %s, each of many different names keeps its chance of default', (_, scenariosOf) => {
  const names = tabulate(60, (i) => ({ name: `N${i}`, spreads: { '5Y': 0.001 * 1.07 ** i } }));
  const market = buildMarket({ conventions: 'textbook', tenor: '5Y', rates: 0.03, pool: { names } });
  const { weights, defaultProbabilities } = scenariosOf(market);
  const given = new Float64Array(names.length);
  market.contract.schedule.times.forEach((time, date) => {
    const chances = new Float64Array(names.length);
    weights.forEach((weight, scenario) => {
      defaultProbabilities(scenario, date, given);
      for (let i = 0; i < given.length; i++) chances[i] += weight * given[i];
    });
    const misses = market.pool.credits.map(({ hazard }, i) => chances[i] / defaultProbability(hazard, time) - 1);
    expect(Math.max(...misses.map(Math.abs))).toBeLessThan(1e-7);
  });
});
