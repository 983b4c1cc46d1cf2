// Simulated markets and the whole flow from trades to a ledger, for the book's tests.
import { holdingsOf } from '../../src/book/holdings.ts';
import { inOrderOf, ledgerOf } from '../../src/book/ledger.ts';
import { markChunks, markDays } from '../../src/book/marks.ts';
import { liveBooks } from '../../src/book/live.ts';
import { dayOf, isoDate } from '../../src/market/dates.ts';
import { marketOn } from '../../src/market/days/marketOn.ts';
import { seriesHistories } from '../../src/market/days/seriesHistories.ts';
import { ITRAXX_2025 } from '../helpers.ts';

export const MATURITY = '2029-12-20';
export const dateAt = (day) => isoDate(dayOf('2025-04-01') + day);

export const EUROPE = {
  ...ITRAXX_2025,
  series: 42,
  tranches: ITRAXX_2025.tranches.map((quote, i) => ({
    ...quote,
    upfront: [0.27, 0.04, 0.001, -0.032][i],
    spread: 0.01,
  })),
};

/** The set on a later day, with its index and its junior tranches so much wider. */
export const moved = (set, day, widening = 0, changes = {}) => ({
  ...set,
  date: dateAt(day),
  indexSpread: set.indexSpread * (1 + widening),
  tranches: set.tranches.map((quote, i) => ({
    ...quote,
    upfront: quote.upfront + widening * [0.2, 0.08, 0.04, 0.01][i],
  })),
  ...changes,
});

export const trade = (id, changes = {}) => ({
  id,
  date: dateAt(0),
  index: 'iTraxx',
  maturity: MATURITY,
  attach: 0,
  detach: 0.03,
  notional: 1e7,
  coupon: 0.01,
  upfront: 0.25,
  ...changes,
});

export function bookOf(
  trades,
  sets,
  {
    date = sets.at(-1).date,
    pools = [],
    curves = [],
    defaults,
    rates = 0.03,
    chunksOf = markChunks,
    model,
    indexNames,
  } = {},
) {
  const loaded = { sets, pools, curves, defaults, overrides: [], assumptions: { rates, indexNames } };
  const holdings = holdingsOf(trades, {
    sets,
    model,
    marketOf: (set) => marketOn(loaded, set),
    seriesOf: (index) => seriesHistories(loaded, index),
    poolEditions: (file) => pools.filter((pool) => pool.file === file),
  });
  const ledger = ledgerOf(holdings, chunksOf(holdings, date).flatMap(markDays), date);
  return {
    holdings,
    days: ledger.days,
    defaults: ledger.defaults,
    positions: inOrderOf(trades, ledger.positions),
    live: liveBooks(holdings, ledger),
  };
}
