import { instrumentCorrelations as betweenInstruments } from '../../events/equity/instruments.ts';
import { byQuality as compareQuality, type QualityOptions } from '../../events/equity/quality.ts';
import { barrierEvents as eventsAt } from '../../events/equity/barriers.ts';
import type { CohortOptions, EquityData } from '../../events/equity/cohorts.ts';
import { creditAndEquity as compare } from '../../events/equity/credit.ts';
import { type BarrierOptions, equityEvents as studyEvents } from '../../events/equity/study.ts';
import { estimateEvents as estimate, type EstimatorOptions } from '../../events/estimate.ts';
import type { EventHistory } from '../../events/history.ts';

interface OnPrices {
  data: EquityData;
  options: CohortOptions & EstimatorOptions;
}

export { historyOfCohorts as countsOfCohorts } from '../../events/history.ts';
export { priceHybrid } from '../../events/hybridModels.ts';
export { biasTrials, bootstrap } from '../../events/resample.ts';

export const estimateEvents = ({ counts, options }: { counts: EventHistory; options: EstimatorOptions }) =>
  estimate(counts, options);

export const barrierEvents = ({ data, barriers, options }: OnPrices & { barriers: number[] }) =>
  eventsAt(data, barriers, options);

export const equityEvents = ({ data, options }: { data: EquityData; options: BarrierOptions }) =>
  studyEvents(data, options);

export const creditAndEquity = ({ data, barrier, options }: OnPrices & { barrier: number }) =>
  compare(data, barrier, options);

export const instrumentCorrelations = ({ data, barriers, options }: OnPrices & { barriers: number[] }) =>
  betweenInstruments(data, barriers, options);

export const byQuality = (input: { data: EquityData; barrier: number; barriers: number[]; options: QualityOptions }) =>
  compareQuality(input.data, input.barrier, input.barriers, input.options);

/** A chunk of the sweep over barriers, horizons and estimators. */
export const sweepRows = (input: {
  counts: EventHistory;
  barrier: number;
  horizon: number;
  options: EstimatorOptions;
}) => [{ barrier: input.barrier, horizon: input.horizon, ...estimate(input.counts, input.options) }];
