// Tilting the joint copula's paths by their cumulative hazard at any date.
import { tabulate } from '../../math/arrays.ts';
import { type Chain, chainOf, edgesOf, momentAt } from './chain.ts';
import type { PathSum } from './pathSums.ts';

/** Each path's chance is multiplied by the exponential of the entry for its cumulative hazard at a date. */
export interface DatedTilt {
  years: number;
  /** At each of the points at which losses are tabulated. */
  logFactors: number[];
}

/** A function of the cumulative hazard at one date, given by point, as an amount on the paths. */
export function amountAtDate(knots: number[], years: number, byPoint: ArrayLike<number>): PathSum {
  const { step, below, share } = momentAt(knots, Math.min(years, knots[knots.length - 1]));
  const valueAt = (point: number) => byPoint[Math.min(point, byPoint.length - 1)];
  const last = share.map((along, edge) => (1 - along) * valueAt(below[edge]) + along * valueAt(below[edge] + 1));
  return { constant: 0, steps: [...tabulate(step, (earlier) => new Float64Array(edgesOf(earlier))), last] };
}

/** The paths' chances times the exponential of so many of each amount, and the logarithm of their total. */
export function tiltedChain(
  chain: Chain,
  amounts: PathSum[],
  multipliers: number[],
): { chain: Chain; logTotal: number } {
  const weights = chain.moves.map((chances) => chances.map(Math.log));
  let constant = 0;
  amounts.forEach((amount, at) => {
    constant += multipliers[at] * amount.constant;
    amount.steps.forEach((values, step) => {
      for (let edge = 0; edge < values.length; edge++) weights[step][edge] += multipliers[at] * values[edge];
    });
  });
  const tilted = chainOf(chain.knots, weights);
  return { chain: tilted.chain, logTotal: tilted.logTotal + constant };
}

export function tiltedAtDates(chain: Chain, tilts: DatedTilt[] = []): Chain {
  if (tilts.length === 0) return chain;
  const amounts = tilts.map(({ years, logFactors }) => amountAtDate(chain.knots, years, logFactors));
  const once = tilts.map(() => 1);
  return tiltedChain(chain, amounts, once).chain;
}
