// Christoffersen et al. (2009), tables 4 to 6.
import { dot, sum, tabulate } from '../math/arrays.ts';
import { mean, moments, quantile } from '../math/statistics.ts';

export const STATISTICS = [
  'mean',
  'deviation',
  'skewness',
  'kurtosis',
  'autocorrelation',
  'ljungBox',
  'ljungBoxAbsolute',
] as const;
/** The last two are p-values at 20 lags, of the series and of its absolute values. */
export type Diagnostics = Record<(typeof STATISTICS)[number], number>;

const LAGS = 20;

function autocorrelations(series: Float64Array, lags = LAGS): number[] {
  const centre = mean(series);
  const centred = series.map((value) => value - centre);
  const variance = dot(centred, centred);
  return tabulate(lags, (i) => dot(centred.subarray(i + 1), centred) / variance);
}

/** The chi-squared tail has a closed form for an even number of degrees of freedom. */
export function ljungBox(correlations: number[], count: number): number {
  const half = (count * (count + 2) * sum(correlations.map((value, i) => (value * value) / (count - i - 1)))) / 2;
  let term = Math.exp(-half);
  return sum(tabulate(correlations.length / 2, (k) => (k === 0 ? term : (term *= half / k))));
}

export function diagnosticsOf(series: Float64Array): Diagnostics {
  const { mean: centre, deviation, skewness, kurtosis } = moments(series);
  const correlations = autocorrelations(series);
  const ljungBoxAbsolute = ljungBox(autocorrelations(series.map(Math.abs)), series.length);
  return {
    mean: centre,
    deviation,
    skewness,
    kurtosis,
    autocorrelation: correlations[0],
    ljungBox: ljungBox(correlations, series.length),
    ljungBoxAbsolute,
  };
}

const SUMMARIES: Record<string, (sorted: number[]) => number> = {
  Mean: mean,
  Median: (sorted) => quantile(sorted, 0.5),
  Minimum: (sorted) => sorted[0],
  Maximum: (sorted) => sorted[sorted.length - 1],
};

export function acrossNames(all: Diagnostics[]): (Diagnostics & { name: string })[] {
  return Object.entries(SUMMARIES).map(([name, summarise]) => ({
    name,
    ...(Object.fromEntries(
      STATISTICS.map((part) => [part, summarise(all.map((one) => one[part]).sort((a, b) => a - b))]),
    ) as Diagnostics),
  }));
}
