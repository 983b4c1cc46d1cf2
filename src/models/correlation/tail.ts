// Strikes above the last base correlation. Extrapolating correlation there gives negative protection, so the loss that
// the pool has left is shared out instead: it is positive everywhere, falls with seniority, and adds up.
import { sumLegs } from '../../market/legs.ts';
import { once } from '../../math/memo.ts';
import type { CorrelationModel } from '../../tranches/model.ts';
import type { BaseTranches, SkewPoint } from '../../tranches/skewCurve.ts';

/** The slope at the last strike is measured over this share of the tranche below it. */
const SLOPE_SPAN = 0.1;

export interface Tail {
  bases: BaseTranches;
  /** The share of the remaining loss that falls below a strike. */
  shareBelow(strike: number): number;
}

/**
 * A thin tranche's loss falls as a power of its distance from 100%. The power makes it start where the skew leaves off.
 * `below` prices strikes up to the last point, and `seniorBasis` is the protection that a quoted senior adds to the pool's.
 */
export function tailAbove(
  model: CorrelationModel,
  points: SkewPoint[],
  below: BaseTranches,
  seniorBasis: () => number,
): Tail {
  const { engine } = model;
  const top = points[points.length - 1];
  const topNotional = engine.currentStrike(top.strike);
  const atTop = (strike: number) => model.baseTranche(top.correlation, strike);

  const power = once(() => {
    const protectionOf = ({ notional, lost, retired }: ReturnType<BaseTranches>) =>
      notional === 0 ? 0 : sumLegs(engine.schedule, notional, lost, retired).protection;
    const topProtection = protectionOf(atTop(top.strike));
    const slopeFrom = (strike: number) =>
      (topProtection - protectionOf(below(strike))) / (topNotional - engine.currentStrike(strike));
    const previous = points.at(-2)?.strike ?? 0;
    const lastTranche = slopeFrom(previous);
    const mean = (protectionOf(atTop(1)) - topProtection + seniorBasis()) / (1 - topNotional);
    // A spline can run flat into its last strike, which would spread the loss evenly up to 100%.
    const least = Math.min(2 * mean, Math.sqrt(lastTranche * mean));
    const atStrike = slopeFrom(top.strike - SLOPE_SPAN * (top.strike - previous));
    const steepness = Math.min(Math.max(atStrike, least), lastTranche) / mean;
    return steepness > 1 && Number.isFinite(steepness) ? steepness : 1;
  });

  const shareBelow = (strike: number) => {
    const notional = engine.currentStrike(strike);
    if (notional <= topNotional) return 0;
    return notional === 1 ? 1 : 1 - ((1 - notional) / (1 - topNotional)) ** power();
  };

  const bases: BaseTranches = (strike) => {
    if (strike <= top.strike) return below(strike);
    // Recoveries amortise from the top, however the losses are shared.
    const own = atTop(strike);
    const whole = atTop(1).lost;
    const share = shareBelow(strike);
    const lost = atTop(top.strike).lost.map((loss, date) => loss + share * (whole[date] - loss));
    return {
      notional: own.notional,
      lost,
      retired: lost.map((loss, date) => loss + own.retired[date] - own.lost[date]),
    };
  };
  return { bases, shareBelow };
}
