// Simulated quotes at two tenors that are free of arbitrage, and random trades on them.
import fc from 'fast-check';
import { marketOn } from '../../src/market/days/marketOn.ts';
import { memoised } from '../../src/math/memo.ts';
import { MODELS } from '../../src/models/registry.ts';
import { priceTranches } from '../../src/valuation/price.ts';
import { bookOf, dateAt } from '../book/books.ts';
import { ladder } from '../helpers.ts';

export const EVERY_MODEL = MODELS.map(({ name }) => name);
export const [RATES, NAMES] = [0.03, 50];
export const TENORS = { '3Y': '2027-12-20', '5Y': '2029-12-20' };
const LEVELS = { '3Y': 0.008, '5Y': 0.011 };
const STRIKES = ladder(0, 6, 12, 24);

/** Priced by a Student-t copula, so that they have a skew. With `hasDefaults`, one name of the fifty has gone. */
export const quotesOn = memoised((key) => {
  const { day = 0, widening = 1, correlation = 0.35, hasDefaults } = JSON.parse(key);
  const sets = Object.keys(TENORS).map((tenor) => ({
    date: dateAt(day),
    index: 'iTraxx',
    series: 42,
    tenor,
    indexSpread: LEVELS[tenor] * widening,
    ...(hasDefaults && { factor: 0.98, cumulativeLoss: 0.012 }),
    tranches: STRIKES.map((strikes) => ({ ...strikes, upfront: 0.01, spread: 0.01 })),
  }));
  const model = { model: 'gaussian', correlation, degrees: { factor: 5, own: 5 } };
  return sets.map((set) => {
    const { tranches } = priceTranches({
      ...requestOn(sets),
      ...model,
      tenor: set.tenor,
      tranches: STRIKES,
      coupon: 0.01,
    });
    return {
      ...set,
      tranches: tranches.map(({ attach, detach, upfront }) => ({ attach, detach, upfront, spread: 0.01 })),
    };
  });
});

export const quotes = (market = {}) => quotesOn(JSON.stringify(market));

export function requestOn(sets) {
  const loaded = { sets, pools: [], curves: [], overrides: [], assumptions: { rates: RATES, indexNames: NAMES } };
  const [first, ...otherTenors] = sets.map((set) => marketOn(loaded, set).set);
  return { ...marketOn(loaded, sets[0]).options, quotes: first, otherTenors };
}

export const bookUnder = (model, trades, sets) =>
  bookOf(trades, sets, { model: { model }, rates: RATES, indexNames: NAMES });

/** The same trade as Price asks for it. */
export const dealOf = ({ attach, detach, maturity, notional, coupon, names, poolSpread }, sets, model) => ({
  ...requestOn(sets),
  model,
  maturity,
  pool: { count: names, spread: poolSpread },
  attach,
  detach,
  tranches: [{ attach, detach }],
  notional,
  coupon,
});

const strikes = fc.oneof(
  fc.constantFrom(...STRIKES),
  fc
    .tuple(fc.integer({ min: 0, max: 28 }), fc.integer({ min: 3, max: 12 }))
    .map(([attach, width]) => ({ attach: attach / 100, detach: (attach + width) / 100 })),
);

export const indexTrades = fc
  .tuple(strikes, fc.constantFrom(...Object.values(TENORS), '2028-06-20', '2029-03-20'), fc.constantFrom(1e7, -2e7))
  .map(([own, maturity, notional]) => ({
    id: 'T',
    date: dateAt(0),
    index: 'iTraxx',
    series: 42,
    ...own,
    maturity,
    notional,
    coupon: 0.01,
  }));

export const trades = fc
  .tuple(indexTrades, fc.constantFrom({}, {}, { names: 40, poolSpread: 0.014 }))
  .map(([trade, pool]) => ({ ...trade, ...pool }));
