// What must hold under every model, with and without past defaults. The full tier runs each over 100 cases or more.
import fc from 'fast-check';
import { describe, expect } from 'vitest';
import { totalOf } from '../../src/book/ledger.ts';
import { flaggedTrades } from '../../src/book/modelRisk.ts';
import { holdingRisk, riskTotals } from '../../src/book/risk.ts';
import { stressBook } from '../../src/book/stress.ts';
import { numbered } from '../../src/market/trade.ts';
import { sum } from '../../src/math/arrays.ts';
import { dealRisk } from '../../src/valuation/dealRisk.ts';
import { priceTranches } from '../../src/valuation/price.ts';
import { RISK_PARTS } from '../../src/valuation/risk.ts';
import { expectNear } from '../helpers.ts';
import { FULL, testProperty } from '../tiers.ts';
import { bookUnder, dealOf, EVERY_MODEL, indexTrades, quotes, TENORS, trades } from './markets.ts';

const CASES = { quick: 1, full: 8 };
const MARKETS = EVERY_MODEL.flatMap((model) => [false, true].map((hasDefaults) => ({ model, hasDefaults })));

function properties({ model, hasDefaults }, offset) {
  const today = () => quotes({ hasDefaults });
  const book = (own, sets = today()) => bookUnder(model, own, sets);
  const changeUnder = (live, stress) => sum(stressBook({ book: live, stress }).profits);
  // Each market draws other trades.
  const holds = (name, arbitrary, check) =>
    testProperty(name, CASES, ({ seed, numRuns }) =>
      fc.assert(fc.property(arbitrary, check), { seed: seed + 10 * offset, numRuns, endOnFailure: true }),
    );

  holds('Price and Book agree, and a deal booked at its price shows no profit', trades, (trade) => {
    const deal = dealOf(trade, today(), model);
    const [{ upfront, source }] = priceTranches(deal).tranches;
    const { positions, live } = book([{ ...trade, upfront }]);
    const onPrice = dealRisk(deal);
    const { trades: risks, hedges } = holdingRisk(live[0]);
    expectNear([positions[0].profit, positions[0].value], [0, onPrice.value], { abs: 1e-3 });
    expect(positions[0].source).toBe(source);
    for (const part of RISK_PARTS) expectNear(risks[0][part], onPrice[part], { rel: 1e-9, abs: 1e-6 });
    expect(hedges).toEqual(onPrice.hedges);
  });

  holds('a booked hedge costs nothing and leaves no first-order risk', trades, (trade) => {
    const bare = holdingRisk(book([trade]).live[0]);
    const [{ spread01, correlationByStrike }] = bare.trades;
    const exposure = sum(correlationByStrike.map(({ change }) => Math.abs(change)));
    for (const [kind, legs] of Object.entries(bare.hedges)) {
      const { live, positions } = book([trade, ...numbered(legs, [trade])]);
      for (const { profit, trade: own } of positions) expectNear(profit / own.notional, 0, { abs: 1e-7 });
      const { byTenor, byStrike } = riskTotals([holdingRisk(live[0])]);
      // Legs are rounded to 1,000, which is worth about 0.2 for a basis point of the index.
      for (const left of byTenor) expectNear(left.spread01, 0, { abs: 0.5 });
      expectNear(changeUnder(live[0], { spreads: 0.001 }), 0, { abs: 0.1 + 0.002 * Math.abs(spread01) });
      if (kind === 'tranches') for (const { change } of byStrike) expectNear(change, 0, { abs: 20 + 1e-3 * exposure });
    }
  });

  // Risk holds the model, and the next day fits it afresh. The two agree as far as the quotes fix the model: only base
  // correlation has a rule above the last strike, and one correlation misses the quotes, which a bespoke pool then feels.
  const fixedByQuotes = trades.filter(
    ({ detach, poolSpread }) => (detach <= 0.24 || model === 'skew') && !(poolSpread && model === 'gaussian'),
  );
  holds('risk predicts the profit of a small move, tenor by tenor', fixedByQuotes, (trade) => {
    const { byTenor, spread01 } = holdingRisk(book([trade]).live[0]).trades[0];
    const [{ value }] = book([trade]).positions;
    const profits = Object.keys(TENORS).map((tenor) => {
      // One tenor of the index widens 1 bp, its tranches follow by their deltas, and the model is fitted afresh.
      const moved = today().map((set) => {
        if (set.tenor !== tenor) return set;
        const units = set.tranches.map((quote, i) => ({
          ...trade,
          ...quote,
          id: `Q${i}`,
          maturity: TENORS[tenor],
          notional: 1,
          spread: undefined,
          names: undefined,
          poolSpread: undefined,
        }));
        const { live, positions } = book(units);
        const gains = stressBook({ book: live[0], stress: { spreads: 1e-4 / set.indexSpread } }).profits;
        const tranches = set.tranches.map((quote, i) => ({
          ...quote,
          upfront: quote.upfront + gains[i] / positions[i].outstanding,
        }));
        return { ...set, indexSpread: set.indexSpread + 1e-4, tranches };
      });
      // The bespoke pool's spread is of the day before, when the market was today's.
      const before = today().map((set) => ({ ...set, date: '2025-03-31' }));
      const valueOn = (sets) => book([{ ...trade, date: before[0].date }], [...before, ...sets]).positions[0].value;
      return trade.poolSpread ? valueOn(moved) - valueOn(today()) : book([trade], moved).positions[0].value - value;
    });
    expectNear(sum(profits), spread01, { rel: 0.1 });
    // The joint copula ties its tenors together, so it shares a move between them less exactly than it totals it.
    expectNear(
      profits.map((profit) => profit / sum(profits)),
      Object.keys(TENORS).map((tenor) => (byTenor.find((own) => own.tenor === tenor)?.spread01 ?? 0) / spread01),
      { abs: model === 'joint' ? 0.2 : 0.1 },
    );
  });

  holds(
    'the parts of a tranche add up to it, in value and in risk',
    fc.tuple(trades, fc.integer({ min: 3, max: 9 })),
    ([trade, tenths]) => {
      const { attach, detach, notional } = trade;
      const cut = attach + ((detach - attach) * tenths) / 10;
      const parts = [
        { ...trade, id: 'below', detach: cut, notional: (notional * tenths) / 10 },
        { ...trade, id: 'above', attach: cut, notional: notional * (1 - tenths / 10) },
      ];
      const { positions, live } = book([{ ...trade, notional: -notional }, ...parts]);
      expectNear(sum(positions.map(({ value }) => value)), 0, { abs: 0.01 });
      const { byIndex, byName } = riskTotals([holdingRisk(live[0])]);
      for (const part of ['spread01', 'rate01', 'carry', 'theta']) expectNear(byIndex[0][part], 0, { abs: 0.01 });
      expectNear(byName[0].spread01, 0, { abs: 0.01 });
    },
  );

  holds('the parts of profit add up to the cash, through a default', trades, (trade) => {
    const later = quotes({ day: 3, widening: 1.1, correlation: 0.4, hasDefaults: true });
    const [first] = book([trade]).positions;
    const { positions, days } = book([{ ...trade, upfront: 0.02 }], [...today(), ...later]);
    const [{ parts, profit, value, remarks }] = positions;
    const paidBy = (loss) => Math.min(Math.max(loss - trade.attach, 0) / (trade.detach - trade.attach), 1);
    const defaults = hasDefaults || trade.poolSpread ? 0 : trade.notional * paidBy(0.012);
    expectNear(profit, value - first.outstanding * (0.02 + (0.01 * 3) / 360) + defaults, { abs: 0.01 });
    expectNear([totalOf(parts), sum(days.map((day) => day.profit))], [profit, profit], { abs: 0.01 });
    expect(remarks.map(({ code }) => code)).not.toContain('unexplained-move');
    expect(parts.spread * trade.notional).toBeGreaterThan(0);
  });

  holds('a mark that holds an arbitrage is flagged', indexTrades, (trade) => {
    const { attach, detach, maturity } = trade;
    const unit = { ...trade, notional: 1, coupon: 0 };
    const shorter = new Date(maturity);
    shorter.setUTCMonth(shorter.getUTCMonth() - 3);
    const others = [
      { ...unit, id: 'shorter', maturity: shorter.toISOString().slice(0, 10) },
      ...(attach > 0 ? [{ ...unit, id: 'junior', attach: Math.max(2 * attach - detach, 0), detach: attach }] : []),
    ];
    const { positions, live } = book([unit, ...others]);
    const [own, sooner, junior = Infinity] = positions.map(({ mark }) => mark ?? Infinity);
    const hasArbitrage = positions[0].source === 'model' && Math.max(-own, sooner - own, own - junior) > 5e-6;
    expect(flaggedTrades(live[0]).some(({ id }) => id === 'T')).toBe(hasArbitrage);
  });
}

/** The models that most books are marked by, on both kinds of pool. */
const QUICK = ['skew true', 'joint false', 'implied true'];

MARKETS.forEach((market, offset) =>
  describe(
    `under ${market.model}, ${market.hasDefaults ? 'with' : 'without'} past defaults`,
    QUICK.includes(`${market.model} ${market.hasDefaults}`) ? {} : FULL,
    () => properties(market, offset),
  ),
);
