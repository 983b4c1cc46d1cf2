// The correlation risk premium, day by day: Tarashev and Zhu (2008), sections 5 and 6.
import { INDEX_NAMES } from '../../market/assumptions.ts';
import type { SetInMarket } from '../../market/days/marketOn.ts';
import { parSpread } from '../../market/legs.ts';
import { type Strikes, trancheLabel } from '../../market/quotes.ts';
import { chunksOf } from '../../math/arrays.ts';
import { nearestCorrelation, squareRoot } from '../../math/correlationMatrix.ts';
import { demand, InputError } from '../../math/errors.ts';
import { mean, summaryOf } from '../../math/statistics.ts';
import type { DatedPanel } from '../../series/clean.ts';
import { checkPaths } from '../../simulation/run.ts';
import { correlationModel } from '../../tranches/model.ts';
import { decoForecaster, lifeOf, type DecoForecast, type Forecaster } from '../deco/walkForward.ts';
import { basesOf, premiumByStrike, type StrikePremium } from './byStrike.ts';
import { type CreditPanel, creditPanelOf, type PanelOptions } from './creditPanel.ts';
import { dayInputs, observedSpreads, rowFor } from './dayInputs.ts';
import { type CorrelationFit, correlationFitter } from './fit.ts';
import { type DayMatrix, matrixOn } from './physical.ts';
import type { Prediction, Variant } from './predict.ts';

export const PHYSICAL_SOURCES = ['window', 'deco'] as const;

export interface PremiumOptions extends PanelOptions {
  /** The window's matrix unless given, or DECO's mean forecast to maturity. */
  physical?: (typeof PHYSICAL_SOURCES)[number];
  /** The tranches that count. Unless given, those that detach at 15% or below, as in the paper. */
  tranches?: Strikes[];
  /** The index's size at its launch; its family's unless given. */
  names?: number;
  /** Prices the names with their default probabilities scaled to the index's mean. */
  scaleToIndex?: boolean;
  /** Beside the baseline, which is always priced. */
  variants?: Variant[];
  /** How many the factor variants fit; 1 unless given. */
  factors?: number;
  /** A day. Unless given, a control variate reaches the accuracy of 50,000 with fewer. Every day has the same seed. */
  paths?: number;
  seed?: number;
}

export interface PremiumDay {
  date: string;
  /** The panel's last day on or before it. */
  spreadsDate: string;
  /** How many of the panel's names are in the day's matrix. */
  names: number;
  lossGivenDefault: number;
  meanDefaultProbability: number;
  /** Across the panel's names. */
  defaultProbabilityPercentiles: { p5: number; p95: number };
  /** With `scaleToIndex`: what the names' default probabilities were multiplied by for pricing. */
  scale?: number;
  indexDefaultProbability?: number;
  meanPairwiseCorrelation: number;
  physical: number;
  riskNeutral: number;
  premium: number;
  byStrike: StrikePremium[];
  /** Where DECO gives the physical correlation: its fit and forecast. */
  deco?: DecoForecast;
  /** Observed spreads are running ones. Every other list of spreads is in this order. */
  tranches: (Strikes & { observed: number })[];
  predicted: { baseline: Prediction } & Partial<Record<Variant, Prediction>>;
  fits: Record<'physical' | 'riskNeutral', CorrelationFit>;
  filledPairs: number;
  /** The most that the repair of an indefinite matrix moved an entry. */
  repair?: number;
}

export interface SkippedDay {
  date: string;
  reason: string;
}

/** A day that fails is returned with its reason, and the rest go on. */
export const dayByDay = <Day>(markets: SetInMarket[], dayOf: (market: SetInMarket) => Day): (Day | SkippedDay)[] =>
  markets.map((market) => {
    try {
      return dayOf(market);
    } catch (error) {
      if (error instanceof InputError) return { date: market.set.date, reason: error.message };
      throw error;
    }
  });

const LARGEST_POOL = 500;

export function physicalMatrix(given: DatedPanel, date: string, options: PanelOptions): DayMatrix {
  const panel = creditPanelOf(given, options);
  const row = rowFor(panel, date);
  demand(typeof row === 'number', `${date} has no matrix. ${row}`);
  return matrixOn(panel, row, options.estimator);
}

