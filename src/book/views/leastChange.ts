// The least change to a distribution, in relative entropy, under which given amounts have a mean of zero. It is the
// distribution times exp(Σ multiplier × amount). Unlike a fit to quotes, a view may go as far from its start as it likes.
import { dot, extent, normalised, sum } from '../../math/arrays.ts';
import { choleskySolver } from '../../math/cholesky.ts';

/** A distribution at some multipliers: the logarithm of its total before it is scaled, and its amounts' moments. */
export interface Tilted {
  logTotal: number;
  moments(): { means: number[]; covariance(): number[][] };
}

const MOST_STEPS = 200;
const MOST_HALVINGS = 50;
const MET = 1e-9;
/** Amounts that cannot be met would drive their multipliers without end. This little slack stops them. */
const LEAST_SLACK = 1e-11;
const ROUNDING = 1e-13;

/** Damped Newton steps on a convex dual. An amount with `slack` misses zero by that much for each unit of its multiplier. */
export function leastChange(tiltedBy: (multipliers: number[]) => Tilted, slack: number[]): number[] {
  const ridges = slack.map((own) => Math.max(own, LEAST_SLACK));
  const pointAt = (multipliers: number[]) => {
    const { logTotal, moments } = tiltedBy(multipliers);
    return { multipliers, moments, cost: logTotal + sum(multipliers.map((x, i) => (ridges[i] * x * x) / 2)) };
  };
  let point = pointAt(slack.map(() => 0));
  for (let step = 0; step < MOST_STEPS; step++) {
    const { multipliers, cost } = point;
    const { means, covariance } = point.moments();
    const downhill = means.map((mean, i) => -mean - ridges[i] * multipliers[i]);
    if (downhill.every((slope) => Math.abs(slope) < MET)) break;
    const hessian = covariance().map((row, i) => row.with(i, row[i] * (1 + 1e-12) + ridges[i]));
    const move = choleskySolver(hessian)(downhill);
    // No step more than triples the largest multiplier.
    let length = Math.min((2 * Math.max(...multipliers.map(Math.abs), 1)) / Math.max(...move.map(Math.abs)), 1);
    let next: typeof point | undefined;
    for (let halvings = 0; halvings < MOST_HALVINGS && !next; halvings++, length /= 2) {
      const trial = pointAt(multipliers.map((x, i) => x + length * move[i]));
      if (trial.cost <= cost - 1e-4 * length * dot(downhill, move) + ROUNDING * (1 + Math.abs(cost))) next = trial;
    }
    if (!next) break;
    point = next;
  }
  return point.multipliers;
}

/** The same over a list of scenarios. `amounts` are by amount, and then scenario. */
export function leastChangeOfWeights(start: number[], amounts: number[][], slack: number[]): number[] {
  const tiltedBy = (multipliers: number[]) => {
    const logs = start.map((weight, k) => Math.log(weight) + sum(amounts.map((own, i) => multipliers[i] * own[k])));
    const { high } = extent(logs);
    const scaled = logs.map((log) => Math.exp(log - high));
    const weights = normalised(scaled);
    const moments = () => {
      const means = amounts.map((own) => dot(weights, own));
      const centred = amounts.map((own, i) => own.map((amount, k) => (amount - means[i]) * Math.sqrt(weights[k])));
      return { means, covariance: () => centred.map((row) => centred.map((column) => dot(row, column))) };
    };
    return { weights, logTotal: high + Math.log(sum(scaled)), moments };
  };
  return tiltedBy(leastChange(tiltedBy, slack)).weights;
}
