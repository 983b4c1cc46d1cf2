import { describe, expect, test } from 'vitest';
import { COPULA_FAMILIES, FAMILY_NAMES } from '../../src/copulas/families.ts';
import { gaussianCopula } from '../../src/copulas/gaussian.ts';
import { studentTCopula } from '../../src/copulas/studentT.ts';
import { impliedSkew, priceBasket, priceTranches } from '../../src/index.ts';
import { defaultProbability } from '../../src/market/curve.ts';
import { parSpread } from '../../src/market/legs.ts';
import { buildMarket } from '../../src/market/market.ts';
import { expectedPoolLoss } from '../../src/market/pool.ts';
import { sum } from '../../src/math/arrays.ts';
import { leastSquares, minimise } from '../../src/math/optimise.ts';
import { unitStudentT } from '../../src/math/studentT.ts';
import { checkTranchelets } from '../../src/valuation/tranchelets.ts';
import { MAPPINGS } from '../../src/tranches/mapping.ts';
import { correlationModel } from '../../src/tranches/model.ts';
import { modelFreeBounds } from '../../src/tranches/modelFree.ts';
import {
  CDX,
  expectNear,
  ITRAXX,
  ITRAXX_10Y,
  ITRAXX_2025,
  ladder,
  TEXTBOOK,
  unequalNames,
  withQuote,
} from '../helpers.ts';

const offSkew = (request) =>
  priceTranches({ ...TEXTBOOK, quotes: ITRAXX, tranches: ladder(3, 6, 9, 12, 22), ...request });
const spreadsOf = ({ tranches }) => tranches.map((tranche) => tranche.parSpread);
const QUOTED = [0.0081, 0.00265, 0.0015, 0.0009];
const HULL_WHITE_2004 = { conventions: 'textbook', rates: 0.05, tenor: '5Y', correlation: 0.3 };

test("the optimiser finds Rosenbrock's minimum, and stops at a bound", () => {
  const valley = ([x, y]) => [1 - x, 10 * (y - x * x)];
  expectNear(leastSquares(valley, { start: [-1.2, 1], tolerance: 1e-16 }).x, [1, 1], { abs: 1e-6 });
  const bounded = minimise({
    value: (x) => sum(valley(x).map((part) => part * part)),
    start: [-1.2, 1],
    upper: [0.5, 2],
  });
  expect(bounded.converged).toBe(true);
  expectNear(bounded.x, [0.5, 0.25], { abs: 1e-5 });
});

describe('mapping', () => {
  test.each(MAPPINGS)('%s onto the same pool gives the quotes back', (mapping) => {
    expectNear(spreadsOf(offSkew({ mapping, pool: { spread: ITRAXX.indexSpread } })), QUOTED, { rel: 1e-5 });
  });

  test('dp scales strikes by expected loss, and lp keeps each share of it', () => {
    const pool = { names: unequalNames(60) };
    const lossOf = (request) =>
      expectedPoolLoss(buildMarket({ ...TEXTBOOK, tenor: '5Y', ...request }).pool, request.tenor ? 7 : 5);
    const [own, index] = [lossOf({ pool, tenor: '7Y' }), lossOf({ indexSpread: ITRAXX.indexSpread })];
    const pointOf = (mapping) => offSkew({ pool, tenor: '7Y', mapping }).mappedSkew[1];
    expectNear(pointOf('dp').strike, (0.06 * own) / index, { rel: 1e-10 });
    const { strike, correlation } = pointOf('lp');
    const baseLoss = (request, detach) =>
      detach *
      priceTranches({ ...TEXTBOOK, ...request, correlation, tranches: [{ attach: 0, detach }] }).tranches[0]
        .expectedLoss;
    expectNear(
      baseLoss({ pool, tenor: '7Y' }, strike) / own,
      baseLoss({ tenor: '5Y', indexSpread: ITRAXX.indexSpread }, 0.06) / index,
      { rel: 1e-7 },
    );
  });

  test('a quoted tenor brings its own index spread and quotes, and the cash flows add up to the legs', () => {
    const {
      poolSpread,
      tranches: [quoted],
    } = offSkew({ rates: 0, tenor: '10Y', otherTenors: [ITRAXX_10Y] });
    expectNear([poolSpread, quoted.parSpread], [ITRAXX_10Y.indexSpread, ITRAXX_10Y.tranches[1].spread], { rel: 1e-9 });
    const [price] = offSkew({ rates: 0, tenor: '10Y', pool: { spread: 0.005 }, coupon: 0.01 }).tranches;
    expectNear(
      ['defaultPayment', 'premium'].map((part) => sum(price.cashFlows.map((flow) => flow[part]))),
      [price.protection, 0.01 * price.annuity],
      { rel: 1e-12 },
    );
  });

  test('a seasoned deal reports what is left of it', () => {
    const names = unequalNames(50, (i) => ({ defaulted: i < 3, recovery: i < 3 ? 0.25 : 0.4 }));
    expectNear(
      offSkew({ pool: { names }, tranches: ladder(3, 6, 100) }).tranches.map(({ outstanding }) => outstanding),
      [0.5, 92.5 / 94],
      { abs: 1e-12 },
    );
  });
});

