import { countsOfCohorts, type EventCounts } from '../src/events/counts.ts';
import { barrierEvents } from '../src/events/equity/barriers.ts';
import type { CohortOptions, EquityData } from '../src/events/equity/cohorts.ts';
import { creditAndEquity } from '../src/events/equity/credit.ts';
import { estimateEvents, type EstimatorOptions } from '../src/events/estimate.ts';
import { priceHybrid } from '../src/events/hybridModels.ts';
import { biasTrials, bootstrap } from '../src/events/resample.ts';
import { simulatedCohorts, simulatedFirms } from '../src/events/simulatedEconomy.ts';

interface OnPrices {
  data: EquityData;
  options: CohortOptions & EstimatorOptions;
}

export const eventJobs = {
  countsOfCohorts,
  estimateEvents: ({ counts, options }: { counts: EventCounts; options: EstimatorOptions }) =>
    estimateEvents(counts, options),
  bootstrap,
  biasTrials,
  barrierEvents: ({ data, barriers, options }: OnPrices & { barriers: number[] }) =>
    barrierEvents(data, barriers, options),
  creditAndEquity: ({ data, barrier, options }: OnPrices & { barrier: number }) =>
    creditAndEquity(data, barrier, options),
  priceHybrid,
  simulatedCohorts,
  simulatedFirms,
};
