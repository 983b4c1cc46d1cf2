import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { priceCds } from '../../src/index.ts';
import { valuationOf } from '../../src/market/conventions.ts';
import { decay } from '../../src/market/curve.ts';
import { dayOf, yearsBetween } from '../../src/market/dates.ts';
import { discountCurve } from '../../src/market/discount.ts';
import { bootstrapHazard, cdsLegs } from '../../src/market/hazard.ts';
import { parSpread } from '../../src/market/legs.ts';
import { buildMarket } from '../../src/market/market.ts';
import { poolSpread } from '../../src/market/pool.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { expectNear, TEXTBOOK, unequalNames } from '../helpers.ts';

// US dollar deposits and swaps of 2009-05-21, in percent, behind Markit's test values for the ISDA standard model.
const DEPOSITS = { '1M': 0.3081, '2M': 0.5525, '3M': 0.7163, '6M': 1.2413, '9M': 1.4, '1Y': 1.5488 };
const SWAPS = {
  '2Y': 1.1907,
  '3Y': 1.699,
  '4Y': 2.1198,
  '5Y': 2.444,
  '6Y': 2.6937,
  '7Y': 2.8967,
  '8Y': 3.0504,
  '9Y': 3.1719,
  '10Y': 3.279,
  '12Y': 3.4535,
};
const quotesOf = (rates, type) => Object.entries(rates).map(([tenor, rate]) => ({ tenor, rate: rate / 100, type }));
const USD_2009 = { quotes: [...quotesOf(SWAPS, 'swap-semiannual'), ...quotesOf(DEPOSITS, 'deposit')] };

describe('the ISDA standard CDS', () => {
  test.each([
    ['2010-06-20', 10, 0.2, -0.009779829358],
    ['2010-06-20', 1000, 0.4, 0.08949856298],
    ['2011-06-20', 1000, 0.2, 0.1646623672],
    ['2012-06-20', 10, 0.4, -0.02741224725],
    ['2016-06-20', 1000, 0.4, 0.3545843418],
    ['2019-06-20', 1000, 0.2, 0.4702034688],
  ])("to %s at %d bp has Markit's upfront", (maturity, spread, recovery, upfront) => {
    expectNear(
      priceCds({ date: '2009-05-21', maturity, spread: spread / 1e4, coupon: 0.01, recovery, rates: USD_2009 }).upfront,
      upfront,
      { abs: 1e-8 },
    );
  });

  test.each([
    ['2009-03-18', 87],
    ['2009-03-19', 0],
    ['2009-03-23', 4],
    ['2009-06-20', 93],
    ['2009-06-21', 0],
  ])('traded on %s has %d days accrued', (date, days) => {
    expectNear(priceCds({ date, maturity: '2014-06-20', spread: 0.01, coupon: 0.01 }).accrued, (0.01 * days) / 360, {
      abs: 1e-15,
    });
  });

  test('an upfront converts back to its spread, at negative rates too', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 20000 }), fc.integer({ min: -150, max: 900 }), (spread, rate) => {
        const trade = { date: '2021-07-26', tenor: '5Y', coupon: 0.01, rates: rate / 1e4 };
        const { upfront } = priceCds({ ...trade, spread: spread / 1e4 });
        expectNear(priceCds({ ...trade, upfront }).parSpread, spread / 1e4, { rel: 1e-7 });
      }),
    );
  });

  test.each([
    ['index', '2006-11-01', '2011-12-20'],
    ['index', '2007-03-19', '2011-12-20'],
    ['index', '2007-03-20', '2012-06-20'],
    ['singleName', '2007-01-10', '2012-03-20'],
    ['singleName', '2016-01-10', '2020-12-20'],
  ])('a 5Y %s traded on %s ends on %s', (kind, date, maturity) => {
    expect(valuationOf('market', 0.04, date)[kind]({ tenor: '5Y' }).maturity).toBe(maturity);
  });

  test('a past maturity is refused', () => {
    expect(() => priceCds({ date: '2020-01-01', maturity: '2019-12-20', spread: 0.01, coupon: 0.01 })).toThrow(
      /not after the valuation date/,
    );
  });
});

describe('discount curves', () => {
  test('zero rates, negative ones too, are met at their tenors and are log-linear between', () => {
    const curve = discountCurve({ quotes: quotesOf({ '5Y': 1, '1Y': -0.5 }, 'zero') });
    expectNear(
      [1, 3, 5].map((time) => decay(curve, time)),
      [0.005, -0.0225, -0.05].map(Math.exp),
      { abs: 1e-12 },
    );
  });

  test("factors of an earlier date are rebased to the valuation's", () => {
    const factors = [
      { date: '2020-01-01', factor: 1 },
      { date: '2021-01-01', factor: 0.95 },
      { date: '2022-01-01', factor: 0.88 },
    ];
    expectNear(
      decay(discountCurve({ factors }, '2021-01-01'), yearsBetween(dayOf('2021-01-01'), dayOf('2022-01-01'))),
      0.88 / 0.95,
      { abs: 1e-12 },
    );
  });
});

describe.each(['market', 'textbook'])('hazard curves under %s conventions', (conventions) => {
  const valuation = valuationOf(conventions, 0.04, '2008-10-10');
  const quoted = (spreads) =>
    Object.entries(spreads).map(([tenor, bp]) => ({
      tenor,
      spread: bp / 1e4,
      contract: valuation.singleName({ tenor }),
    }));

  test.each([
    ['unordered', { '10Y': 120, '1Y': 30, '5Y': 90 }],
    ['distressed and inverted', { '6M': 12000, '1Y': 10500, '3Y': 9000 }],
    ['riskless', { '5Y': 0 }],
  ])('%s quotes are repriced', (_, spreads) => {
    const quotes = quoted(spreads);
    const { curve, misses } = bootstrapHazard(quotes, 0.4);
    expect(misses).toEqual([]);
    expectNear(
      quotes.map(({ contract }) => parSpread(cdsLegs(contract, curve, 0.4))),
      quotes.map(({ spread }) => spread),
      { rel: 1e-9 },
    );
  });

  test('a negative hazard is floored and reported by name and tenor, and the pool still reprices the index', () => {
    const names = [...unequalNames(20), { name: 'Steep', spreads: { '3Y': 0.08, '5Y': 0.02 } }];
    const { pool, contract, remarks } = buildMarket({
      conventions,
      rates: 0.04,
      date: '2008-10-10',
      tenor: '5Y',
      pool: { names },
      indexSpread: 0.009,
    });
    expect(textsOf(remarks)[0]).toMatch(/^Steep: the 5Y quote .* negative hazard/);
    expect(pool.credits.at(-1).hazard.rates[1]).toBe(0);
    expectNear(poolSpread(pool, contract), 0.009, { rel: 1e-9 });
  });
});

test('the textbook spread has its closed form', () => {
  const [survival, half] = [Math.exp(-0.02 / 4), Math.exp(0.04 / 8)];
  const spread = (0.6 * (1 - survival) * half) / (survival / 4 + ((1 - survival) * half) / 8);
  expectNear(priceCds({ ...TEXTBOOK, tenor: '5Y', spread, coupon: 0 }).hazard, 0.02, { abs: 1e-12 });
});
