// What the names' residuals say together, in time linear in both names and days.
import type { CrossSection } from './deco.ts';

/** Over the names that have a value on each day. */
export function crossSections(residuals: Float64Array[]): CrossSection[] {
  const [counts, sums, squares] = [0, 1, 2].map(() => new Float64Array(residuals[0].length));
  for (const series of residuals) {
    for (let day = 0; day < series.length; day++) {
      if (Number.isNaN(series[day])) continue;
      counts[day]++;
      sums[day] += series[day];
      squares[day] += series[day] * series[day];
    }
  }
  return Array.from(counts, (names, day) => ({ names, squaredSum: sums[day] ** 2, squares: squares[day] }));
}

/**
 * The mean pairwise sample correlation over some days, from each day's sum of standardised values. It is exact for
 * a full panel; with gaps, a pair counts by the days that it shares.
 */
export function meanPairwiseCorrelation(residuals: Float64Array[], from = 0, to = residuals[0].length): number {
  const [counts, sums] = [0, 1].map(() => new Float64Array(to - from));
  let ownProducts = 0;
  for (const series of residuals) {
    let count = 0;
    let total = 0;
    let squares = 0;
    for (let day = from; day < to; day++) {
      if (Number.isNaN(series[day])) continue;
      count++;
      total += series[day];
      squares += series[day] * series[day];
    }
    const centre = total / count;
    const scale = 1 / Math.sqrt(squares / count - centre * centre);
    if (count < 10 || !Number.isFinite(scale)) continue;
    ownProducts += count;
    for (let day = from; day < to; day++) {
      if (Number.isNaN(series[day])) continue;
      counts[day - from]++;
      sums[day - from] += (series[day] - centre) * scale;
    }
  }
  return (
    (sums.reduce((total, value) => total + value * value, 0) - ownProducts) /
    counts.reduce((total, count) => total + count * (count - 1), 0)
  );
}
