// Correlations from counts of events, by any of the three estimators of Jobst and de Servigny (2005), section 2.
import type { Cohort, CohortRate } from '../market/records.ts';
import { assumption, doubt, isRemark, type Remark, unsafe } from '../market/remarks.ts';
import { counted, percentText, someOf } from '../market/units.ts';
import { sum } from '../math/arrays.ts';
import { bivariateNormalCdf, latentCorrelation } from '../math/bivariateNormal.ts';
import { demand } from '../math/errors.ts';
import { normalCdf } from '../math/normal.ts';
import { mean } from '../math/statistics.ts';
import type { EventCounts } from './counts.ts';
import {
  type EventHistory,
  type GroupHistory,
  hasCounts,
  historyOfCohorts,
  isCounted,
  meanRate,
  needsCounts,
  whyNotEstimated,
} from './history.ts';
import { eventCorrelation, type PairOptions, pairProbabilities, type PairProbabilities } from './jointDefault.ts';
import { fitFactorModel, type Likelihood } from './likelihood.ts';

export const EVENT_ESTIMATORS = ['jpd', 'asymptotic', 'binomial'] as const;
export type EventEstimator = (typeof EVENT_ESTIMATORS)[number];

export interface EstimatorOptions extends PairOptions {
  /** Unless given, `jpd` for counts and `asymptotic` for rates alone. */
  estimator?: EventEstimator;
  /** For the likelihoods: thresholds are those of the pooled rates, and are not estimated. */
  knownThresholds?: boolean;
}

/** By group and group. Null where the counts do not identify an entry. */
export type GroupMatrix = (number | null)[][];

export interface GroupEstimate {
  name: string;
  /** In the mean period. This and `events` are NaN for rates without counts. */
  obligors: number;
  events: number;
  probability: number;
  eventCorrelation: number | null;
  assetCorrelation: number | null;
  status: 'estimated' | 'on-bound' | 'not-identified';
}

export interface EventCorrelations {
  estimator: EventEstimator;
  groups: GroupEstimate[];
  jointProbabilities: GroupMatrix;
  eventCorrelations: GroupMatrix;
  assetCorrelations: GroupMatrix;
  /** Means of the asset correlations, and of the event correlations, within and between groups. */
  intraCorrelation: number | null;
  interCorrelation: number | null;
  intraEventCorrelation: number | null;
  interEventCorrelation: number | null;
  /** For `jpd` with replacement: the asset correlations within groups when no firm is paired with itself. */
  withoutSelfPairing?: { groups: (number | null)[]; intraCorrelation: number | null };
  /** Null for `jpd`. */
  logLikelihood: number | null;
  converged: boolean;
  remarks: Remark[];
}

export type Pair = PairProbabilities & { asset: number };

/** The estimator's own options, out of flags or settings that hold more. */
export const estimatorOptionsOf = ({
  estimator,
  weights,
  withoutReplacement,
  knownThresholds,
}: EstimatorOptions): EstimatorOptions => ({ estimator, weights, withoutReplacement, knownThresholds });

export const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

export const meansOf = (matrix: GroupMatrix) => ({
  intra: orNull(mean(matrix.map((row, i) => row[i] ?? NaN))),
  inter: orNull(mean(matrix.flatMap((row, i) => row.flatMap((entry, j) => (i === j ? [] : (entry ?? NaN)))))),
});

/** No correlation short of ±100% gives a joint probability at either end of its range. */
export function observedPair(...inputs: Parameters<typeof pairProbabilities>): Pair {
  const pair = pairProbabilities(...inputs);
  const { left, right, joint } = pair;
  const isInside = joint > Math.max(left + right - 1, 0) + 1e-15 && joint < Math.min(left, right) - 1e-15;
  const root =
    isInside && !whyNotEstimated(inputs[0]) && !whyNotEstimated(inputs[1])
      ? latentCorrelation(left, right, joint)
      : undefined;
  return { ...pair, asset: root?.converged ? root.x : NaN };
}

interface Fitted extends Pick<EventCorrelations, 'logLikelihood' | 'converged' | 'remarks' | 'withoutSelfPairing'> {
  /** By the groups' positions. */
  pair(i: number, j: number): Pair;
  onBound: GroupHistory[];
}

