import { instrumentCorrelations as betweenInstruments } from '../../src/events/equity/instruments.ts';
import { byQuality as compareQuality, type QualityOptions } from '../../src/events/equity/quality.ts';
import { barrierEvents as eventsAt } from '../../src/events/equity/barriers.ts';
import type { CohortOptions, EquityData } from '../../src/events/equity/cohorts.ts';
import { creditAndEquity as compare } from '../../src/events/equity/credit.ts';
import { type BarrierOptions, equityEvents as studyEvents } from '../../src/events/equity/study.ts';
import { estimateEvents as estimate, type EstimatorOptions } from '../../src/events/estimate.ts';
import type { EventHistory } from '../../src/events/history.ts';

interface OnPrices {
  data: EquityData;
  options: CohortOptions & EstimatorOptions;
}

export { historyOfCohorts as countsOfCohorts } from '../../src/events/history.ts';
export { priceHybrid } from '../../src/events/hybridModels.ts';
export { biasTrials, bootstrap } from '../../src/events/resample.ts';
export { simulatedCohorts, simulatedFirms } from '../../src/events/simulatedEconomy.ts';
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
