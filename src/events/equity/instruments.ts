import { assumption, type Remark } from '../../market/remarks.ts';
import { ascending } from '../../math/arrays.ts';
import { meansOf, PARTIAL_MEANS } from '../estimate.ts';
import { SELF_PAIRING } from '../estimate.ts';
import type { PairOptions } from '../jointDefault.ts';
import {
  checkBarrier,
  countsUnder,
  equityCohorts,
  hasEvent,
  type CohortOptions,
  type EquityData,
  type Fate,
} from './cohorts.ts';
import { crossMatrix, hasDefaultDates, sameFirmCounts } from './credit.ts';

// Asset correlation between different instruments: Jobst and de Servigny (2005), figures 8 and 9.

export interface InstrumentPair {
  /** The barrier of the first instrument, or null for a CDS. */
  first: number | null;
  barrier: number;
  /** Means within and between groups, by the joint default estimator. */
  intra: number | null;
  inter: number | null;
}

/** Each EDS against each other, and against a CDS where the firms have default dates. */
export function instrumentCorrelations(
  data: EquityData,
  barriers: number[],
  options: CohortOptions & PairOptions = {},
): InstrumentPair[] {
  barriers.forEach(checkBarrier);
  const cohorts = equityCohorts(data, options);
  const withCredit = (barrier: number) => {
    const { defaults, falls, both } = sameFirmCounts(cohorts, barrier);
    return { first: null, barrier, ...meansOf(crossMatrix(defaults, falls, both, options)) };
  };
  // A fall to a low barrier passes every higher one, so it is also the count of both events.
  const levels = ascending(barriers);
  const nested = levels.map((low, i) => {
    const counts = countsUnder(
      cohorts,
      levels
        .slice(i)
        .map(
          (high) => (fate: Fate) =>
            hasEvent(fate, low, cohorts) === undefined ? undefined : hasEvent(fate, high, cohorts),
        ),
    );
    return counts.map((high) => meansOf(crossMatrix(counts[0], high, counts[0], options)));
  });
  return [
    ...(hasDefaultDates(data) ? levels.map(withCredit) : []),
    ...levels.flatMap((first, i) =>
      levels.map((barrier, j) => ({ first, barrier, ...nested[Math.min(i, j)][Math.abs(i - j)] })),
    ),
  ];
}

export const instrumentRemarks = (data: EquityData, { withoutReplacement }: PairOptions): Remark[] => [
  ...(hasDefaultDates(data)
    ? []
    : [assumption('no-default-dates', 'A CDS is left out: it needs a list of firms with a default_date column.')]),
  ...(withoutReplacement ? [] : [SELF_PAIRING]),
  PARTIAL_MEANS,
];