/** Checks the inputs, and finds the quote dates that have a window of spreads behind them. */
export function premiumPlan(given: DatedPanel, quoteDates: string[], options: PremiumOptions) {
  const { names = INDEX_NAMES, paths, factors = 1 } = options;
  if (paths !== undefined) checkPaths(paths);
  demand(
    options.physical !== 'deco' || !options.variants?.length,
    "The variants change the window's matrix, so they do not apply to DECO.",
  );
  demand(
    Number.isInteger(names) && names >= 2 && names <= LARGEST_POOL,
    `The index can have from 2 to ${LARGEST_POOL} names.`,
  );
  demand([1, 2, 3, 4, 5].includes(factors), 'From 1 to 5 factors can be fitted.');
  const panel = creditPanelOf(given, options);
  const rows = quoteDates.map((date) => ({ date, reason: rowFor(panel, date) }));
  const skipped = rows.filter((row): row is SkippedDay => typeof row.reason === 'string');
  const { dates, window } = panel;
  const [first, last] = [quoteDates[0], quoteDates[quoteDates.length - 1]];
  const end = dates[dates.length - 1];
  const [cause, remedy] =
    end < first
      ? [`The spreads end on ${end}, before the quotes begin.`, 'Load spreads that reach the quotes.']
      : dates[0] > last
        ? [`The spreads begin on ${dates[0]}, after the quotes end.`, 'Load earlier spreads.']
        : [`No quote has ${window} daily changes of spreads behind it.`, 'Load more history, or shorten the window.'];
  demand(
    skipped.length < rows.length,
    `${cause} The panel allows quotes from ${dates[window]} to ${end}, and they ${first === last ? `are of ${first}` : `run from ${first} to ${last}`}. ${remedy}`,
  );
  const usable = rows.flatMap(({ date, reason }) => (typeof reason === 'number' ? date : []));
  return { usable, skipped, remarks: panel.remarks };
}

function premiumOn(
  panel: CreditPanel,
  quoted: SetInMarket,
  options: PremiumOptions,
  forecaster?: Forecaster,
): PremiumDay {
  const { date } = quoted.set;
  const day = dayInputs(panel, quoted, options);
  const { row, quotes, ofIndex, probabilities, indexProbability } = day;
  const { rows, spreads, meanCorrelation, filledPairs } = day.matrix;
  const repair = forecaster || squareRoot(rows) ? undefined : nearestCorrelation(rows);
  const scale = options.scaleToIndex ? day.scaleToIndex : undefined;
  const { market, predict } = day.predictorAt(scale, repair?.matrix);

  const bases = basesOf(ofIndex, quoted.set);
  const tranches = observedSpreads(ofIndex, quotes, bases);
  for (const tranche of tranches)
    demand(tranche.observed > 0, `${trancheLabel(tranche)} has no running spread above zero.`);
  const { p5, p95 } = summaryOf(probabilities);
  const model = correlationModel(market);
  const deco = forecaster?.(date, lifeOf(market)).forecast;
  const baseline = deco ? { spreads: model.legs(deco.correlation, quotes).map(parSpread) } : predict('baseline');
  demand(
    baseline?.spreads.some((spread) => spread > 0) && baseline,
    'No simulated path reached the tranches that count. Add paths, or a junior tranche.',
  );
  const fit = correlationFitter(model, quotes, meanCorrelation);
  const physical = deco
    ? { correlation: deco.correlation, spreads: baseline.spreads, miss: 0, isOnBound: false }
    : fit(baseline.spreads);
  const fits = { physical, riskNeutral: fit(tranches.map(({ observed }) => observed)) };
  const others = (options.variants ?? []).filter((variant) => variant !== 'baseline');
  return {
    date,
    spreadsDate: panel.dates[row],
    names: spreads.length,
    lossGivenDefault: panel.losses[row],
    meanDefaultProbability: mean(probabilities),
    defaultProbabilityPercentiles: { p5, p95 },
    scale,
    indexDefaultProbability: indexProbability,
    meanPairwiseCorrelation: meanCorrelation,
    physical: fits.physical.correlation,
    riskNeutral: fits.riskNeutral.correlation,
    premium: fits.riskNeutral.correlation - fits.physical.correlation,
    byStrike: premiumByStrike(bases, fits.physical.correlation),
    deco,
    tranches,
    predicted: { baseline, ...Object.fromEntries(others.map((variant) => [variant, predict(variant)])) },
    fits,
    filledPairs,
    repair: repair?.largestChange,
  };
}

/** A day that fails is returned with its reason, and the rest go on. */
export function premiumDays(
  given: DatedPanel,
  markets: SetInMarket[],
  options: PremiumOptions,
): (PremiumDay | SkippedDay)[] {
  const panel = creditPanelOf(given, options);
  const forecaster = options.physical === 'deco' ? decoForecaster(given, options.spreadTenor) : undefined;
  return dayByDay(markets, (market) => premiumOn(panel, market, options, forecaster));
}

const DAYS_A_JOB = 8;

/** Parts to spread over workers. The first is one day, for a quick first answer. */
export const inJobs = <Item>(items: Item[]): Item[][] =>
  items.length > 0 ? [[items[0]], ...chunksOf(items.slice(1), DAYS_A_JOB)] : [];
