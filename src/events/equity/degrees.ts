// The Student-t copula that explains equity events at the correlations of defaults: Jobst and de Servigny (2005), equation 16.
import { evenGrid, sum } from '../../math/arrays.ts';
import { bivariateNormalCdf } from '../../math/bivariateNormal.ts';
import { normalQuantile } from '../../math/normal.ts';
import { gaussLegendre, integrate } from '../../math/quadrature.ts';
import { findRoot, leastOn } from '../../math/roots.ts';
import { unitStudentT } from '../../math/studentT.ts';
import type { EventCorrelations, GroupMatrix } from '../estimate.ts';

const RULE = gaussLegendre(48);

/** The joint probability of two events under a t copula. It is the integral of its slope in the correlation, from -100%. */
export function jointUnderT(degrees: number): (first: number, second: number, correlation: number) => number {
  if (degrees === Infinity)
    return (first, second, correlation) =>
      bivariateNormalCdf(normalQuantile(first), normalQuantile(second), correlation);
  const { cdf } = unitStudentT(degrees);
  const thresholdOf = (probability: number) =>
    findRoot((x) => cdf(x) - probability, {
      low: -1e4,
      high: 1e4,
      guess: normalQuantile(probability),
      rises: true,
      tolerance: 1e-9,
    }).x;
  return (first, second, correlation) => {
    const [a, b] = [thresholdOf(first), thresholdOf(second)];
    const slope = (angle: number) =>
      (1 + (a * a + b * b - 2 * a * b * Math.sin(angle)) / ((degrees - 2) * Math.cos(angle) ** 2)) ** (-degrees / 2);
    return (
      Math.max(first + second - 1, 0) + integrate(RULE, slope, -Math.PI / 2, Math.asin(correlation)) / (2 * Math.PI)
    );
  };
}

export interface DegreesFit {
  /** Null where the normal fits best, or nothing can be fitted. */
  degrees: number | null;
  status: 'estimated' | 'normal' | 'on-bound' | 'not-identified';
}

const FEWEST_DEGREES = 2.5;

/** Least squares on the joint probabilities, over one over the degrees of freedom. */
export function fitDegrees({ groups, jointProbabilities }: EventCorrelations, correlations: GroupMatrix): DegreesFit {
  const pairs = groups.flatMap((left, i) =>
    groups.slice(0, i + 1).flatMap((right, j) => {
      const [joint, correlation] = [jointProbabilities[i][j], correlations[i][j]];
      const isUsable = [left, right].every(({ status }) => status !== 'not-identified');
      return isUsable && joint !== null && correlation !== null ? { left, right, joint, correlation } : [];
    }),
  );
  if (pairs.length === 0) return { degrees: null, status: 'not-identified' };
  const inverse = leastOn(evenGrid(0, 1 / FEWEST_DEGREES, 6), (trial) => {
    const model = jointUnderT(1 / trial);
    return sum(
      pairs.map(
        ({ left, right, joint, correlation }) => (model(left.probability, right.probability, correlation) - joint) ** 2,
      ),
    );
  });
  return inverse === 0
    ? { degrees: null, status: 'normal' }
    : { degrees: 1 / inverse, status: inverse === 1 / FEWEST_DEGREES ? 'on-bound' : 'estimated' };
}
