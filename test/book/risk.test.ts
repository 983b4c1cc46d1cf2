import { expect, test } from 'vitest';
import { holdingRisk, riskTotals } from '../../src/book/risk.ts';
import { numbered } from '../../src/market/trade.ts';
import { dealRisk } from '../../src/valuation/dealRisk.ts';
import { expectNear } from '../helpers.ts';
import { bookOf, EUROPE, MATURITY, moved, trade } from './books.ts';

const TODAY = moved(EUROPE, 0);
const TRADES = [
  trade('equity', { notional: -1e7 }),
  trade('thin', { attach: 0.04, detach: 0.08, notional: 2e7 }),
  trade('senior', { attach: 0.12, detach: 1, notional: 5e7 }),
  trade('index', { detach: 1, notional: 3e7 }),
  trade('bespoke', { attach: 0.03, detach: 0.07, names: 80, poolSpread: 0.007 }),
];
const liveOf = (trades) => bookOf(trades, [TODAY]).live[0];

test.each(TRADES.filter(({ id }) => id !== 'index'))(
  'the risk of the $id trade is that of the same deal on Price',
  (own) => {
    const { attach, detach, notional, coupon, names, poolSpread } = own;
    const pool = names && { count: names, spread: poolSpread };
    const deal = dealRisk({ quotes: TODAY, rates: 0.03, maturity: MATURITY, attach, detach, notional, coupon, pool });
    const figures = (risk) => [
      risk.indexEquivalent,
      risk.spread01,
      risk.correlation01,
      risk.rate01,
      risk.carry,
      risk.theta,
      risk.names[0].jumpToDefault,
    ];
    expectNear(figures(holdingRisk(liveOf([own])).trades[0]), figures(deal), { rel: 1e-4, abs: 0.01 });
  },
);

test('the index is its own equivalent, and its rate risk is that of valuing it on a higher curve', () => {
  const valueAt = (rate) => bookOf([TRADES[3]], [TODAY], { rates: rate }).positions[0].value;
  const [risk] = holdingRisk(liveOf([TRADES[3]])).trades;
  expectNear([risk.indexEquivalent, risk.correlation01, risk.carry], [3e7, 0, -3e5 / 360], { abs: 0.01 });
  expectNear(risk.rate01, valueAt(0.0301) - valueAt(0.03), { abs: 0.01 });
});

test.each(['index', 'tranches'])(
  'the hedge in the %s costs nothing at the mid, and leaves only its rounding',
  (kind) => {
    const before = holdingRisk(liveOf(TRADES));
    const { live, positions } = bookOf([...TRADES, ...numbered(before.hedges[kind], TRADES)], [TODAY]);
    expect(live).toHaveLength(1);
    for (const {
      profit,
      trade: { notional },
    } of positions.slice(TRADES.length))
      expectNear(profit / notional, 0, { abs: 1e-10 });
    const { byIndex, byStrike } = riskTotals([holdingRisk(live[0])]);
    expect(Math.abs(riskTotals([before]).byIndex[0].spread01)).toBeGreaterThan(1e3);
    expectNear(byIndex[0].spread01, 0, { abs: 5 });
    if (kind === 'tranches')
      expectNear(
        byStrike.map(({ change }) => change),
        [0, 0, 0],
        { abs: 10 },
      );
  },
);

test('the joint copula values quoted tranches at their quotes, and the index at its level', () => {
  const trades = [TRADES[0], TRADES[3], TRADES[1]];
  const [positions, values] = ['skew', 'joint'].map((model) => bookOf(trades, [TODAY], { model: { model } }).positions);
  expectNear(
    values.slice(0, 2).map(({ value }) => value),
    positions.slice(0, 2).map(({ value }) => value),
    { abs: 1e-6 },
  );
  expectNear(values[2].mark, positions[2].mark, { abs: 0.01 });
  expect(values.map(({ source }) => source)).toEqual(['quote', 'quote', 'model']);
});
