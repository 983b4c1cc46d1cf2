// How one date's premium moves with each choice behind it. Nothing here is simulated: the matrix's mean stands for the
// physical correlation.
import type { SetInMarket } from '../../market/days/marketOn.ts';
import { parSpread } from '../../market/legs.ts';
import { trancheLabel, type Strikes } from '../../market/quotes.ts';
import { thinned } from '../../math/arrays.ts';
import { unlessRefused } from '../../math/errors.ts';
import type { DatedPanel } from '../../series/clean.ts';
import { correlationModel, outstandingQuotes, type CorrelationModel } from '../../tranches/model.ts';
import { resampledErrors } from './blockBootstrap.ts';
import { basesOf } from './byStrike.ts';
import { creditPanelOf, triggerChanges, type CreditPanel } from './creditPanel.ts';
import { dayInputs, observedSpreads } from './dayInputs.ts';
import type { PremiumDay, PremiumOptions, SkippedDay } from './days.ts';
import { correlationFitter, SCAN, TIE } from './fit.ts';
import { matrixOn } from './physical.ts';
import { ESTIMATOR_TITLES, ESTIMATORS, type Estimator } from './triggers.ts';

export interface Choice {
  kind: 'window' | 'estimator' | 'tranche' | 'level';
  label: string;
}

/** Figure 3 of Tarashev and Zhu (2008): each quoted tranche's spread at one correlation for all names. */
export interface SpreadCurves {
  date: string;
  correlations: number[];
  tranches: { tranche: string; attach: number; detach: number; observed: number; spreads: number[] }[];
}

export interface DayChoices {
  /** The change in the premium; NaN where the choice gives none on this date. */
  moves: (Choice & { move: number })[];
  /** Of the mean correlation, by resample. */
  errors: number[];
  curves: SpreadCurves;
}

const WINDOWS = [63, 126, 252, 400];
export const RANGE_DATES = 12;

function physicalMoves(panel: CreditPanel, row: number, chosen: Estimator, own: number): DayChoices['moves'] {
  const moveAt = (window: number, estimator: Estimator) =>
    row < window
      ? NaN
      : own - (unlessRefused(() => matrixOn({ ...panel, window }, row, estimator).meanCorrelation) ?? NaN);
  return [
    ...WINDOWS.filter((window) => window !== panel.window).map((window) => ({
      kind: 'window' as const,
      label: `A window of ${window} days`,
      move: moveAt(window, chosen),
    })),
    ...ESTIMATORS.filter((estimator) => estimator !== chosen).map((estimator) => ({
      kind: 'estimator' as const,
      label: `${ESTIMATOR_TITLES[estimator]} estimator`,
      move: moveAt(panel.window, estimator),
    })),
  ];
}

/** Every fit begins with the same scan, so it is priced once for all the tranches. */
function withScanKept(model: CorrelationModel, all: Strikes[]): CorrelationModel {
  const scan = new Map(SCAN.map((correlation) => [correlation, model.legs(correlation, all)]));
  const labels = all.map(trancheLabel);
  const legs: CorrelationModel['legs'] = (correlation, tranches) => {
    const kept = tranches.flatMap((tranche) => scan.get(correlation)?.[labels.indexOf(trancheLabel(tranche))] ?? []);
    return kept.length === tranches.length ? kept : model.legs(correlation, tranches);
  };
  return { ...model, legs };
}

function choicesOn(panel: CreditPanel, quoted: SetInMarket, options: PremiumOptions): DayChoices {
  const { estimator = 'probit', seed = 1, scaleToIndex } = options;
  const day = dayInputs(panel, quoted, options);
  const { row, ofIndex } = day;
  const { meanCorrelation } = day.matrix;
  const bases = basesOf(ofIndex, quoted.set);
  const counted = observedSpreads(ofIndex, day.quotes, bases);
  // The whole pool's loss does not depend on correlation.
  const sensitive = outstandingQuotes(ofIndex, quoted.set).filter(({ attach, detach }) => detach - attach < 1);
  const all = observedSpreads(ofIndex, sensitive, bases).filter(({ observed }) => observed > 0);

  const modelAt = (isScaled?: boolean) =>
    correlationModel(day.predictorAt(isScaled ? day.scaleToIndex : undefined).market);
  const fitOf = (on: CorrelationModel, tranches: typeof all) =>
    correlationFitter(on, tranches, meanCorrelation)(tranches.map(({ observed }) => observed));
  const model = withScanKept(modelAt(scaleToIndex), all);
  const own = fitOf(model, counted).correlation;
  const moveAlone = (tranche: (typeof all)[number]) => {
    const { correlation, miss } = fitOf(model, [tranche]);
    return miss > TIE ? NaN : correlation - own;
  };
  const spreads = SCAN.map((correlation) => model.legs(correlation, all).map(parSpread));
  const firstRow = row + 1 - panel.window;
  return {
    moves: [
      ...physicalMoves(panel, row, estimator, meanCorrelation),
      ...all.map((tranche) => ({
        kind: 'tranche' as const,
        label: `${trancheLabel(tranche)} alone`,
        move: moveAlone(tranche),
      })),
      {
        kind: 'level',
        label: scaleToIndex ? 'Names not scaled to the index' : 'Names scaled to the index',
        move: day.scaleToIndex ? fitOf(modelAt(!scaleToIndex), counted).correlation - own : NaN,
      },
    ],
    errors: resampledErrors(triggerChanges(panel, estimator, firstRow, row), firstRow, seed),
    curves: {
      date: quoted.set.date,
      correlations: SCAN,
      tranches: all.map((tranche, i) => ({
        tranche: trancheLabel(tranche),
        attach: tranche.attach,
        detach: tranche.detach,
        observed: tranche.observed,
        spreads: spreads.map((byTranche) => byTranche[i]),
      })),
    },
  };
}

export function premiumChoices(given: DatedPanel, markets: SetInMarket[], options: PremiumOptions): DayChoices[] {
  const panel = creditPanelOf(given, options);
  return markets.map((market) => choicesOn(panel, market, options));
}

/** A few evenly spaced markets, among those whose day was priced. */
export function rangeMarkets<Market extends { set: { date: string } }>(
  markets: Market[],
  outcomes: (PremiumDay | SkippedDay)[],
): Market[] {
  const priced = new Set(outcomes.flatMap((day) => ('premium' in day ? day.date : [])));
  return thinned(
    markets.filter(({ set }) => priced.has(set.date)),
    RANGE_DATES,
  );
}
