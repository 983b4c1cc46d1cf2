import { assumption, isRemark, type Remark, unsafe } from '../../market/remarks.ts';
import { someOf, toPercent } from '../../market/units.ts';
import { estimateEvents, PARTIAL_MEANS, SELF_PAIRING, type EventCorrelations } from '../estimate.ts';
import type { PairOptions } from '../jointDefault.ts';
import { barrierEvents } from './barriers.ts';
import { checkBarrier, equityCohorts, SUBSETS, type CohortOptions, type EquityData } from './cohorts.ts';
import { concordanceByCohort, hasDefaultDates, sameFirmCounts, type Concordance } from './credit.ts';

// Sound firms against risky ones, in one run: Jobst and de Servigny (2005), figures 3 and 7.

export const QUALITY_MEASURES = ['rating', 'volatility'] as const;
export type QualityMeasure = (typeof QUALITY_MEASURES)[number];
export type Subset = (typeof SUBSETS)[number];

const HALVES: Record<QualityMeasure, Subset[]> = {
  rating: ['investment-grade', 'speculative'],
  volatility: ['low-volatility', 'high-volatility'],
};

export interface QualityOptions extends CohortOptions, PairOptions {
  /** `rating` where any firm has one, unless given. */
  qualityBy?: QualityMeasure;
}

export interface ByQuality {
  qualityBy: QualityMeasure;
  /** By the joint default estimator. */
  correlations: (Pick<
    EventCorrelations,
    'intraCorrelation' | 'interCorrelation' | 'intraEventCorrelation' | 'interEventCorrelation'
  > & { subset: Subset; barrier: number; events: number })[];
  /** Of all firms and of the sounder half. Empty without default dates. */
  concordance: (Concordance & { subset: Subset })[];
  remarks: Remark[];
}

const FEW_EVENTS = 30;

export function byQuality(
  data: EquityData,
  barrier: number,
  barriers: number[],
  options: QualityOptions = {},
): ByQuality {
  const { qualityBy = data.firms?.some(({ rating }) => rating) ? 'rating' : 'volatility' } = options;
  checkBarrier(barrier);
  const halves = HALVES[qualityBy];
  const partial: string[] = [];
  const correlations = halves.flatMap((subset) =>
    barrierEvents(data, barriers, { ...options, subset }).barriers.map(({ barrier, events, counts }) => {
      const { intraCorrelation, interCorrelation, intraEventCorrelation, interEventCorrelation, assetCorrelations } =
        estimateEvents(counts, { ...options, estimator: 'jpd' });
      if (assetCorrelations.flat().includes(null)) partial.push(`${subset} at ${toPercent(barrier)}%`);
      return {
        subset,
        barrier,
        events,
        intraCorrelation,
        interCorrelation,
        intraEventCorrelation,
        interEventCorrelation,
      };
    }),
  );
  const compared: Subset[] = hasDefaultDates(data) ? ['all', halves[0]] : [];
  const thin = correlations
    .filter(({ events }) => events < FEW_EVENTS)
    .map(({ subset, barrier }) => `${subset} at ${toPercent(barrier)}%`);
  return {
    qualityBy,
    correlations,
    concordance: compared.flatMap((subset) =>
      concordanceByCohort(sameFirmCounts(equityCohorts(data, { ...options, subset }), barrier)).map((row) => ({
        subset,
        ...row,
      })),
    ),
    remarks: [
      thin.length > 0 && unsafe('few-events', `Fewer than ${FEW_EVENTS} events, so very uncertain: ${someOf(thin)}.`),
      partial.length > 0 && assumption(PARTIAL_MEANS.code, `${PARTIAL_MEANS.text} That affects ${someOf(partial)}.`),
      !options.withoutReplacement && SELF_PAIRING,
      options.subset &&
        options.subset !== 'all' &&
        assumption('subset-unused', `This compares both halves, so it is not limited to ${options.subset} firms.`),
      compared.length === 0 &&
        assumption('no-default-dates', "Kendall's tau needs a list of firms with a default_date column."),
    ].filter(isRemark),
  };
}
