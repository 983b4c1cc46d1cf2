import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gaussianCopula } from '../../src/copulas/gaussian.ts';
import { emptyOutlook, lookAt } from '../../src/loss/scenarios.ts';
import { flatCurve } from '../../src/market/curve.ts';
import { dayOf, isoDate } from '../../src/market/dates.ts';
import { cdsLegs } from '../../src/market/hazard.ts';
import { parSpread } from '../../src/market/legs.ts';
import { buildMarket } from '../../src/market/market.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { clamp, extent, sum, tabulate } from '../../src/math/arrays.ts';
import { priceBasket } from '../../src/valuation/basket.ts';
import { impliedCopula } from '../../src/tranches/implied/price.ts';
import { priceTranches } from '../../src/valuation/price.ts';
import { dealRisk, totalOfDeals } from '../../src/valuation/dealRisk.ts';
import { CDX, expectNear, ladder, TEXTBOOK, unequalNames } from '../helpers.ts';
import { testProperty } from '../tiers.ts';

const dateAfter = (days) => isoDate(dayOf('2025-01-06') + days);
const VARIED = (i) => ({ notional: 1 + (i % 2), recovery: [0.25, 0.4, 0.55][i % 3], defaulted: i === 4 });

const deals = fc
  .record({
    pool: fc.constantFrom(
      { count: 40, spread: 0.008 },
      { names: unequalNames(12) },
      { names: unequalNames(10, VARIED) },
    ),
    model: fc.constantFrom({}, { stochasticRecovery: true }, { degrees: { factor: 5, own: 5 } }),
    day: fc.integer({ min: 0, max: 360 }),
    correlation: fc.double({ min: 0.05, max: 0.8, noNaN: true }),
  })
  .map(({ model, day, ...deal }) => ({
    ...deal,
    ...model,
    date: dateAfter(day),
    maturity: '2026-06-20',
    rates: 0.04,
    coupon: 0.01,
  }));
const holds = (name, check) =>
  testProperty(name, { quick: 1, full: 6 }, (cases) => fc.assert(fc.property(deals, check), cases));
const MEZZANINE = { attach: 0.03, detach: 0.12 };

holds('the risks of a whole structure add up to those of the pool', (deal) => {
  const parts = totalOfDeals(
    ladder(0, 10, 100).map((tranche) => dealRisk({ ...deal, ...tranche, notional: tranche.detach - tranche.attach })),
  );
  const whole = dealRisk({ ...deal, attach: 0, detach: 1 });
  const figures = (risk) => [
    risk.value,
    risk.spread01,
    risk.theta,
    risk.rate01,
    risk.names[0].spread01,
    risk.names[0].jumpToDefault,
  ];
  expectNear(figures(parts), figures(whole), { rel: 1e-3, abs: 1e-8 });
});

holds("names' spread risks add up to that of moving them all", (deal) => {
  const { pool } = deal;
  const wider = (spreads) =>
    Object.fromEntries(Object.entries(spreads).map(([tenor, spread]) => [tenor, spread + 1e-4]));
  const moved = pool.names
    ? { names: pool.names.map((name) => ({ ...name, spreads: wider(name.spreads) })) }
    : { ...pool, spread: pool.spread + 1e-4 };
  const valueOn = (on) => {
    const [{ upfront, outstanding }] = priceTranches({ ...deal, pool: on, tranches: [MEZZANINE] }).tranches;
    return upfront * outstanding;
  };
  const { names } = dealRisk({ ...deal, ...MEZZANINE });
  expectNear(sum(names.map(({ spread01 }) => spread01)) * (pool.count ?? 1), valueOn(moved) - valueOn(pool), {
    rel: 0.015,
  });
});

test.each([0, 1, 2, 3, 4, 68, 71])(
  "a week of thetas and carries is the week's change in value, from day %i",
  (first) => {
    const deal = {
      pool: { spread: 0.006 },
      correlation: 0.45,
      maturity: '2030-06-20',
      rates: 0.04,
      coupon: 0.01,
      attach: 0,
      detach: 0.03,
    };
    const days = tabulate(8, (day) =>
      dealRisk({ ...deal, pool: { ...deal.pool, count: 25 }, date: dateAfter(first + day) }),
    );
    const week = days.slice(0, 7);
    expectNear(sum(week.map(({ theta, carry }) => theta + carry)), days[7].value - days[0].value - (7 * 0.01) / 360, {
      rel: 0.01,
    });
    const { low, high } = extent(week.map(({ theta }) => theta));
    expect(low / high).toBeLessThan(1.1);
  },
);

