import { describe, expect, test } from 'vitest';
import { gaussianCopula } from '../../src/copulas/gaussian.ts';
import { krekelRecoveries } from '../../src/copulas/krekel.ts';
import { dealRisk, impliedSkew, jointCopula, priceTranches, skewHistory } from '../../src/index.ts';
import { defaultProbability } from '../../src/market/curve.ts';
import { buildMarket, marketOfQuotes } from '../../src/market/market.ts';
import { normalQuantile } from '../../src/math/normal.ts';
import { Random } from '../../src/math/random.ts';
import { correlationModel } from '../../src/tranches/model.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { marketOf } from '../../src/workspace/market.ts';
import { expectNear, ladder, unequalNames } from '../helpers.ts';

const BASES = [0.47, 0.57, 0.69];
const TRANCHES = ladder(0, 3, 7, 15);
const SET = {
  date: '2025-02-10',
  index: 'CDX IG43',
  tenor: '5Y',
  indexSpread: 0.0048,
  tranches: TRANCHES.map((strikes, i) => ({ ...strikes, upfront: 0, spread: 0, baseCorrelation: BASES[i] })),
};
const KREKEL = { stochasticRecovery: 'krekel' };
const upfrontsOf = (options) =>
  priceTranches({ quotes: SET, tranches: TRANCHES, coupon: 0.01, rates: 0.04, ...options }).tranches.map(
    ({ upfront }) => upfront,
  );
const basesOf = (set, options) => impliedSkew(set, options).tranches.map(({ base }) => base);

describe('base correlations as quotes', () => {
  test('give the prices of an independent implementation, under either recovery', () => {
    expectNear(upfrontsOf({}), [0.28113, 0.039841, -0.011729], { abs: 1e-5 });
    expectNear(upfrontsOf(KREKEL), [0.260006, 0.031083, -0.016461], { abs: 1e-5 });
  });

  test.each([
    ['a fixed recovery', SET, {}],
    ["Krekel's", SET, KREKEL],
    ['a pool', SET, { pool: { names: unequalNames(20) } }],
    ['defaults', { ...SET, factor: 0.984, cumulativeLoss: 0.012 }, {}],
    ['running spreads', { ...SET, date: '2008-02-11', index: 'CDX IG9', indexSpread: 0.014 }, {}],
  ])('solve back to themselves with %s', (_, set, options) => expectNear(basesOf(set, options), BASES, { abs: 1e-5 }));

  test('may rest on a tranche that is quoted by its price', () => {
    const equity = { ...TRANCHES[0], upfront: 0.3, spread: 0.01 };
    const [first, ...others] = basesOf({ ...SET, tranches: SET.tranches.with(0, equity) });
    expect(first).toBeLessThan(0.45);
    expectNear(others, BASES.slice(1), { abs: 1e-5 });
  });

  test('reach the other models and the studies', async () => {
    const { tranches } = jointCopula([SET], { coupon: 0.01 });
    expectNear(
      tranches.map(({ upfront }) => upfront),
      upfrontsOf({}),
      { abs: 1e-4 },
    );
    const { days, quotes } = await skewHistory([SET, { ...SET, date: '2025-02-11' }]);
    expectNear(
      days[1].bases.map(({ base }) => base),
      BASES,
      { abs: 1e-5 },
    );
    expectNear(quotes.moments[0].mean, 0.281, { abs: 1e-3 });
  });

  test("follow the workspace's rate and recovery", () => {
    const set = { ...SET, source: 'typed' };
    const equityUnder = (settings) =>
      marketOf({ ...EMPTY_WORKSPACE, quoteSets: [set], settings: { ...EMPTY_WORKSPACE.settings, ...settings } }, set)
        .set.tranches[0].upfront;
    expectNear([{ rate: 0.04 }, { rate: 0.04, recoveryRule: 'krekel' }].map(equityUnder), [0.28113, 0.260006], {
      abs: 1e-5,
    });
    expect(equityUnder({ rate: 0.01 })).toBeGreaterThan(0.29);
  });

  test('are never taken for a spread of zero', () => {
    expect(() => marketOfQuotes(SET, {})).toThrow('give no prices');
    expect(() => impliedSkew({ ...SET, tranches: SET.tranches.slice(1) })).toThrow('needs a base correlation at 3%');
    expect(() => impliedSkew({ ...SET, tranches: [{ ...SET.tranches[0], baseCorrelation: 1.4 }] })).toThrow('not 140%');
  });
});

