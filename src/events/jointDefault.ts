// The joint default probability estimator: Jobst and de Servigny (2005), equations 2 to 5.
import { dot, normalised } from '../math/arrays.ts';
import type { GroupCounts } from './counts.ts';

export const WEIGHTINGS = ['size', 'equal'] as const;

export interface PairOptions {
  /** Of the periods; `size` unless given. */
  weights?: (typeof WEIGHTINGS)[number];
  /** Equation 2 in place of 3: a firm is not paired with itself. */
  withoutReplacement?: boolean;
}

export interface PairProbabilities {
  left: number;
  right: number;
  joint: number;
}

/**
 * Over the periods that both groups have; NaN if there are none. Where the two are the same firms, `both` counts
 * those that had both events.
 */
export function pairProbabilities(
  left: GroupCounts,
  right: GroupCounts,
  { weights = 'size', withoutReplacement }: PairOptions,
  both = left === right ? left.events : undefined,
): PairProbabilities {
  const selfPairs = withoutReplacement ? both : undefined;
  const periods = [...left.obligors.keys()].filter(
    (t) => Math.min(left.obligors[t], right.obligors[t]) > (selfPairs ? 1 : 0),
  );
  const weighted = (a: GroupCounts, b: GroupCounts, valueAt: (t: number) => number) =>
    periods.length === 0
      ? NaN
      : dot(
          normalised(periods.map((t) => (weights === 'size' ? Math.sqrt(a.obligors[t] * b.obligors[t]) : 1))),
          periods.map(valueAt),
        );
  const rateOf = (group: GroupCounts) => weighted(group, group, (t) => group.events[t] / group.obligors[t]);
  return {
    left: rateOf(left),
    right: rateOf(right),
    joint: weighted(left, right, (t) =>
      selfPairs
        ? (left.events[t] * right.events[t] - selfPairs[t]) / (left.obligors[t] * (left.obligors[t] - 1))
        : (left.events[t] * right.events[t]) / (left.obligors[t] * right.obligors[t]),
    ),
  };
}

/** Equation 6. */
export const eventCorrelation = ({ left, right, joint }: PairProbabilities): number =>
  (joint - left * right) / Math.sqrt(left * (1 - left) * right * (1 - right));
