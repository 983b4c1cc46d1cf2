// From share prices to the correlations of their crashes.
import type { Remark } from '../../market/remarks.ts';
import type { EventCounts } from '../counts.ts';
import { barrierEvents, USUAL_BARRIER, USUAL_BARRIERS } from './barriers.ts';
import type { CohortOptions, EquityData } from './cohorts.ts';
import type { SuspectedSplit } from './splits.ts';

export interface BarrierOptions extends CohortOptions {
  /** An event is a fall to this share of a cohort's starting price; 0.3 unless given. */
  barrier?: number;
  /** Those of `frequencies`; 0.1 to 0.9 unless given. */
  barriers?: number[];
}

export interface EquityEvents {
  barrier: number;
  horizon: number;
  /** How often each of the `barriers` was reached. */
  frequencies: { barrier: number; observations: number; events: number; rate: number }[];
  /** Falls that look like unadjusted stock splits. They still count. */
  splits: SuspectedSplit[];
  remarks: Remark[];
}

/** `counts` are those at the barrier, for an estimator. */
export function equityEvents(data: EquityData, options: BarrierOptions): EquityEvents & { counts: EventCounts } {
  const { barrier = USUAL_BARRIER, barriers = USUAL_BARRIERS, horizon = 1 } = options;
  const { splits, remarks, ...found } = barrierEvents(data, [barrier, ...barriers], options);
  const [{ counts }, ...others] = found.barriers;
  const frequencies = others.map(({ barrier, observations, events, rate }) => ({
    barrier,
    observations,
    events,
    rate,
  }));
  return { barrier, horizon, frequencies, splits, remarks, counts };
}
