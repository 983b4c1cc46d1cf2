import { describe, expect, test } from 'vitest';
import { parSpread } from '../../src/market/legs.ts';
import { buildMarket } from '../../src/market/market.ts';
import { sum, tabulate } from '../../src/math/arrays.ts';
import { leastOn } from '../../src/math/roots.ts';
import { moments } from '../../src/math/statistics.ts';
import { pricesAsGoodAs } from '../../src/simulation/controlled.ts';
import { pricesOf } from '../../src/simulation/estimate.ts';
import { latentPlan } from '../../src/simulation/prepare.ts';
import { replicatesFor } from '../../src/simulation/run.ts';
import { loadingsOf } from '../../src/simulation/structure.ts';
import { runBatch } from '../../src/simulation/tally.ts';
import { physicalMatrix } from '../../src/studies/premium/days.ts';
import { correlationFitter, SCAN } from '../../src/studies/premium/fit.ts';
import { simulatedPanels } from '../../src/studies/simulatedMarket.ts';
import { correlationModel } from '../../src/tranches/model.ts';
import { expectNear, ladder } from '../helpers.ts';
import { FULL } from '../tiers.ts';

const [TRANCHES, PATHS] = [ladder(0, 3, 7, 10, 15), 50_000];
const { spreads: panel } = simulatedPanels({ names: 125, days: 130 });
const matrix = physicalMatrix(panel, panel.dates[129], {});
const names = matrix.spreads.map((spread, i) => ({ name: matrix.names[i], spreads: { '5Y': spread } }));
const market = buildMarket({ date: panel.dates[129], rates: 0.04, tenor: '5Y', pool: { names } });
const model = correlationModel(market);
const spreadsAt = (correlation) => model.legs(correlation, TRANCHES).map(parSpread);
const planOf = (structure, seed, tranches = TRANCHES, degrees) =>
  latentPlan({ tranches, seed, degrees }, loadingsOf(structure, names, []), market);
const plainly = (plan, paths) => pricesOf(plan, runBatch(plan, { first: 0, count: replicatesFor(paths) }));

describe('the control variate', () => {
  test("is as accurate as 50,000 plain paths on a day's matrix, with under half of them", FULL, () => {
    const runs = tabulate(16, (seed) => pricesAsGoodAs(planOf({ matrix }, seed), PATHS));
    expect(sum(runs.map(({ paths }) => paths)) / runs.length).toBeLessThan(PATHS / 2);
    plainly(planOf({ matrix }, 99), 8 * PATHS).forEach((plain, i) => {
      const { mean, deviation } = moments(runs.map(({ prices }) => prices[i].parSpread));
      // Sixteen runs know their own deviation to a fifth.
      expect(deviation).toBeLessThan(1.4 * Math.sqrt(8) * plain.standardError);
      expect(Math.abs(mean - plain.parSpread)).toBeLessThan(3.5 * Math.hypot(deviation / 4, plain.standardError));
    });
  });

  test.each([0.02, 0.3, 0.9])('agrees with the recursion at a correlation of %d', (correlation) => {
    const tranches = TRANCHES.slice(0, 2);
    const { prices } = pricesAsGoodAs(planOf({ correlation }, 1, tranches), PATHS);
    const exact = spreadsAt(correlation);
    prices.forEach((price, i) => expect(Math.abs(price.parSpread - exact[i])).toBeLessThan(3.5 * price.standardError));
  });

  test('leaves Student-t, and a tranche that few paths reach, to the plain run', () => {
    for (const plan of [
      planOf({ correlation: 0.2 }, 1, TRANCHES, { factor: 4, own: 4 }),
      planOf({ correlation: 0.05 }, 1, ladder(40, 50)),
    ])
      expect(pricesAsGoodAs(plan, 10_000).prices).toEqual(plainly(plan, 10_000));
  });
});

test('the shortened fit finds what a whole scan does', () => {
  const fit = correlationFitter(model, TRANCHES, 0.2);
  for (const correlation of [0.01, 0.02, 0.03, 0.045, 0.08, 0.11, 0.17, 0.355, 0.72, 0.9])
    expectNear(fit(spreadsAt(correlation)).correlation, correlation, { abs: 3e-4 });
  const skewed = [0.2, 0.05, 0.2, 0.35].map((correlation, i) => spreadsAt(correlation)[i]);
  const misfit = (correlation) => sum(spreadsAt(correlation).map((spread, i) => (spread / skewed[i] - 1) ** 2));
  expectNear(fit(skewed).correlation, leastOn(SCAN, misfit, 1e-6), { abs: 3e-4 });
});
