// The rules for marks, each on a case that once broke it.
import { describe, expect, test } from 'vitest';
import { bookRanges, flaggedTrades, rivalInputs, rivalValues } from '../../src/book/modelRisk.ts';
import { holdingRisk, riskTotals } from '../../src/book/risk.ts';
import { numbered } from '../../src/market/trade.ts';
import { sum } from '../../src/math/arrays.ts';
import { dealRisk } from '../../src/valuation/dealRisk.ts';
import { priceTranches } from '../../src/valuation/price.ts';
import { bookOf, dateAt, EUROPE, moved, trade } from '../book/books.ts';
import { expectNear, ITRAXX, ITRAXX_10Y, ladder, unequalNames, withQuote } from '../helpers.ts';

const TODAY = moved(EUROPE, 0);
const marksOf = (trades, sets = [TODAY], options) => bookOf(trades, sets, options).positions.map(({ mark }) => mark);
const expectRising = (values) => values.slice(1).forEach((value, i) => expect(value).toBeGreaterThan(values[i]));

describe('between two quoted tenors', () => {
  const sets = [ITRAXX, ITRAXX_10Y];
  const to = (maturity, changes) =>
    trade(maturity, { date: ITRAXX.date, maturity, attach: 0.03, detach: 0.06, coupon: 0, ...changes });

  test.each(['skew', 'joint', 'implied'])('longer protection is worth more under %s', (model) => {
    const maturities = [2010, 2011, 2012, 2013, 2014].flatMap((year) => [
      `${year}-06-20`,
      `${year}-09-20`,
      `${year}-12-20`,
    ]);
    expectRising(
      marksOf(
        [...maturities, '2015-06-20'].map((maturity) => to(maturity)),
        sets,
        { model: { model } },
      ),
    );
  });

  test('a mark is continuous into each quote', () => {
    const [at5, after5, before10, at10] = marksOf(
      ['2010-06-20', '2010-06-21', '2015-06-19', '2015-06-20'].map((maturity) => to(maturity)),
      sets,
    );
    // A day more of this protection is worth about 0.2% of it.
    expectNear([after5, before10], [at5, at10], { rel: 4e-3 });
  });

  test('risk is on both, and the hedge is in both', () => {
    const { trades, hedges } = holdingRisk(bookOf([to('2012-12-20', { attach: 0, detach: 1 })], sets).live[0]);
    expect(trades[0].byTenor.map(({ tenor }) => tenor)).toEqual(['5Y', '10Y']);
    expect(hedges.index.map(({ tenor, notional }) => [tenor, Math.sign(notional)])).toEqual([
      ['5Y', -1],
      ['10Y', -1],
    ]);
  });
});

describe('above the last strike', () => {
  const parts = ladder(12, 15, 25, 30, 60, 100).map((strikes, i) =>
    trade(`S${i}`, { ...strikes, coupon: 0, notional: 1e8 * (strikes.detach - strikes.attach) }),
  );

  test('protection is positive, falls with seniority, and adds up to the quoted senior', () => {
    const { positions, live } = bookOf(
      [...parts, trade('all', { attach: 0.12, detach: 1, coupon: 0, notional: -88e6 })],
      [TODAY],
    );
    expectRising([
      0,
      ...positions
        .slice(0, -1)
        .map(({ mark }) => mark)
        .reverse(),
    ]);
    expectNear(sum(positions.map(({ value }) => value)), 0, { abs: 0.01 });
    expect(flaggedTrades(live[0])).toEqual([]);
  });

  test('an interpolation that is named keeps its own rule, and its negative protection is flagged', () => {
    const { positions, live } = bookOf([parts[2]], [TODAY], { model: { interpolation: 'spline' } });
    expect(positions[0].mark).toBeLessThan(0);
    expect(flaggedTrades(live[0])[0].remarks[0].code).toBe('negative-spread');
  });
});

describe.each([
  ['one spread', { names: 80, poolSpread: 0.009 }, []],
  ['a dated file', { pool: 'desk' }, [{ file: 'desk', date: dateAt(0), names: unequalNames(20) }]],
  ['an undated file', { pool: 'desk' }, [{ file: 'desk', names: unequalNames(20) }]],
])('a bespoke pool given as %s', (_, pool, pools) => {
  test('moves with the index, so its hedge holds', () => {
    const bespoke = trade('bespoke', { attach: 0.04, detach: 0.08, ...pool });
    const { hedges, trades } = holdingRisk(bookOf([bespoke], [TODAY], { pools }).live[0]);
    const hedged = [bespoke, ...numbered(hedges.index, [])];
    const { days, positions } = bookOf(hedged, [TODAY, moved(EUROPE, 1, 0.05)], { pools });
    expectNear(positions[0].parts.spread, 2.9 * trades[0].spread01, { rel: 0.03 });
    expect(Math.abs(days[1].spread)).toBeLessThan(0.03 * positions[0].parts.spread);
  });
});

test('on unequal recoveries, recovery risk under `pm` is that of recoveries that share no unit', () => {
  const riskAt = (low) => {
    const pool = { names: unequalNames(20, (i) => ({ recovery: i % 4 ? 0.4 : low })) };
    return dealRisk({ quotes: ITRAXX, rates: 0.04, mapping: 'pm', pool, attach: 0.04, detach: 0.08, notional: 1e7 });
  };
  const [round, odd] = [riskAt(0.25), riskAt(0.251)];
  expectNear([round.value, round.recovery01], [odd.value, odd.recovery01], { abs: 2000 });
});

