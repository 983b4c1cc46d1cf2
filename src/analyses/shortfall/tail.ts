// Value at risk and expected shortfall of a sample of profits. A loss is positive.
import { sum } from '../../math/arrays.ts';

export interface Tail {
  /** Null where the sample is too small for the confidence. */
  valueAtRisk: number | null;
  expectedShortfall: number | null;
}

const ROUNDING = 1e-9;

/** With fewer days, not one of them is expected beyond the quantile. */
export const fewestDays = (confidence: number): number => Math.ceil(1 / (1 - confidence) - ROUNDING);

/** By day, its share in the expected shortfall: equal among the worst days, with a part of the next. */
export function tailWeights(profits: number[], confidence: number): number[] {
  const size = profits.length * (1 - confidence);
  const weights = profits.map(() => 0);
  [...profits.keys()]
    .sort((one, other) => profits[one] - profits[other])
    .slice(0, Math.ceil(size))
    .forEach((day, rank) => (weights[day] = Math.min(size - rank, 1) / size));
  return weights;
}

/**
 * A new day is worse than the k-th worst of n with the chance k / (n + 1). So the quantile is read at that rank, between
 * days where it is not whole: definition 6 of Hyndman and Fan (1996).
 */
export function tailOf(profits: number[], confidence: number): Tail {
  if (profits.length < fewestDays(confidence)) return { valueAtRisk: null, expectedShortfall: null };
  const sorted = profits.toSorted((one, other) => one - other);
  const rank = (profits.length + 1) * (1 - confidence);
  const worse = sorted[Math.floor(rank) - 1];
  const better = sorted[Math.floor(rank)];
  const weights = tailWeights(sorted, confidence);
  return {
    valueAtRisk: 0 - (worse + (rank % 1) * (better - worse)),
    expectedShortfall: 0 - sum(sorted.map((profit, day) => weights[day] * profit)),
  };
}

/** The counts of breaches that chance alone gives 19 times in 20. */
export function likelyBreaches(days: number, confidence: number): { low: number; high: number } {
  let logChance = days * Math.log(confidence);
  let soFar = 0;
  let low = 0;
  for (let count = 0; count < days; count++) {
    soFar += Math.exp(logChance);
    if (soFar <= 0.025) low = count + 1;
    if (soFar >= 0.975) return { low, high: count };
    logChance += Math.log(((days - count) * (1 - confidence)) / ((count + 1) * confidence));
  }
  return { low, high: days };
}
