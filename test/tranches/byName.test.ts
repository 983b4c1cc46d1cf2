// Equation 9's fast paths, and those of its compound correlations, against plain sums.
import { expect, test } from 'vitest';
import { gaussianCopula } from '../../src/copulas/gaussian.ts';
import { calibrate } from '../../src/copulas/implied/calibrate.ts';
import { checkNames } from '../../src/copulas/implied/checkNames.ts';
import { familyStates } from '../../src/copulas/implied/grid.ts';
import { nameCurves, ownNameScenarios, quotedNames } from '../../src/copulas/implied/names.ts';
import { indexLegsOf, mixLegs, recoveryOf } from '../../src/copulas/implied/states.ts';
import { parSpread, sumLegs, upfrontOver } from '../../src/market/legs.ts';
import { marketOfQuotes } from '../../src/market/market.ts';
import { normalised, tabulate } from '../../src/math/arrays.ts';
import { impliedCopula } from '../../src/tranches/implied/price.ts';
import { correlationModel } from '../../src/tranches/model.ts';
import { CDX, expectNear, ladder, TEXTBOOK, unequalNames } from '../helpers.ts';
import { testEach } from '../tiers.ts';

const ACCURACY = { abs: 1e-6, rel: 1e-4 };
const withCurves = (count) =>
  tabulate(count, (i) => {
    const spread = 0.002 * 8 ** (i / count);
    return { name: `N${i}`, spreads: { '3Y': 0.8 * spread, '5Y': spread, '7Y': 1.1 * spread, '10Y': 1.2 * spread } };
  });

test('each tied CDS is one multiple of the index in every state, and the check agrees with the plain legs', () => {
  const { contract, valuation } = marketOfQuotes(CDX, TEXTBOOK);
  const setting = { contract, rule: 'hamilton' } as const;
  const states = familyStates('free', [0, 0.002, 0.03, 0.2, 2]);
  const weights = normalised(states.map(({ hazard }) => Math.exp(-80 * hazard)));
  const curves = nameCurves(quotedNames(withCurves(4), valuation, setting), states, setting, 0.005);
  const checks = checkNames(curves, states, setting, weights);
  const indexValues = states.map((state) => upfrontOver(0.005, indexLegsOf(state, setting)));
  const defaults = new Float64Array(4);

  curves.names.forEach(({ quotes, tied }, name) => {
    expect(tied).toBe(2);
    quotes.forEach(({ contract: place, spread }, i) => {
      const { model } = checks[4 * name + i];
      if (i >= tied) return expectNear([model], [spread], { abs: 1e-9 });
      const { schedule } = curves.contracts[place];
      const scenarios = ownNameScenarios(curves, states, { ...setting, contract: { ...contract, schedule } });
      const legs = states.map((state, k) => {
        const path = schedule.times.map(
          (_, date) => (scenarios.defaultProbabilities(k, date, defaults), defaults[name]),
        );
        const { protection, annuity } = sumLegs(schedule, 1, path, path);
        return { protection: protection * (1 - recoveryOf(state, setting)), annuity };
      });
      const values = legs.map((own) => upfrontOver(spread, own));
      const multiple = values[2] / indexValues[2];
      expect(multiple).toBeGreaterThan(0);
      expectNear(
        values,
        indexValues.map((value) => multiple * value),
        { abs: 1e-8 },
      );
      expectNear([model], [parSpread(mixLegs(legs, weights))], { abs: 1e-12 });
    });
  });
});

test('a pool whose hazards could not fit in memory is refused, with the ways round', () => {
  expect(() => calibrate(CDX, { ...TEXTBOOK, pool: { names: withCurves(700) }, scenarios: 2000, grid: 'log' })).toThrow(
    /700 names can need 57 million hazard rates.*names as equal.*scaled hazards.*joint copula/,
  );
});

testEach([
  [40, [0.05, 0.5, 0.97]],
  [900, [0.3]],
])("Hamilton's recovery on %i gathered names", (count, correlations) => {
  const market = marketOfQuotes(CDX, { ...TEXTBOOK, recovery: 'hamilton', pool: { names: unequalNames(count) } });
  const model = correlationModel(market);
  // Any refinement takes the names one by one.
  const exact = gaussianCopula(market, 1 + 1e-12);
  const tranches = ladder(0, 3, 7, 10, 15, 30, 60, 100);
  for (const correlation of correlations)
    expectNear(
      model.legs(correlation, tranches).map(parSpread),
      model.engine.trancheLegs(exact(correlation), tranches).map(parSpread),
      ACCURACY,
    );
});

test('compound correlations from the table reprice their tranches', () => {
  const options = {
    ...TEXTBOOK,
    recovery: 0.4,
    scenarios: 30,
    family: 'flat',
    pool: { names: withCurves(60) },
  } as const;
  const model = correlationModel(marketOfQuotes(CDX, options));
  const roots = impliedCopula(CDX, options).tranches.flatMap((price) =>
    price.compound.map((root) => ({ price, root })),
  );
  expect(roots.length).toBeGreaterThan(3);
  expectNear(
    roots.map(({ price, root }) => parSpread(model.legs(root, [price])[0])),
    roots.map(({ price }) => price.parSpread),
    ACCURACY,
  );
});