function byLikelihood(groups: GroupHistory[], likelihood: Likelihood, knownThresholds?: boolean): Fitted {
  const usable = groups.filter((group) => !whyNotEstimated(group));
  const fit = usable.length > 0 ? fitFactorModel(usable, likelihood, knownThresholds) : undefined;
  const onBound = usable.filter((_, i) => fit?.groups[i].isOnBound);
  const pair = (i: number, j: number): Pair => {
    const [left, right] = [groups[i], groups[j]];
    const [a, b] = [left, right].map((group) => fit?.groups[usable.indexOf(group)]);
    if (!fit || !a || !b) return { left: meanRate(left), right: meanRate(right), joint: NaN, asset: NaN };
    const asset = a === b ? a.correlation : fit.common;
    return {
      left: normalCdf(a.threshold),
      right: normalCdf(b.threshold),
      joint: bivariateNormalCdf(a.threshold, b.threshold, asset),
      asset,
    };
  };
  const remarks = [
    fit?.converged === false &&
      unsafe('estimate-not-converged', 'The search did not converge. Do not rely on these estimates.'),
    onBound.length > 0 &&
      assumption(
        'groups-on-bound',
        `On a bound, as a rule ${usable.length > 1 ? 'the common correlation' : 'zero'}: ${someOf(onBound.map(({ name }) => name))}.`,
      ),
    usable.length > 1 &&
      fit?.isCommonOnBound &&
      assumption('common-correlation-on-bound', 'The correlation between groups lies on its bound.'),
  ];
  return {
    pair,
    onBound,
    logLikelihood: fit?.logLikelihood ?? null,
    converged: fit?.converged ?? true,
    remarks: remarks.filter(isRemark),
  };
}

export const PARTIAL_MEANS = assumption(
  'partial-means',
  'Groups whose events never come together are left out of the mean asset correlations, which overstates them where events are rare.',
);

export const SELF_PAIRING = assumption(
  'self-pairing',
  'Pairs are drawn with replacement, so each firm with an event is also paired with itself. That biases the correlation within a group upwards, most of all in small groups with few events.',
);

function byJointDefaults(history: EventHistory, options: PairOptions): Fitted {
  demand(hasCounts(history), needsCounts('The joint default estimator'));
  const { groups }: EventCounts = history;
  const fitted = {
    pair: (i: number, j: number) => observedPair(groups[i], groups[j], options),
    onBound: [],
    logLikelihood: null,
    converged: true,
  };
  if (options.withoutReplacement) return { ...fitted, remarks: [] };
  const own = groups.map((group) => observedPair(group, group, { ...options, withoutReplacement: true }).asset);
  const lacking = groups.filter((group, i) => Number.isNaN(own[i]) && !whyNotEstimated(group)).map(({ name }) => name);
  return {
    ...fitted,
    withoutSelfPairing: { groups: own.map(orNull), intraCorrelation: orNull(mean(own)) },
    remarks: [
      SELF_PAIRING,
      ...(lacking.length > 0
        ? [
            assumption(
              'needs-self-pairing',
              `Without self-pairing there is no estimate for ${someOf(lacking)}, where events never or always come together.`,
            ),
          ]
        : []),
    ],
  };
}

/** Those that can run on a history. The first is the usual one. */
export const estimatorsFor = (history: EventHistory): readonly EventEstimator[] =>
  hasCounts(history) ? EVENT_ESTIMATORS : ['asymptotic'];

/** Self-pairing inflates rare defaults more than equity events, which hides the gap between the two. */
export function selfPairingRemarks(cds?: EventCorrelations, eds?: EventCorrelations): Remark[] {
  const figures = Object.entries({ CDS: cds, EDS: eds }).flatMap(([contract, found]) => {
    const [given, other] = [found?.intraCorrelation, found?.withoutSelfPairing?.intraCorrelation];
    return typeof given === 'number' && other !== undefined
      ? `${other === null ? 'not identified' : percentText(other, 1)} for ${contract}, in place of ${percentText(given, 1)}`
      : [];
  });
  return figures.length > 0
    ? [
        assumption(
          'without-self-pairing',
          `Without pairing a firm with itself, the asset correlation within groups is ${figures.join('; and ')}.`,
        ),
      ]
    : [];
}

const FEW_PERIODS = 10;