describe('arbitrage', () => {
  const faults = (request) =>
    checkTranchelets({ ...TEXTBOOK, quotes: CDX, ...request }).tranchelets.flatMap((tranchelet) => tranchelet.faults);

  test('linear correlation creates it, and interpolated expected loss does not, on the index or a bespoke pool', () => {
    expect(faults({ interpolation: 'linear' })).toContain('rising');
    for (const pool of [undefined, { names: unequalNames(80) }])
      expect(faults({ interpolation: 'loss', pool })).toEqual([]);
  });

  test('interpolated expected loss reprices the quotes', () => {
    expectNear(spreadsOf(offSkew({ interpolation: 'loss' })), QUOTED, { rel: 1e-5 });
  });

  test('model-free bounds agree with an independent implementation, and close on a quoted tranche', () => {
    const { isConsistent, tranches } = modelFreeBounds(ITRAXX, {
      ...TEXTBOOK,
      tranches: [...ladder(22, 100), ...ladder(4, 5), ...ladder(3, 6)],
    });
    expect(isConsistent).toBe(true);
    expectNear(
      tranches.flatMap(({ low, high }) => [low * 1e4, high * 1e4]),
      [1.3, 4.4, 26.5, 99.9, 81, 81],
      { abs: 0.06 },
    );
  });

  test('inconsistent quotes are told from an index basis', () => {
    const check = (set) => modelFreeBounds(set, { ...TEXTBOOK, tranches: ladder(4, 5) });
    expect(check(withQuote(ITRAXX, 3, { spread: 0.004 }))).toMatchObject({
      tranchesAreConsistent: false,
      tranches: [{ low: null }],
    });
    expect(check({ ...ITRAXX_2025, indexSpread: 0.005 })).toMatchObject({
      isConsistent: false,
      tranchesAreConsistent: true,
      summary: expect.stringMatching(/need it between/),
    });
  });
});

