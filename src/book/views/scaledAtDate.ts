// Meeting a chance by scaling the hazard rates up to its date. Where the market is sure of its hazard rate, the least change
// in relative entropy can meet even a mild statement only by a catastrophe.
import { type Chain, distributionAt, LEVELS, pointOfLevel, POINTS } from '../../copulas/joint/chain.ts';
import { type DatedTilt, tiltedAtDates } from '../../copulas/joint/dated.ts';
import { meanOf } from '../../copulas/joint/pathSums.ts';
import { clamp, dot, sum, tabulate } from '../../math/arrays.ts';
import { findRoot } from '../../math/roots.ts';
import { leastChangeOfWeights } from './leastChange.ts';
import type { Condition } from './viewedContract.ts';

const POINTS_PER_LEVEL = pointOfLevel(2) - pointOfLevel(1);
const LEAST_CHANCE = 1e-12;
/** In levels: a factor of about 30 either way. */
const FURTHEST_SHIFT = 24;
/** Where the statement is the number of defaults itself, both ways move it alike, and scaling is taken. */
const AS_FAR = 1.02;

/** The tilt that moves a distribution over points up by any number of levels, which are even in the logarithm. */
function shifter(masses: Float64Array, years: number): (levels: number) => DatedTilt {
  // The last level holds all that lies beyond it, so it says nothing of the shape.
  const logs = tabulate(LEVELS.length - 2, (below) => {
    const nearness = (point: number) => Math.max(1 - Math.abs(point - pointOfLevel(below + 1)) / POINTS_PER_LEVEL, 0);
    return Math.log(sum(masses.map((mass, point) => mass * nearness(point))) + LEAST_CHANCE);
  });
  const logAt = (position: number) => {
    const within = clamp(position, 0, logs.length - 1);
    const below = Math.min(Math.floor(within), logs.length - 2);
    return logs[below] + (within - below) * (logs[below + 1] - logs[below]);
  };
  return (levels) => ({
    years,
    logFactors: tabulate(POINTS.length, (point) => {
      const position = Math.min((point - 1) / POINTS_PER_LEVEL, logs.length - 1);
      return Number((logAt(position - levels) - logAt(position)).toFixed(4));
    }),
  });
}

/** Undefined where no factor meets the condition, or where the least change alone moves the expected defaults less, as for a rare event. */
export function scaledAtDate(chain: Chain, { amount, dated }: Condition): DatedTilt | undefined {
  if (!dated) return undefined;
  const { years, byPoint } = dated;
  const masses = distributionAt(chain, years);
  const shifted = shifter(masses, years);
  const rises = byPoint[byPoint.length - 1] > byPoint[0];
  const search = { low: -FURTHEST_SHIFT, high: FURTHEST_SHIFT, guess: 0, rises, tolerance: 1e-4 };
  const root = findRoot((levels) => meanOf(tiltedAtDates(chain, [shifted(levels)]), amount), search);
  if (!root.converged) return undefined;

  const tilt = shifted(root.x);
  const defaulted = POINTS.map((hazard) => -Math.expm1(-hazard));
  const byScaling = dot(distributionAt(tiltedAtDates(chain, [tilt]), years), defaulted);
  const byLeastChange = dot(leastChangeOfWeights(Array.from(masses), [Array.from(byPoint)], [0]), defaulted);
  const now = dot(masses, defaulted);
  return Math.abs(byScaling - now) < AS_FAR * Math.abs(byLeastChange - now) ? tilt : undefined;
}