describe("Krekel's recovery", () => {
  const TERM = { conventions: 'textbook', tenor: '5Y', ...KREKEL };
  const lossesOf = (market, strikes) =>
    correlationModel(market)
      .baseLegs(0.4, strikes)
      .map(({ expectedLoss }) => expectedLoss);

  test('has the published points, and keeps the mean of any other', () => {
    expectNear(
      [0.4, 0.3, 0.8, 0.05].flatMap(krekelRecoveries),
      [0.7, 0.4, 0.1, 0.5, 0.3, 0.1, 1, 0.8, 0.6, 0.05, 0.05, 0.05],
      { abs: 1e-12 },
    );
  });

  test.each([0.4, 0.3, 0.37])(
    'equal names at %d, counted or listed, lose alike, and keep the expected loss',
    (recovery) => {
      const names = Array.from({ length: 30 }, (_, i) => ({ name: `N${i}`, spreads: { '5Y': 0.02 + 1e-12 * i } }));
      const strikes = [0.05, 0.2, 1];
      const counted = lossesOf(buildMarket({ ...TERM, recovery, pool: { count: 30, spread: 0.02 } }), strikes);
      expectNear(lossesOf(buildMarket({ ...TERM, recovery, pool: { names } }), strikes), counted, {
        abs: recovery === 0.37 ? 2e-6 : 1e-9,
      });
      const fixed = buildMarket({ ...TERM, stochasticRecovery: false, recovery, pool: { count: 30, spread: 0.02 } });
      expectNear(counted[2], lossesOf(fixed, [1])[0], { abs: 1e-7 });
    },
  );

  test('agrees with a simulation of its definition', () => {
    const names = unequalNames(12).map((name, i) => ({
      ...name,
      spreads: { '5Y': 0.01 + 0.003 * i },
      recovery: 0.25 + 0.02 * i,
    }));
    const market = buildMarket({ ...TERM, pool: { names } });
    const credits = market.pool.credits.map(({ hazard, recovery, weight }) => ({
      weight,
      recoveries: [2 * recovery - 0.1, recovery, 0.1],
      thresholds: [1, 0.65, 0.35].map((share) => normalQuantile(share * defaultProbability(hazard, 5))),
    }));
    const random = new Random(7);
    const paths = 200_000;
    let capped = 0;
    for (let path = 0; path < paths; path++) {
      const common = Math.sqrt(0.4) * random.normal();
      let loss = 0;
      for (const { weight, recoveries, thresholds } of credits) {
        const latent = common + Math.sqrt(0.6) * random.normal();
        if (latent < thresholds[0]) loss += weight * (1 - recoveries[thresholds.findLastIndex((own) => latent < own)]);
      }
      capped += Math.min(loss, 0.15) / paths;
    }
    expect(gaussianCopula(market)(0.4).grades).toHaveLength(3);
    // Three standard errors.
    expectNear(lossesOf(market, [0.15])[0], capped, { abs: 4e-4 });
  });

  test("a name's risk from the sweep is that of pricing it again", () => {
    const names = unequalNames(10);
    const deal = { ...TERM, correlation: 0.3, attach: 0.03, detach: 0.12, coupon: 0.01 };
    const risk = dealRisk({ ...deal, pool: { names } });
    const wider = names.with(4, {
      ...names[4],
      spreads: Object.fromEntries(Object.entries(names[4].spreads).map(([tenor, spread]) => [tenor, spread + 1e-4])),
    });
    const own = risk.names.find(({ name }) => name === names[4].name);
    expectNear(own.spread01, dealRisk({ ...deal, pool: { names: wider } }).value - risk.value, { rel: 1e-3 });
    const gone = names.with(4, { ...names[4], defaulted: true });
    const after = dealRisk({ ...deal, pool: { names: gone } }).value;
    expect(own.jumpToDefault).toBeGreaterThan(after - risk.value);
  });
});