/** What limits any estimate from these counts. */
export function countRemarks({ periods, groups, span }: EventHistory): Remark[] {
  const rated = groups.flatMap((group) => (isCounted(group) ? [] : group));
  const censored = rated.filter(
    (group) => !whyNotEstimated(group) && group.rates.some((rate) => rate === 0 || rate === 1),
  );
  const unidentified = groups.flatMap((group) =>
    whyNotEstimated(group) ? `${group.name} (${whyNotEstimated(group)})` : [],
  );
  return [
    rated.length > 0 &&
      assumption(
        'rates-without-counts',
        'These are default rates without counts, so the estimator is the asymptotic one: the others need counts. It takes sampling noise for correlation, which overstates that of small cohorts.',
      ),
    censored.length > 0 &&
      assumption(
        'censored-rates',
        `A rate of 0% is taken as below the group's least other rate, and one of 100% as above its greatest, for ${someOf(censored.map(({ name }) => name))}.`,
      ),
    unidentified.length > 0 &&
      doubt('groups-not-identified', `Not identified, and left out of the means: ${someOf(unidentified)}.`),
    periods.length < FEW_PERIODS * span &&
      unsafe(
        'few-periods',
        `The ${rated.length > 0 ? 'rates' : 'counts'} cover only ${counted(Math.ceil(periods.length / span), 'separate period')}, so the estimates are very uncertain.`,
      ),
    span > 1 && assumption('overlapping-cohorts', 'The cohorts overlap, and the estimators treat them as independent.'),
  ].filter(isRemark);
}

export function estimateEvents(history: EventHistory, options: EstimatorOptions = {}): EventCorrelations {
  const { groups } = history;
  const { estimator = estimatorsFor(history)[0] } = options;
  demand(estimator !== 'binomial' || hasCounts(history), needsCounts('The binomial estimator'));
  const { pair, onBound, remarks, ...fit }: Fitted =
    estimator === 'jpd' ? byJointDefaults(history, options) : byLikelihood(groups, estimator, options.knownThresholds);
  const lower = groups.map((_, i) => groups.slice(0, i + 1).map((_, j) => pair(i, j)));
  const isIdentified = groups.map((group) => !whyNotEstimated(group));
  const matrixOf = (entry: (pair: Pair) => number) =>
    groups.map((_, i) =>
      groups.map((_, j) =>
        isIdentified[i] && isIdentified[j] ? orNull(entry(lower[Math.max(i, j)][Math.min(i, j)])) : null,
      ),
    );
  const [assetCorrelations, eventCorrelations] = [matrixOf(({ asset }) => asset), matrixOf(eventCorrelation)];
  const [asset, event] = [meansOf(assetCorrelations), meansOf(eventCorrelations)];
  const extreme = groups.flatMap((left, i) =>
    lower[i].flatMap(({ asset }, j) =>
      Number.isNaN(asset) && isIdentified[i] && isIdentified[j]
        ? `${groups[j].name} with ${i === j ? 'itself' : left.name}`
        : [],
    ),
  );
  return {
    estimator,
    groups: groups.map((group, i) => ({
      name: group.name,
      obligors: isCounted(group) ? mean(group.obligors.filter((count) => count > 0)) : NaN,
      events: isCounted(group) ? sum(group.events) : NaN,
      probability: lower[i][i].left,
      eventCorrelation: eventCorrelations[i][i],
      assetCorrelation: assetCorrelations[i][i],
      status: assetCorrelations[i][i] === null ? 'not-identified' : onBound.includes(group) ? 'on-bound' : 'estimated',
    })),
    jointProbabilities: matrixOf(({ joint }) => joint),
    eventCorrelations,
    assetCorrelations,
    intraCorrelation: asset.intra,
    interCorrelation: asset.inter,
    intraEventCorrelation: event.intra,
    interEventCorrelation: event.inter,
    ...fit,
    remarks: [
      ...remarks,
      ...(extreme.length > 0
        ? [
            assumption(
              'pairs-on-bound',
              `Events never or always come together, so the asset correlation is on its bound of ±100% and is left out, for ${someOf(extreme, 3)}.`,
            ),
          ]
        : []),
    ],
  };
}

/** Default and asset correlations within and between groups, from their yearly counts or default rates. */
export function defaultCorrelations(cohorts: Cohort[] | CohortRate[], options?: EstimatorOptions): EventCorrelations {
  const counts = historyOfCohorts(cohorts);
  const found = estimateEvents(counts, options);
  return { ...found, remarks: [...countRemarks(counts), ...found.remarks] };
}
