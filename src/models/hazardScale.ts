// How a model with hazard rates of its own follows a moved market: all of them scale by one factor, until the pool's
// value has changed by as much as the market's. Deltas weighted by width then add up to 1.
import { type Legs, parSpread, upfrontOver } from '../market/legs.ts';
import type { Market } from '../market/market.ts';
import { indexLegs, solveHazardScale } from '../market/pool.ts';
import { demand } from '../math/errors.ts';
import type { ModelSpec } from './spec.ts';

/** `modelLegs` are the pool's under the model before the move, and `legsAt` after it, for a factor on the hazards. */
export function scaleToFollow(
  before: Market,
  after: Market,
  modelLegs: Legs,
  legsAt: (factor: number) => Legs,
): number {
  const [then, now] = [before, after].map(({ pool, contract }) => indexLegs(pool, contract));
  const coupon = before.terms?.coupon ?? parSpread(then);
  const upfront = upfrontOver(coupon, modelLegs) + upfrontOver(coupon, now) - upfrontOver(coupon, then);
  const root = solveHazardScale(legsAt, coupon, parSpread(now) / parSpread(then) || 1, upfront);
  demand(root.converged, "No factor on the model's hazard rates follows so large a move in spreads.");
  return root.x;
}

/** The recovery that an implied copula is fitted with: a fixed one, or one that falls as defaults rise. */
export function impliedRecovery(
  { fixedRecovery }: ModelSpec,
  stated: number | 'hamilton' | undefined,
  usual: number,
): number | 'hamilton' {
  return (fixedRecovery ?? typeof stated === 'number') ? usual : 'hamilton';
}

/** A reshaping makes the paths on which a quoted tranche is wiped out this much likelier, in proportion. */
export const TILT = 0.02;