describe('other models', () => {
  const market = buildMarket({
    ...TEXTBOOK,
    tenor: '5Y',
    pool: { names: unequalNames(20, (i) => ({ recovery: 0.2 + (i % 3) * 0.2 })) },
  });

  test("the unit-variance t has Student's quantiles", () => {
    expectNear(unitStudentT(4).cdf(2.7764451052 * Math.sqrt(2 / 4)), 0.975, { abs: 1e-9 });
    expectNear(unitStudentT(Infinity).cdf(-1.959963985), 0.025, { abs: 1e-9 });
  });

  test.each([
    [Infinity, 5, [1766, 420, 161, 6]],
    [5, Infinity, [1444, 408, 171, 10]],
    [5, 5, [1713, 359, 136, 9]],
  ])('t factors with %d and %d degrees match Hull and White (2004), table 7', (factor, own, published) => {
    const prices = priceTranches({
      ...HULL_WHITE_2004,
      degrees: { factor, own },
      pool: { count: 100, hazard: 0.01 },
      tranches: ladder(0, 3, 6, 10, 100),
    });
    expectNear(
      spreadsOf(prices).map((spread) => spread * 1e4),
      published,
      { rel: 0.03, abs: 1 },
    );
  });

  test.each([0.02, 0.3, 0.9])('t prices at correlation %d do not move on a finer grid', (correlation) => {
    const index = buildMarket({ ...TEXTBOOK, tenor: '5Y', indexSpread: 0.006 });
    const [usual, fine] = [1, 4].map((refinement) =>
      correlationModel(index, studentTCopula(index, { factor: 3, own: 4 }, refinement))
        .legs(correlation, ladder(0, 3, 7, 15, 30, 100))
        .map(parSpread),
    );
    expectNear(usual, fine, { abs: 1e-6, rel: 1e-4 });
  });

  test.each([...FAMILY_NAMES, 'stochastic recovery'])(
    "%s keeps every name's default probability and expected loss",
    (name) => {
      const family = COPULA_FAMILIES[name];
      const scenarios =
        family?.scenarios(market, family.starts[0]) ?? gaussianCopula({ ...market, recoveryModel: 'stochastic' })(0.6);
      const { credits } = market.pool;
      for (const date of [0, 19]) {
        const [defaults, losses, scratch] = [0, 1, 2].map(() => new Float64Array(credits.length));
        scenarios.weights.forEach((weight, k) => {
          scenarios.defaultProbabilities(k, date, scratch);
          scratch.forEach((probability, i) => (defaults[i] += weight * probability));
          const sizes = credits.map(({ recovery }) => 1 - recovery);
          scenarios.lossesGivenDefault?.(k, date, sizes);
          scratch.forEach((probability, i) => (losses[i] += weight * probability * sizes[i]));
        });
        const wanted = credits.map(({ hazard }) => defaultProbability(hazard, (date + 1) / 4));
        expectNear(defaults, wanted, { abs: 1e-8 });
        expectNear(
          losses,
          wanted.map((probability, i) => probability * (1 - credits[i].recovery)),
          { abs: 1e-8 },
        );
      }
    },
  );

  test.each(['t', 'mixture', 'random-loading'])(
    '%s fits the quotes far better than one correlation, and shows its misses',
    (model) => {
      // A pool like the index carries no basis, so its prices are the model's own.
      const { fit, tranches } = offSkew({ model, pool: { spread: ITRAXX.indexSpread } });
      expect(fit.converged).toBe(true);
      expect(fit.relativeError).toBeLessThan(offSkew({ model: 'gaussian' }).fit.relativeError / 2);
      expectNear(
        fit.fits.slice(1).map((miss) => miss.model),
        spreadsOf({ tranches }),
        { rel: 1e-6 },
      );
    },
  );

  test('stochastic recovery gives a base correlation to a senior quote beyond the reach of fixed recovery', () => {
    const stressed = withQuote(withQuote(CDX, 0, { upfront: 0.2 }), 4, { spread: 0.0009 });
    const statusOf = (stochasticRecovery) =>
      impliedSkew({ ...stressed, indexSpread: 0.0075 }, { ...TEXTBOOK, stochasticRecovery }).tranches[4].status;
    expect([false, true].map(statusOf)).toEqual(['no-solution', 'solved']);
  });
});

describe('baskets', () => {
  test.each([
    [undefined, [440, 139, 53, 21, 8, 3, 1, 0, 0, 0]],
    [{ factor: 5, own: 5 }, [455, 116, 44, 22, 13, 8, 5, 4, 2, 1]],
  ])('spreads match Hull and White (2004) (%#)', (degrees, published) => {
    const { ranks } = priceBasket({ ...HULL_WHITE_2004, degrees, pool: { count: 10, hazard: 0.01 } });
    expectNear(
      ranks.map((rank) => rank.parSpread * 1e4),
      published,
      { rel: 0.02, abs: 1.2 },
    );
  });

  test("with mixed recoveries the first default pays its own name's loss, and all ranks add up to all names", () => {
    const pool = { names: unequalNames(5, (i) => ({ recovery: 0.15 * i })) };
    const first = priceBasket({
      ...HULL_WHITE_2004,
      correlation: 0,
      pool: { names: pool.names.map((name) => ({ ...name, spreads: { '5Y': name.spreads['5Y'] } })) },
    }).ranks[0];
    expectNear(first.parSpread, sum(pool.names.map(({ spreads }) => spreads['5Y'])), { rel: 1e-4 });
    const whole = priceTranches({ ...HULL_WHITE_2004, pool, tranches: ladder(0, 100) }).tranches[0];
    expectNear(
      sum(priceBasket({ ...HULL_WHITE_2004, pool }).ranks.map(({ protection }) => protection)),
      5 * whole.protection,
      { rel: 1e-4 },
    );
  });

  test.each([...FAMILY_NAMES, 'implied'])('fall with rank under the fitted %s model', (model) => {
    const spreads = priceBasket({ ...TEXTBOOK, quotes: ITRAXX, model, pool: { count: 5, spread: 0.006 } }).ranks.map(
      (rank) => rank.parSpread,
    );
    expect(spreads).toEqual(spreads.toSorted((a, b) => b - a));
    expect(spreads[0] > 0.006 && spreads[0] < 0.03).toBe(true);
  });
});
