import { dot, sum } from './arrays.ts';

// Sample statistics. NaN marks a missing value and is skipped; a statistic that does not exist is NaN.

export interface Moments {
  count: number;
  mean: number;
  /** With n - 1 degrees of freedom. */
  deviation: number;
  skewness: number;
  /** 3 for a normal distribution. */
  kurtosis: number;
}

export function present(values: ArrayLike<number>): number[] {
  const kept: number[] = [];
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) kept.push(values[i]);
  return kept;
}

export function mean(values: ArrayLike<number>): number {
  let first = NaN;
  let total = 0;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    if (count++ === 0) first = values[i];
    // Summing from the first value makes a constant series exactly its own mean, so rounding is never taken for variance.
    total += values[i] - first;
  }
  return first + total / count;
}

export const rootMeanSquare = (values: ArrayLike<number>): number =>
  Math.sqrt(mean(Array.from(values, (value) => value * value)));

export function moments(values: ArrayLike<number>): Moments {
  const kept = present(values);
  const count = kept.length;
  const centre = mean(kept);
  const gaps = kept.map((value) => value - centre);
  const squares = gaps.map((gap) => gap * gap);
  const [second, third, fourth] = [sum(squares), dot(squares, gaps), dot(squares, squares)].map(
    (total) => total / count,
  );
  return {
    count,
    mean: centre,
    deviation: Math.sqrt((second * count) / (count - 1)),
    skewness: third / second ** 1.5,
    kurtosis: fourth / second ** 2,
  };
}

/** The positions that both series have. */
export function paired(left: ArrayLike<number>, right: ArrayLike<number>): [number[], number[]] {
  const pairs: [number[], number[]] = [[], []];
  for (let i = 0; i < Math.min(left.length, right.length); i++) {
    if (Number.isNaN(left[i]) || Number.isNaN(right[i])) continue;
    pairs[0].push(left[i]);
    pairs[1].push(right[i]);
  }
  return pairs;
}

/** Pearson's, over the positions that both series have. */
export function correlation(left: ArrayLike<number>, right: ArrayLike<number>): number {
  const [xs, ys] = paired(left, right);
  const [meanX, meanY] = [mean(xs), mean(ys)];
  let [xx, xy, yy] = [0, 0, 0];
  for (let i = 0; i < xs.length; i++) {
    const x = xs[i] - meanX;
    const y = ys[i] - meanY;
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  return Math.min(Math.max(xy / Math.sqrt(xx * yy), -1), 1);
}

/** Of sorted values, by linear interpolation between them. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

export type Summary = Record<'mean' | 'deviation' | 'least' | 'p5' | 'p25' | 'median' | 'p75' | 'p95' | 'most', number>;

export function summaryOf(values: ArrayLike<number>): Summary {
  const sorted = Float64Array.from(present(values)).sort();
  const [least, p5, p25, median, p75, p95, most] = [0, 0.05, 0.25, 0.5, 0.75, 0.95, 1].map((share) =>
    quantile(sorted, share),
  );
  const { mean: centre, deviation } = moments(sorted);
  return { mean: centre, deviation, least, p5, p25, median, p75, p95, most };
}
