// A pool under a copula at any correlation: what one correlation and a skew of them have in common.
import { MAX_CORRELATION } from '../../copulas/gaussian.ts';
import type { Degrees } from '../../copulas/studentT.ts';
import type { BaseTranche } from '../../loss/engine.ts';
import type { Market } from '../../market/market.ts';
import { POINT } from '../../market/units.ts';
import { Memo } from '../../math/memo.ts';
import { copulaModel, type CorrelationModel } from '../../tranches/model.ts';
import type { BaseTranches } from '../../tranches/skewCurve.ts';
import type { PoolModel } from '../model.ts';
import { type NameEffects, withCurves, withEffect } from '../nameEffects.ts';
import { GAUSSIAN_SWEEPS } from './gaussianEffects.ts';

/** Base tranches are kept, since a book's trades share their strikes. */
export function correlatedPool(market: Market, degrees?: Degrees): CorrelationModel {
  const model = copulaModel(market, degrees);
  const bases = new Memo<BaseTranche>(Infinity);
  return {
    ...model,
    baseTranche: (correlation, strike) =>
      bases.get(`${correlation} ${strike}`, () => model.baseTranche(correlation, strike)),
  };
}

/**
 * The pool with the correlation at each strike higher by so many points. It is linear in them, so one more pricing of
 * a strike serves every reshaping. At the top of the range that pricing is a point lower.
 */
export function withPointsAdded(model: CorrelationModel, pointsAt: (strike: number) => number): CorrelationModel {
  const baseTranche = (correlation: number, strike: number): BaseTranche => {
    const base = model.baseTranche(correlation, strike);
    const points = model.engine.currentStrike(strike) === 1 ? 0 : pointsAt(strike);
    if (points === 0) return base;
    const sign = correlation + POINT <= MAX_CORRELATION ? 1 : -1;
    const other = model.baseTranche(correlation + sign * POINT, strike);
    const moved = (path: 'lost' | 'retired') =>
      base[path].map((amount, date) => amount + sign * points * (other[path][date] - amount));
    return { notional: base.notional, lost: moved('lost'), retired: moved('retired') };
  };
  return { ...model, baseTranche };
}

/** The fast path by name, where there is one. `basesOff` builds the model's base tranches from the pool's. */
export function gaussianNameMoves(
  market: Market,
  model: CorrelationModel,
  basesOff: (model: CorrelationModel) => BaseTranches,
): PoolModel['nameMoves'] {
  const sweep = GAUSSIAN_SWEEPS[market.recoveryModel];
  if (!sweep || market.pool.isLarge) return undefined;
  return (widened) => {
    const effectsAt = sweep(model.engine, withCurves(market.pool, widened));
    const swept = new Memo<NameEffects>(Infinity);
    const after = (move: keyof NameEffects, credit: number) =>
      basesOff({
        ...model,
        baseTranche(correlation, strike) {
          const cap = model.engine.currentStrike(strike);
          const effects = swept.get(`${correlation} ${cap}`, () => effectsAt(correlation, cap));
          return withEffect(model.baseTranche(correlation, strike), effects[move], credit);
        },
      });
    return (credit) => ({ wider: after('wider', credit), defaulted: after('defaulted', credit) });
  };
}
