// The index's spread to any maturity, and a bespoke pool that has moved with it.
import { namedPool, type PoolInput } from '../market/buildPool.ts';
import type { Term } from '../market/conventions.ts';
import type { SetInMarket } from '../market/days/marketOn.ts';
import { hasLevel } from '../market/indices/level.ts';
import { buildMarket, type Market, setAtSpread, specOfIndex } from '../market/market.ts';
import { poolSpread } from '../market/pool.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { sum } from '../math/arrays.ts';
import { memoised } from '../math/memo.ts';
import { isQuotedTerm, tenorShares } from './tenors.ts';

/** Equal names give the index's own curve, at a small part of the cost of its members. */
const curveMarketOf = memoised(
  ({ set, options }: SetInMarket): Market =>
    buildMarket(specOfIndex(set, { ...options, pool: hasLevel(set) ? undefined : options.pool })),
  new WeakMap(),
);

/** The quotes with every level as a spread, and every maturity and past default stated, so that none moves with the date. */
export function pinnedQuotes(quotes: SetInMarket): QuoteSet {
  const market = curveMarketOf(quotes);
  const { levels, terms } = market;
  const atSpreads = levels.length > 0 ? setAtSpread(quotes.set, market, levels[0].indexSpread) : quotes.set;
  return { ...atSpreads, maturity: terms?.maturity, factor: terms?.factor, cumulativeLoss: terms?.cumulativeLoss };
}

/** The index's par spread to a term. */
export function indexSpreadTo(tenors: SetInMarket[], term: Term): number {
  const logs = tenorShares(tenors, term).map(({ tenor, weight }) => {
    const { pool, contract, valuation } = curveMarketOf(tenors[tenor]);
    return weight * Math.log(poolSpread(pool, isQuotedTerm(tenors[tenor], term) ? contract : valuation.index(term)));
  });
  return Math.exp(sum(logs));
}

/** A bespoke pool with every spread times a ratio. `index` turns any upfronts into spreads first. */
export function poolTimes(pool: PoolInput, ratio: number, { valuation, recovery }: Market): PoolInput {
  if (!('names' in pool))
    return {
      ...pool,
      spread: pool.spread && pool.spread * ratio,
      hazard: pool.hazard && pool.hazard * ratio,
    };
  const hasUpfronts = pool.names.some(({ upfronts, defaulted }) => upfronts && !defaulted);
  const names = hasUpfronts ? namedPool(pool.names, valuation, recovery).names : pool.names;
  const times = (spreads: Record<string, number>) =>
    Object.fromEntries(Object.entries(spreads).map(([tenor, spread]) => [tenor, spread * ratio]));
  return { names: names.map((name) => ({ ...name, spreads: times(name.spreads) })) };
}
