// An index trades apart from its members' own curves. Under a model that carries that basis to a bespoke pool of names, the
// pool's market carries it too, so that the whole pool, its tranches and their risk all rest on the same hazard rates.
import type { PoolName } from '../market/buildPool.ts';
import type { Contract, Term } from '../market/conventions.ts';
import type { SetInMarket } from '../market/days/marketOn.ts';
import { buildMarket, type Market, specOfIndex } from '../market/market.ts';
import { poolSpread } from '../market/pool.ts';
import { memoised } from '../math/memo.ts';
import { withinCurves } from '../tranches/joint/bespoke.ts';

export const hasMembers = ([{ options }]: SetInMarket[]): boolean =>
  options.pool !== undefined && 'names' in options.pool;

const unscaledMembers = memoised(
  ({ set, options }: SetInMarket): Market => buildMarket({ ...specOfIndex(set, options), isBespoke: true }),
  new WeakMap(),
);

/** The members' par spread to a term, on their own curves. */
export function membersSpreadTo(tenors: SetInMarket[], term: Term): number {
  const { pool, valuation } = unscaledMembers(tenors[tenors.length - 1]);
  return poolSpread(pool, valuation.index(term));
}

/**
 * The factor on a bespoke pool's hazard rates: that on the members' in `index`, the market of these quotes. Where one pool's
 * curves end sooner than the other's, the index's own curve bridges the gap. `anchor` is the index nearest five years.
 */
export function basisFactor(
  { set, options }: SetInMarket,
  { index, anchor }: Record<'index' | 'anchor', Market>,
  names: PoolName[],
  contract: Contract,
): number {
  if (!index.scaling) return 1;
  const [ofMembers, ofPool] = [index.names ?? [], names].map((own) => withinCurves(anchor, own, contract));
  if (ofMembers.years === ofPool.years) return index.scaling.factor;
  const { pool } = buildMarket(specOfIndex(set, { ...options, pool: undefined, flatIndex: false }));
  return (index.scaling.factor * poolSpread(pool, ofMembers)) / poolSpread(pool, ofPool);
}