test('a senior that is quoted as a spread is worth that spread less its coupon, on Price as in the book', () => {
  const [senior, notional] = [{ attach: 0.12, detach: 1 }, 1e7];
  const quotes = withQuote(TODAY, TODAY.tranches.length - 1, { upfront: 0, spread: 0.0024 });
  const deal = { quotes, rates: 0.03, coupon: 0.01 };
  const [{ parSpread, annuity }] = priceTranches({ ...deal, tranches: [senior] }).tranches;
  const [booked] = bookOf([trade('senior', { ...senior, notional, coupon: 0.01 })], [quotes], {
    rates: 0.03,
  }).positions;
  const atQuote = notional * (0.0024 - 0.01) * annuity;
  expectNear(parSpread, 0.0024, { abs: 1e-12 });
  expectNear([dealRisk({ ...deal, ...senior, notional }).value, booked.value], [atQuote, atQuote], { abs: 0.01 });
});

test('after defaults a hedge is in original notional, and delta is per unit outstanding', () => {
  const quotes = { ...TODAY, factor: 0.96, cumulativeLoss: 0.024 };
  const { indexEquivalent, delta } = dealRisk({
    quotes,
    rates: 0.03,
    attach: 0,
    detach: 1,
    coupon: 0.01,
    notional: 1e7,
  });
  expectNear([indexEquivalent, delta], [1e7, 1], { rel: 1e-9 });
});

test('a measure that a model cannot give is withheld, with the reason', () => {
  const { recovery01, remarks } = dealRisk({ quotes: ITRAXX, rates: 0.04, model: 'joint', attach: 0.04, detach: 0.08 });
  expect(recovery01).toBeNull();
  expect(remarks.map(({ code }) => code)).toContain('measure-withheld');
});

test('a quoted tranche has the same correlation risk under every model', () => {
  const risks = ['skew', 'joint', 'implied', 'mixture'].map((model) => {
    const { live } = bookOf([trade('equity')], [TODAY], { model: { model } });
    return riskTotals([holdingRisk(live[0])]).byIndex[0].correlation01;
  });
  expectNear(
    risks,
    risks.map(() => risks[0]),
    { rel: 1e-9 },
  );
});

test('a trade that its quote fixes has no range across models, and opposite trades offset in the total', () => {
  const thin = { attach: 0.04, detach: 0.08 };
  const { positions, live } = bookOf(
    [trade('quoted'), trade('long', thin), trade('short', { ...thin, notional: -1e7 })],
    [TODAY],
  );
  const values = rivalInputs(live, positions).flatMap(rivalValues);
  const { trades, totals } = bookRanges(positions, 'Base correlation', values);
  expect([...trades.keys()]).toEqual(['long', 'short']);
  expect(values.map(({ model }) => model)).toEqual(
    expect.arrayContaining(['Joint copula', 'Implied copula, one tenor']),
  );
  const { low, high } = trades.get('long');
  expect(low.value).toBeLessThanOrEqual(positions[1].value);
  expect(high.value - low.value).toBeGreaterThan(1000);
  expectNear([totals.get('EUR').low.value, totals.get('EUR').high.value], [positions[0].value, positions[0].value], {
    abs: 1e-6,
  });
});

test("a quoted tranche at another coupon has a range, which holds another model's mark", () => {
  const trades = [trade('as quoted'), trade('other coupon', { coupon: 0.05 })];
  const { positions, live } = bookOf(trades, [TODAY]);
  const values = rivalInputs(live, positions)
    .filter(({ rival }) => rival.spec.model === 'implied')
    .flatMap(rivalValues);
  const { trades: ranges, totals } = bookRanges(positions, 'Base correlation', values);
  expect([...ranges.keys()]).toEqual(['other coupon']);
  const totalOf = (own) => sum(own.map(({ value }) => value));
  const marked = [positions, bookOf(trades, [TODAY], { model: { model: 'implied' } }).positions].map(totalOf);
  const { low, high } = totals.get('EUR');
  expect(high.value - low.value).toBeGreaterThan(1000);
  expectNear([low.value, high.value], [Math.min(...marked), Math.max(...marked)], { abs: 1e-3 });
});

test("the parts of a quoted tranche offset at the ends of the joint copula's own range", () => {
  const parts = [trade('lower', { attach: 0.03, detach: 0.045 }), trade('upper', { attach: 0.045, detach: 0.06 })];
  const { positions, live } = bookOf(parts, [TODAY], { model: { model: 'joint' } });
  const values = rivalInputs(live, positions)
    .filter(({ rival }) => rival.spec.model === 'joint')
    .flatMap(rivalValues);
  const { trades, totals } = bookRanges(positions, 'Joint copula', values);
  const widthOf = ({ low, high }) => high.value - low.value;
  expect(widthOf(trades.get('lower'))).toBeGreaterThan(1000);
  expect(widthOf(totals.get('EUR'))).toBeLessThan(0.3 * (widthOf(trades.get('lower')) + widthOf(trades.get('upper'))));
});
