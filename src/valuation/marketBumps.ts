// One market with its hazard rates or one of its names moved.
import { namedPool, type PoolName } from '../market/buildPool.ts';
import { type Curve, flatCurve } from '../market/curve.ts';
import { quotedSpread, tradedAt } from '../market/indices/level.ts';
import { upfrontOver } from '../market/legs.ts';
import { levelBasisOf, type Market } from '../market/market.ts';
import {
  type Credit,
  indexLegs,
  nameCount,
  type Pool,
  poolSpread,
  scaleHazards,
  solveHazardScale,
} from '../market/pool.ts';
import { BASIS_POINT, bpText } from '../market/units.ts';
import { demand } from '../math/errors.ts';
import { memoised } from '../math/memo.ts';

/** The market on another pool. A model with its own recoveries then keeps that pool's spread. */
export const withPool = (market: Market, pool: Pool): Market => ({
  ...market,
  pool,
  indexSpread:
    market.recoveryModel === 'hamilton' && market.indexSpread !== undefined
      ? poolSpread(pool, market.contract)
      : undefined,
});

/** No factor moves a hazard rate of zero, so a riskless pool is scaled from a small one. */
function scalable(pool: Pool): Pool {
  if (pool.credits.some(({ hazard }) => hazard.rates.some((rate) => rate > 0))) return pool;
  return { ...pool, credits: pool.credits.map((credit) => ({ ...credit, hazard: flatCurve(BASIS_POINT) })) };
}

export const withHazardsScaled = (market: Market, factor: number): Market =>
  withPool(market, scaleHazards(scalable(market.pool), factor));

/** The factor on all hazards that takes the pool to a quoted spread. */
export function factorForSpread(market: Market, quoted: number): number {
  const pool = scalable(market.pool);
  const { spread, upfront } = tradedAt(quoted, levelBasisOf(market));
  const legsAt = (factor: number) => indexLegs(scaleHazards(pool, factor), market.contract);
  const root = solveHazardScale(legsAt, spread, 1, upfront);
  demand(root.converged, `No factor on the hazards gives a spread of ${bpText(quoted)}.`);
  return root.x;
}

/** The spread at which the pool would be quoted. */
export const quotedSpreadOf = memoised((market: Market): number => {
  const { pool, contract, terms } = market;
  if (terms?.coupon === undefined) return poolSpread(pool, contract);
  const indexUpfront = upfrontOver(terms.coupon, indexLegs(pool, contract));
  return quotedSpread({ indexUpfront }, levelBasisOf(market)) ?? NaN;
}, new WeakMap());

/** A name with each of its spreads moved. None goes below zero. */
export const withSpreads = (name: PoolName, move: (spread: number) => number): PoolName => ({
  ...name,
  spreads: Object.fromEntries(
    Object.entries(name.spreads).map(([tenor, spread]) => [tenor, Math.max(move(spread), 0)]),
  ),
});

/** Every maturity on one date's names shares their list, and so their wider curves. */
const widenedPools = new WeakMap<PoolName[], Map<number, Pool>>();

/** Each credit's hazard curve with all its spreads wider, under the same scaling to the index. */
export function widenedCurves(market: Market, by = BASIS_POINT): Curve[] {
  const { names, valuation, recovery, scaling } = market;
  const curvesOf = (pool: Pool, factor: number) => scaleHazards(pool, factor).credits.map(({ hazard }) => hazard);
  if (!names) return curvesOf(scalable(market.pool), factorForSpread(market, quotedSpreadOf(market) + by));
  const known = widenedPools.get(names) ?? new Map<number, Pool>();
  const wider = (name: PoolName) => withSpreads(name, (spread) => spread + by);
  const widened = known.get(by) ?? namedPool(names.map(wider), valuation, recovery).pool;
  widenedPools.set(names, known.set(by, widened));
  return curvesOf(widened, scaling?.factor ?? 1);
}

/** The pool with one name of a credit replaced. */
export function withName(pool: Pool, at: number, replacement: Credit): Pool {
  const { count } = pool.credits[at];
  const rest = count > 1 ? [{ ...pool.credits[at], count: count - 1 }] : [];
  return { ...pool, credits: pool.credits.toSpliced(at, 1, ...rest, { ...replacement, count: 1 }) };
}

/** The pool after one name of a credit has defaulted. The last name stays listed, with nothing surviving. */
export function afterDefault(pool: Pool, at: number, recovery = pool.credits[at].recovery): Pool {
  const { count, weight } = pool.credits[at];
  const realisedLoss = pool.realisedLoss + pool.surviving * weight * (1 - recovery);
  if (nameCount(pool) === 1) return { ...pool, realisedLoss, surviving: 0 };
  const others = pool.credits.toSpliced(at, 1, ...(count > 1 ? [{ ...pool.credits[at], count: count - 1 }] : []));
  return {
    ...pool,
    credits: others.map((credit) => ({ ...credit, weight: credit.weight / (1 - weight) })),
    realisedLoss,
    surviving: pool.surviving * (1 - weight),
  };
}
