// Where a hybrid pool's correlations and event rates come from: estimates, the paper, or the user.
import type { Assumptions } from '../market/assumptions.ts';
import { assumption, type Remark, unsafe } from '../market/remarks.ts';
import { percentText } from '../market/units.ts';
import { clamp, tabulate } from '../math/arrays.ts';
import { mean } from '../math/statistics.ts';
import {
  checkBarrier,
  type CohortOptions,
  countsUnder,
  type EquityData,
  equityCohorts,
  hasEvent,
} from './equity/cohorts.ts';
import { hasDefaultDates } from './equity/credit.ts';
import { estimateEvents, selfPairingRemarks, type EstimatorOptions, type EventCorrelations } from './estimate.ts';
import { type ContractModel, crossCorrelations, hybridPrices, type HybridPrices, type Levels } from './hybrid.ts';
import type { HybridPool } from './hybridPool.ts';

/** Jobst and de Servigny (2005): table 15, with the yearly rates of sections 3.2 and 4 at a 30% barrier. */
export const PUBLISHED = {
  CDS: { within: 0.146, between: 0.047, probability: 1170 / 66_536 },
  EDS: { within: 0.273, between: 0.142, probability: 627 / 17_812 },
};
const PUBLISHED_GROUPS = 13;
const MOST_CORRELATION = 0.99;

export interface HybridRequest extends HybridPool {
  /** Without it the correlations are the paper's. */
  estimates?: { data: EquityData; barrier: number; options: CohortOptions & EstimatorOptions };
  /** For every group, in place of the estimates. */
  cdsWithin?: number;
  cdsBetween?: number;
  edsWithin?: number;
  edsBetween?: number;
  market: Assumptions & { date?: string };
}

const hazardOf = (probability: number, years: number): number =>
  -Math.log1p(-Math.min(probability || 0, 0.999)) / years;

function modelOf(
  contract: keyof typeof PUBLISHED,
  found: EventCorrelations | undefined,
  count: number,
  years: number,
  own: Partial<Levels>,
  remarks: Remark[],
): ContractModel {
  if (!found || found.intraCorrelation === null) {
    const { within, between, probability } = PUBLISHED[contract];
    remarks.push(
      assumption(
        'published-estimates',
        `There are no ${contract} estimates, so what you have not set is from Jobst and de Servigny (2005), with a yearly event rate of ${percentText(probability)}.`,
      ),
    );
    return {
      between: own.between ?? between,
      groups: tabulate(count, () => ({ within: own.within ?? within, hazard: hazardOf(probability, 1) })),
    };
  }
  const { intraCorrelation, interCorrelation, groups, converged } = found;
  const between =
    own.between ?? clamp(interCorrelation ?? intraCorrelation, 0, Math.min(own.within ?? 1, MOST_CORRELATION));
  const withins = groups.map(
    ({ assetCorrelation }) => own.within ?? clamp(assetCorrelation ?? intraCorrelation, between, MOST_CORRELATION),
  );
  const changed = groups.filter(
    ({ assetCorrelation }, i) => own.within === undefined && assetCorrelation !== withins[i],
  ).length;
  if (changed > 0)
    remarks.push(
      assumption(
        'group-correlations-replaced',
        `${changed} of the ${contract} groups had no correlation, or one below that between groups. They take the mean, or that one.`,
      ),
    );
  if (!converged) remarks.push(unsafe('estimate-not-converged', `The ${contract} estimates did not converge.`));
  return {
    between,
    groups: groups.map(({ probability }, i) => ({ within: withins[i], hazard: hazardOf(probability, years) })),
  };
}

export interface Hybrid extends HybridPrices {
  /** Means over the groups. */
  correlations: Record<'cds' | 'eds', Levels> & { cross: ReturnType<typeof crossCorrelations> };
}

export function priceHybrid(request: HybridRequest): Hybrid {
  const { estimates, market } = request;
  let found: (EventCorrelations | undefined)[] = [];
  if (estimates) {
    const { data, barrier, options } = estimates;
    checkBarrier(barrier);
    const cohorts = equityCohorts(data, options);
    const [falls, defaults] = countsUnder(cohorts, [
      (fate) => hasEvent(fate, barrier, cohorts),
      (fate) => fate.hasDefaulted,
    ]);
    found = [hasDefaultDates(data) ? estimateEvents(defaults, options) : undefined, estimateEvents(falls, options)];
  }
  const [count, years, remarks] = [
    found[1]?.groups.length ?? PUBLISHED_GROUPS,
    estimates?.options.horizon ?? 1,
    Array<Remark>(),
  ];
  const models = [
    modelOf('CDS', found[0], count, years, { within: request.cdsWithin, between: request.cdsBetween }, remarks),
    modelOf('EDS', found[1], count, years, { within: request.edsWithin, between: request.edsBetween }, remarks),
  ];
  const prices = hybridPrices(request, models[0], models[1], market);
  const [cds, eds] = models.map(({ between, groups }) => ({
    between,
    within: mean(groups.map(({ within }) => within)),
  }));
  return {
    ...prices,
    correlations: { cds, eds, cross: crossCorrelations(cds, eds) },
    remarks: [...selfPairingRemarks(found[0], found[1]), ...remarks, ...prices.remarks],
  };
}