describe('at the edge of a range', () => {
  const deal = {
    date: '2025-05-14',
    tenor: '5Y',
    rates: 0.04,
    pool: { count: 25, spread: 0.006 },
    correlation: 0.3,
    attach: 0,
    detach: 0.03,
    coupon: 0.01,
  };
  test.each([
    ['spread01', { pool: { count: 25, spread: 0 } }, { pool: { count: 25, spread: 5e-5 } }, 0.1],
    ['correlation01', { correlation: 0.999 }, { correlation: 0.9889 }, 0.02],
    [
      'recovery01',
      { recovery: 0.995, pool: { count: 25, spread: 1e-4 } },
      { recovery: 0.985, pool: { count: 25, spread: 1e-4 } },
      1e-6,
    ],
    ['theta', { date: '2025-06-19', maturity: '2025-06-20' }, { date: '2025-06-18', maturity: '2025-06-20' }, 0.01],
  ])('%s is near its value just inside', (measure, edge, inside, rel) => {
    const risk = dealRisk({ ...deal, ...edge });
    expect(risk[measure]).not.toBe(0);
    expectNear(risk[measure], dealRisk({ ...deal, ...inside })[measure], { rel });
    expect([risk.delta, risk.gamma, risk.names[0].spread01].every(Number.isFinite)).toBe(true);
  });
});

describe('stochastic recovery', () => {
  const request = {
    date: '2025-05-14',
    tenor: '5Y',
    rates: 0.04,
    stochasticRecovery: true,
    pool: { names: unequalNames(8, VARIED) },
  };

  test('agrees with a sum over every set of defaults', () => {
    const market = buildMarket(request);
    const scenarios = gaussianCopula(market)(0.45);
    const { credits, surviving, realisedLoss } = market.pool;
    const outlook = emptyOutlook(credits.length);
    const tranche = { attach: 0.1, detach: 0.3 };
    let expected = 0;
    scenarios.weights.forEach((weight, scenario) => {
      lookAt(scenarios, scenario, market.contract.schedule.times.length - 1, outlook);
      const outcomes = credits.reduce(
        (sofar, credit, i) =>
          sofar.flatMap(([loss, chance]) => [
            [loss, chance * (1 - outlook.probabilities[i])],
            [loss + surviving * credit.weight * outlook.losses[i], chance * outlook.probabilities[i]],
          ]),
        [[realisedLoss, weight]],
      );
      for (const [loss, chance] of outcomes) expected += chance * clamp((loss - 0.1) / 0.2, 0, 1);
    });
    expectNear(
      priceTranches({ ...request, correlation: 0.45, tranches: [tranche] }).tranches[0].expectedLoss,
      expected,
      { rel: 1e-4 },
    );
  });
});

describe('a basket', () => {
  const request = { date: '2025-05-14', tenor: '5Y', rates: 0.04 };

  test.each([1, 10, 100, 300])(
    'of %i independent names is first to default at one CDS on their summed hazard',
    (count) => {
      const { ranks } = priceBasket({ ...request, pool: { count, hazard: 0.055 }, correlation: 0, ranks: 1 });
      const { contract } = buildMarket({ ...request, pool: { hazard: 0 } });
      expectNear(ranks[0].parSpread, parSpread(cdsLegs(contract, flatCurve(count * 0.055), 0.4)), { rel: 0.003 });
    },
  );

  test('counts its past defaults in its ranks', () => {
    const names = unequalNames(5, (i) => ({ defaulted: i === 0 }));
    const [seasoned, fresh] = [names, names.slice(1)].map(
      (own) => priceBasket({ ...request, pool: { names: own }, correlation: 0.3 }).ranks,
    );
    expect(seasoned).toEqual(fresh.map((price) => ({ ...price, rank: price.rank + 1 })));
  });
});

test("equation 9 says when its cap cuts a pool's correlation, and gives the price by scaled hazards", () => {
  const pool = { names: tabulate(20, (i) => ({ name: `N${i}`, spreads: { '5Y': 0.01 } })) };
  const said = textsOf(
    impliedCopula(CDX, {
      ...TEXTBOOK,
      scenarios: 40,
      tranches: ladder(15, 30),
      bespoke: { pool },
    }).remarks,
  ).join(' ');
  const [, own, index] =
    /caps how far 20 of 20.*own pairwise correlation is ([\d.]+)%, against the index's ([\d.]+)%/.exec(said);
  expect(own / index).toBeLessThan(0.6);
  expect(said).toMatch(/by scaled hazards, the pool prices 15–30% at \d/);
});
