// Markets with one input moved.
import { quotingRecovery } from '../../market/assumptions.ts';
import type { Curve } from '../../market/curve.ts';
import { buildMarket, type Market, type MarketRequest } from '../../market/market.ts';
import { indexLegs, poolSpread, scaleHazards, solveHazardScale } from '../../market/pool.ts';
import { bpText } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';

export const BASIS_POINT = 1e-4;
export const POINT = 0.01;

/** The factor on all hazards that takes the pool's spread to another. */
export function factorForSpread({ pool, contract }: Market, spread: number): number {
  const root = solveHazardScale((factor) => indexLegs(scaleHazards(pool, factor), contract), spread);
  demand(root.converged, `No factor on the hazards gives a spread of ${bpText(spread)}.`);
  return root.x;
}

/** Each credit's hazard curve with all its spreads 1 bp wider, under the same scaling to the index. */
export function widenedCurves(request: MarketRequest, market: Market): Curve[] {
  const { pool: input = {} } = request;
  const wider = (spreads: Record<string, number>) =>
    Object.fromEntries(Object.entries(spreads).map(([tenor, spread]) => [tenor, spread + BASIS_POINT]));
  const pool =
    'names' in input
      ? { names: input.names.map((name) => ({ ...name, spreads: wider(name.spreads) })) }
      : { count: input.count, spread: poolSpread(market.pool, market.contract) + BASIS_POINT };
  const widened = buildMarket({ ...request, pool, indexSpread: undefined }).pool;
  return scaleHazards(widened, market.scaling?.factor ?? 1).credits.map(({ hazard }) => hazard);
}

/** Equal names by their spread, so that it and not the hazard is what the other bumps hold fixed. */
export function bySpreads(request: MarketRequest, { pool, contract }: Market): MarketRequest {
  const { pool: input = {} } = request;
  return 'names' in input || input.hazard === undefined
    ? request
    : { ...request, pool: { count: input.count, spread: poolSpread(pool, contract) } };
}

/** Past defaults keep the recoveries that they had. */
export function withRecoveriesMoved(request: MarketRequest, move: number): MarketRequest {
  const { pool } = request;
  const usual = quotingRecovery(request.recovery);
  const names =
    pool && 'names' in pool
      ? pool.names.map((name) => ({ ...name, recovery: (name.recovery ?? usual) + (name.defaulted ? 0 : move) }))
      : undefined;
  return { ...request, recovery: usual + move, pool: names ? { names } : pool };
}
