// A tranche's value from one path of hazards to another: what the quotes can hedge of it, and how far they leave it open.
import type { JointFit } from '../../copulas/joint/fit.ts';
import { loadingsOf } from '../../copulas/joint/covariance.ts';
import { pathLegsOn, valueSum, legsUnder } from '../../copulas/joint/pathSums.ts';
import type { PriorName } from '../../copulas/joint/prior.ts';
import { unspanned } from '../../copulas/joint/spanning.ts';
import { parSpread } from '../../market/legs.ts';
import { type Strikes, trancheLabel } from '../../market/quotes.ts';
import { assumption, type Remark } from '../../market/remarks.ts';
import { percentText } from '../../market/units.ts';
import { extent } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import type { Loadings } from '../../math/loadings.ts';
import type { JointTarget } from './target.ts';

/** Of a pool that follows two indices, these are the legs on the first part alone. */
const trancheLegs = ({ chain, engine, table }: JointTarget, tranche: Strikes) =>
  pathLegsOn(chain.knots)(engine.schedule, [table.tranche(tranche)])[0];

/** Of protection bought at a coupon, per unit outstanding. */
export const valueLoadings = (target: JointTarget, tranche: Strikes, coupon: number): Loadings =>
  loadingsOf(target.chain, valueSum(trancheLegs(target, tranche), 0, coupon));

/** A regression holds only at the fit's optimum. */
export const checkConverged = ({ tilt }: JointFit): void =>
  demand(tilt.converged, "The joint copula's search did not converge, so its covariances cannot be relied on.");

/** How far the quotes leave a price open. */
export interface Leeway {
  /** The par spread may be this many times lower or higher. */
  factor: number;
  /** The risk that no quote follows. Two prices are wrong together as far as theirs are alike. */
  residual: Loadings;
}

/**
 * The logarithm of the factor is a power of the standard deviation that no quote follows, over the value of the protection.
 * These were chosen so that the range holds four in five real quotes that are left out: see docs/evidence/validation.md.
 */
const LEEWAY_SCALE: Record<PriorName, number> = { learned: 0.25, even: 0.7 };
const LEEWAY_POWER = 0.75;
/** Far in the tail that ratio has no bound, so the logarithm levels off here. */
const MOST_LEEWAY = 2.5;

export function leewayOf(fit: JointFit, target: JointTarget, tranche: Strikes): Leeway {
  checkConverged(fit);
  const legs = trancheLegs(target, tranche);
  const mean = legsUnder(target.chain, legs);
  const { residual, deviation } = unspanned(fit, loadingsOf(target.chain, valueSum(legs, 0, parSpread(mean))));
  const width = mean.protection > 0 ? LEEWAY_SCALE[fit.prior] * (deviation / mean.protection) ** LEEWAY_POWER : 0;
  return { factor: Math.exp(MOST_LEEWAY * Math.tanh(width / MOST_LEEWAY)), residual };
}

/** A senior from a quoted strike to 100% is fixed all the same, by its own quote or by the index less the others. */
export function lastStrikeRemarks({ quotes }: JointFit, tranche: Strikes): Remark[] {
  const strikes = quotes.flatMap(({ quote }) => [quote.attach, quote.detach]);
  const last = extent([0, ...strikes.filter((strike) => strike < 1)]).high;
  const isFixed = (strike: number) => strike <= last + 1e-9 || (strike === 1 && strikes.includes(1));
  if (isFixed(tranche.attach) && isFixed(tranche.detach)) return [];
  const text = `${trancheLabel(tranche)} reaches above the last quoted strike, ${percentText(last, 1)}. The quotes do not fix its price, which rests on the prior: go by its range.`;
  return [assumption('above-last-strike', text)];
}
