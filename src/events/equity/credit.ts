// Defaults against equity events on the same firms: Jobst and de Servigny (2005), sections 4.3 and 5.
import { labelled, type Remark, unsafe } from '../../market/remarks.ts';
import { sum } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import type { EventCounts } from '../counts.ts';
import {
  countRemarks,
  estimateEvents,
  meansOf,
  observedPair,
  orNull,
  selfPairingRemarks,
  type GroupMatrix,
} from '../estimate.ts';
import { crossCorrelations } from '../hybrid.ts';
import type { PairOptions } from '../jointDefault.ts';
import { USUAL_BARRIERS } from './barriers.ts';
import {
  checkBarrier,
  countsUnder,
  equityCohorts,
  hasEvent,
  type CohortOptions,
  type EquityCohorts,
  type EquityData,
  type Fate,
} from './cohorts.ts';
import { type DegreesFit, fitDegrees } from './degrees.ts';

export interface Concordance {
  period: string;
  defaults: number;
  equityEvents: number;
  /** Equation 15, in which a pair is concordant when both its indicators agree, and its linear equivalent. */
  tau: number;
  linear: number;
  /** The usual measure. NaN in a period that lacks either kind of event. */
  tauB: number;
}

export function concordance(
  firms: number,
  defaults: number,
  equityEvents: number,
  both: number,
): Omit<Concordance, 'period'> {
  const pairs = (count: number) => (count * (count - 1)) / 2;
  const cells = [both, defaults - both, equityEvents - both, firms - defaults - equityEvents + both];
  const tau = (2 * sum(cells.map(pairs))) / pairs(firms) - 1;
  const tauB =
    (cells[0] * cells[3] - cells[1] * cells[2]) /
    Math.sqrt(defaults * (firms - defaults) * equityEvents * (firms - equityEvents));
  return { defaults, equityEvents, tau, linear: Math.sin((Math.PI / 2) * tau), tauB };
}

/** Defaults, equity events and both, among the firms that the barrier does not drop. */
export function sameFirmCounts(cohorts: EquityCohorts, barrier: number) {
  const ofSameFirms = (test: (fate: Fate, isEvent: boolean) => boolean) => (fate: Fate) => {
    const isEvent = hasEvent(fate, barrier, cohorts);
    return isEvent === undefined ? undefined : test(fate, isEvent);
  };
  const [defaults, both, falls] = countsUnder(cohorts, [
    ofSameFirms((fate) => fate.hasDefaulted),
    ofSameFirms((fate, isEvent) => fate.hasDefaulted && isEvent),
    ofSameFirms((_, isEvent) => isEvent),
  ]);
  return { defaults, both, falls };
}

export function concordanceByCohort({ defaults, both, falls }: ReturnType<typeof sameFirmCounts>): Concordance[] {
  const total = ({ groups }: EventCounts, part: 'obligors' | 'events', t: number) =>
    sum(groups.map((group) => group[part][t]));
  return falls.periods.map((period, t) => ({
    period,
    ...concordance(
      total(falls, 'obligors', t),
      total(defaults, 'events', t),
      total(falls, 'events', t),
      total(both, 'events', t),
    ),
  }));
}

/** Asset correlations between two kinds of event on the same firms, by group and group. */
export const crossMatrix = (
  left: EventCounts,
  right: EventCounts,
  both: EventCounts,
  options: PairOptions,
): GroupMatrix =>
  left.groups.map((own, i) =>
    right.groups.map((other, j) =>
      orNull(observedPair(own, other, options, i === j ? both.groups[i].events : undefined).asset),
    ),
  );

type Means = ReturnType<typeof meansOf>;

export interface CreditAndEquity {
  /** Asset correlations over the groups' defaults and then their equity events. */
  enlarged: { names: string[]; rows: GroupMatrix };
  /** Table 15. The factor model's figures follow from the first two. */
  means: Record<'credit' | 'equity' | 'factorModel' | 'observed', Means>;
  /** Equations 21 and 22, for both contracts on one firm. */
  sameFirm: number | null;
  concordance: Concordance[];
  degrees: (DegreesFit & { barrier: number })[];
  remarks: Remark[];
}

export const hasDefaultDates = ({ firms = [] }: EquityData): boolean => firms.some(({ defaultDate }) => defaultDate);

export function creditAndEquity(
  data: EquityData,
  barrier: number,
  options: CohortOptions & PairOptions = {},
): CreditAndEquity {
  demand(hasDefaultDates(data), 'This needs a list of firms with a default_date column.');
  checkBarrier(barrier);
  const cohorts = equityCohorts(data, options);
  const at = (level: number) => (fate: Fate) => hasEvent(fate, level, cohorts);
  const { defaults, both, falls } = sameFirmCounts(cohorts, barrier);
  const byBarrier = countsUnder(cohorts, USUAL_BARRIERS.map(at));
  const estimate = (counts: EventCounts) => estimateEvents(counts, { ...options, estimator: 'jpd' });
  const [ofDefaults, ofFalls] = [estimate(defaults), estimate(falls)];
  const cross = crossMatrix(defaults, falls, both, options);
  const [credit, equity] = [meansOf(ofDefaults.assetCorrelations), meansOf(ofFalls.assetCorrelations)];
  const levelsOf = ({ intra, inter }: Means) => ({ within: intra ?? NaN, between: inter ?? intra ?? NaN });
  const model = crossCorrelations(levelsOf(credit), levelsOf(equity));

  return {
    enlarged: {
      names: ['CDS', 'EDS'].flatMap((contract) => cohorts.groups.map((group) => `${contract} ${group}`)),
      rows: [
        ...ofDefaults.assetCorrelations.map((row, i) => [...row, ...cross[i]]),
        ...ofFalls.assetCorrelations.map((row, j) => [...cross.map((own) => own[j]), ...row]),
      ],
    },
    means: {
      credit,
      equity,
      factorModel: { intra: orNull(model.sameGroup), inter: credit.inter && orNull(model.otherGroup) },
      observed: meansOf(cross),
    },
    sameFirm: orNull(model.sameFirm),
    concordance: concordanceByCohort({ defaults, both, falls }),
    degrees: byBarrier.map((counts, i) => ({
      barrier: USUAL_BARRIERS[i],
      ...fitDegrees(estimate(counts), ofDefaults.assetCorrelations),
    })),
    remarks: [
      ...selfPairingRemarks(ofDefaults, ofFalls),
      ...[...countRemarks(defaults), ...ofDefaults.remarks].map((remark) => labelled('Defaults', remark)),
      ...(Number.isNaN(model.sameFirm)
        ? [
            unsafe(
              'no-factor-model',
              'The factor model needs correlations within groups that are at least those between them, and none below zero.',
            ),
          ]
        : []),
    ],
  };
}
