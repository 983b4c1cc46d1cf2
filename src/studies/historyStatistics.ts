// The statistics of An Empirical Analysis of CDO Data (2008), sections 4.4 and 4.5.
import { extent } from '../math/arrays.ts';
import { fitPolynomial, type Regression } from '../math/regression.ts';
import { correlation, mean, type Moments, moments, paired, present } from '../math/statistics.ts';
import { type HistorySeries, seriesLabel, type TimeSeries, type TrancheSeries } from './historySeries.ts';

export type Named = Omit<TimeSeries, 'values'>;

export interface Summary extends Named, Moments {
  low: number;
  high: number;
  /** The correlation with the index spread. */
  withIndex: number;
}

export interface CorrelationTable {
  names: string[];
  values: number[][];
}

export interface Widths extends Named {
  count: number;
  mean: number;
  /** The number of dates in each of `first` and `last`. */
  window: number;
  first: number;
  last: number;
}

export interface QuoteRegression extends Omit<TrancheSeries, 'values'>, Regression {
  /** The correlation of the residuals with the base correlation at the tranche's detachment. */
  withBase: number;
}

/** Two points always lie on a line. */
const LEAST_PAIRS = 3;
const WIDTH_WINDOW = 10;

const named = ({ track, name, measure }: Named): Named => ({ track, name, measure });

const association = (left: number[], right: number[]): number =>
  paired(left, right)[0].length < LEAST_PAIRS ? NaN : correlation(left, right);

function summaryOf(series: TimeSeries, index: TimeSeries): Summary[] {
  const stats = moments(series.values);
  if (stats.count === 0) return [];
  const withIndex = association(series.values, index.values);
  return [{ ...named(series), ...stats, ...extent(present(series.values)), withIndex }];
}

/** A series that is too short, or never moves, has no correlation with anything and is left out. */
function correlationTable(series: Pick<TimeSeries, 'track' | 'name' | 'values'>[]): CorrelationTable {
  const all = series.filter(({ values }) => !Number.isNaN(association(values, values)));
  const lower = all.map((row, i) => all.slice(0, i + 1).map((column) => association(row.values, column.values)));
  return {
    names: all.map(seriesLabel),
    values: all.map((_, i) => all.map((__, j) => lower[Math.max(i, j)][Math.min(i, j)])),
  };
}

export interface LevelStatistics {
  moments: Summary[];
  correlations: CorrelationTable;
}

export const quoteStatistics = ({ tracks }: HistorySeries): LevelStatistics => ({
  moments: tracks.flatMap(({ quotes, indexSpread }) =>
    [...quotes, indexSpread].flatMap((series) => summaryOf(series, indexSpread)),
  ),
  correlations: correlationTable(tracks.flatMap(({ quotes }) => quotes)),
});

export const baseStatistics = ({ tracks }: HistorySeries): LevelStatistics => ({
  moments: tracks.flatMap(({ bases, indexSpread }) => bases.flatMap((series) => summaryOf(series, indexSpread))),
  correlations: correlationTable(tracks.flatMap(({ bases }) => bases)),
});

/** The mean width over the first and the last ten dates, or over each half of a shorter history. */
export const bidOfferWidths = ({ tracks }: HistorySeries): Widths[] =>
  tracks
    .flatMap(({ quotes }) => quotes)
    .flatMap((series) => {
      const widths = present(series.widths);
      if (widths.length === 0) return [];
      const window = Math.min(WIDTH_WINDOW, Math.max(widths.length >> 1, 1));
      const [first, last] = [mean(widths.slice(0, window)), mean(widths.slice(-window))];
      return [{ ...named(series), count: widths.length, mean: mean(widths), window, first, last }];
    });

export interface Regressions {
  degree: number;
  fits: QuoteRegression[];
  residualCorrelations: CorrelationTable;
  /** The series with too few dates or index spreads. */
  unfitted: string[];
}

/** Residuals this small against the quote are rounding, and their correlations would mean nothing. */
const EXACT_FIT = 1 - 1e-14;

/** Each quote on its index spread: linear at degree 1, and quadratic at 2. */
export function quoteRegressions({ tracks }: HistorySeries, degree: number): Regressions {
  const unfitted: string[] = [];
  const signalOf = ({ residuals, rSquared }: Regression) => (rSquared < EXACT_FIT ? residuals : []);
  const fits = tracks.flatMap(({ quotes, bases, indexSpread }) =>
    quotes.flatMap((series): QuoteRegression[] => {
      const fit = fitPolynomial(indexSpread.values, series.values, degree);
      if (!fit) {
        unfitted.push(seriesLabel(series));
        return [];
      }
      const { attach, detach } = series;
      const withBase = association(signalOf(fit), bases.find((base) => base.detach === detach)?.values ?? []);
      return [{ ...named(series), attach, detach, ...fit, withBase }];
    }),
  );
  const residualCorrelations = correlationTable(fits.map((fit) => ({ ...named(fit), values: signalOf(fit) })));
  return { degree, fits, residualCorrelations, unfitted };
}
