// Equity events by barrier: Jobst and de Servigny (2005), section 4.
import { assumption, doubt, type Remark } from '../../market/remarks.ts';
import { someOf } from '../../market/units.ts';
import { sum, tabulate } from '../../math/arrays.ts';
import type { EventCounts } from '../counts.ts';
import { checkBarrier, type CohortOptions, countsUnder, type EquityData, equityCohorts, hasEvent } from './cohorts.ts';
import { type SuspectedSplit, suspectedSplits } from './splits.ts';

export const USUAL_BARRIER = 0.3;
export const USUAL_BARRIERS = tabulate(9, (i) => (i + 1) / 10);
export const USUAL_HORIZONS = [1, 3, 5];

export interface BarrierCounts {
  barrier: number;
  observations: number;
  events: number;
  rate: number;
  counts: EventCounts;
}

export interface BarrierEvents {
  barriers: BarrierCounts[];
  splits: SuspectedSplit[];
  remarks: Remark[];
}

const INDEX_NAME =
  /^\^?(s&?p ?500|spx|gspc|djia?|nasdaq|ndx|ftse|dax|cac|nikkei|(euro ?)?stoxx|sx5e|vix|index|market)( ?\d+| index)?$/i;

const FATES = { survivor: 'count as survivors', dropped: 'are dropped from that cohort', event: 'count as events' };

export function barrierEvents(data: EquityData, barriers: number[], options: CohortOptions = {}): BarrierEvents {
  barriers.forEach(checkBarrier);
  const cohorts = equityCohorts(data, options);
  const splits = suspectedSplits(data.prices).filter(({ name }) => !options.excludeNames?.includes(name));
  const indices = data.firms
    ? []
    : data.prices.series
        .map(({ name }) => name)
        .filter((name) => INDEX_NAME.test(name) && !options.excludeNames?.includes(name));
  const all = countsUnder(
    cohorts,
    barriers.map((barrier) => (fate) => hasEvent(fate, barrier, cohorts)),
  );
  return {
    barriers: all.map((counts, i) => {
      const [observations, events] = (['obligors', 'events'] as const).map((part) =>
        sum(counts.groups.map((group) => sum(group[part]))),
      );
      return { barrier: barriers[i], observations, events, rate: events / observations, counts };
    }),
    splits,
    remarks: [
      ...(indices.length > 0
        ? [
            doubt(
              'index-among-firms',
              `Counted as a firm, but named like an index: ${someOf(indices)}. If it is one, leave it out.`,
            ),
          ]
        : []),
      ...(splits.length > 0
        ? [
            doubt(
              'suspected-splits',
              `These falls look like unadjusted stock splits, and can count as events: ${someOf(
                splits.map(({ name, date, ratio }) => `${name} on ${date} (${ratio} for 1)`),
                4,
              )}. Check them, and adjust the prices or leave the names out.`,
            ),
          ]
        : []),
      ...cohorts.remarks,
      assumption(
        'cohort-span',
        `Cohorts run from ${cohorts.periods[0]} to ${cohorts.periods.at(-1)}. A firm joins from its first price. Firms whose prices end early, above the barrier, ${FATES[cohorts.vanished]}.`,
      ),
    ],
  };
}
