// Pools that mix CDS and EDS, under the two-level factor model: Jobst and de Servigny (2005), equations 17 to 22.
import { type Assumptions, quotingRecovery } from '../market/assumptions.ts';
import { flatCurve } from '../market/curve.ts';
import { buildMarket } from '../market/market.ts';
import { checkStrikes, type Strikes } from '../market/quotes.ts';
import { assumption, type Remark } from '../market/remarks.ts';
import { percentText } from '../market/units.ts';
import { tabulate } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { moments } from '../math/statistics.ts';
import { estimatesOf, pricesOf, type SimulatedPrice } from '../simulation/estimate.ts';
import { latentPlan } from '../simulation/prepare.ts';
import { checkPaths, replicatesFor } from '../simulation/run.ts';
import { loadingsOf } from '../simulation/structure.ts';
import { merged, runBatch, SECTIONS } from '../simulation/tally.ts';
import type { HybridPool } from './hybridPool.ts';

export interface Levels {
  within: number;
  between: number;
}

/** Between a CDS and an EDS: equations 19 and 20, and on one firm. */
export function crossCorrelations(cds: Levels, eds: Levels) {
  const otherGroup = Math.sqrt(cds.between) * Math.sqrt(eds.between);
  const sameGroup = otherGroup + Math.sqrt(cds.within - cds.between) * Math.sqrt(eds.within - eds.between);
  return { otherGroup, sameGroup, sameFirm: sameGroup + Math.sqrt((1 - cds.within) * (1 - eds.within)) };
}

/** One kind of contract: its correlation between groups, and by group its own and its hazard rate. */
export interface ContractModel {
  between: number;
  groups: { within: number; hazard: number }[];
}

export interface HybridPrices {
  /** `difference` is in the par spread, with the standard error that the shared random numbers leave. */
  tranches: (Strikes & {
    hybrid: SimulatedPrice;
    creditOnly: SimulatedPrice;
    difference: number;
    differenceError: number;
  })[];
  remarks: Remark[];
}

const MOST_CONTRACTS = 500;

function checkPool({ contracts, edsShare, sameFirms, tranches, paths }: HybridPool, models: ContractModel[]): void {
  demand(
    Number.isInteger(contracts) && contracts >= 2 && contracts <= MOST_CONTRACTS,
    `A hybrid pool has from 2 to ${MOST_CONTRACTS} contracts.`,
  );
  demand(
    [edsShare, sameFirms].every((share) => share >= 0 && share <= 1),
    'The share of EDS, and of those on the same firms, must lie from 0% to 100%.',
  );
  for (const { between, groups } of models)
    for (const { within } of groups)
      demand(
        between >= 0 && between <= within && within < 1,
        `Correlations must run from 0% through that between groups, ${percentText(between, 1)}, and that within them, ${percentText(within, 1)}, to below 100%.`,
      );
  tranches.forEach(checkStrikes);
  checkPaths(paths);
}

/** Firms are dealt to the groups in turn. The pool is priced again, on the same random numbers, with CDS correlations for all. */
export function hybridPrices(
  pool: HybridPool,
  cds: ContractModel,
  eds: ContractModel,
  market: Assumptions & { date?: string },
): HybridPrices {
  checkPool(pool, [cds, eds]);
  const { contracts, tenor } = pool;
  const swaps = Math.round(contracts * pool.edsShare);
  const credits = contracts - swaps;
  const shared = Math.min(Math.round(swaps * pool.sameFirms), credits);
  const [cdsSide, edsSide] = [
    { model: cds, recovery: quotingRecovery(market.recovery), spread: pool.cdsSpread },
    { model: eds, recovery: quotingRecovery(pool.edsRecovery), spread: pool.edsSpread },
  ].map(({ model, recovery, spread }) => ({
    model,
    recovery,
    spread,
    flat: buildMarket({ ...market, tenor, recovery, pool: { spread: spread ?? 0 } }),
  }));
  const seats = [
    ...tabulate(credits, (firm) => ({ firm, ...cdsSide })),
    ...tabulate(swaps, (i) => ({ firm: i < shared ? i : credits + i - shared, ...edsSide })),
  ].map((seat) => ({ ...seat, group: seat.firm % cds.groups.length }));
  const held = seats.map(({ firm, model, group, recovery, spread, flat }) => ({
    name: String(firm),
    count: 1,
    weight: 1 / contracts,
    recovery,
    hazard: spread === undefined ? flatCurve(model.groups[group].hazard) : flat.pool.credits[0].hazard,
  }));
  const priced = { ...cdsSide.flat, pool: { ...cdsSide.flat.pool, credits: held } };

  const count = Math.ceil(replicatesFor(pool.paths) / SECTIONS);
  const [hybrid, creditOnly] = [false, true].map((isCreditOnly) => {
    // A firm with both contracts has its noise as one more factor, which they share.
    const loadings = seats.map(({ firm, group, model }) => {
      const { between, groups } = isCreditOnly ? cds : model;
      const { within } = groups[group];
      return [
        Math.sqrt(between),
        ...groups.map((_, other) => (other === group ? Math.sqrt(within - between) : 0)),
        ...tabulate(firm < shared ? firm + 1 : 0, (other) => (other === firm ? Math.sqrt(1 - within) : 0)),
      ];
    });
    const plan = latentPlan(pool, loadingsOf({ loadings }, held, []), priced);
    const tallies = tabulate(SECTIONS, (section) => runBatch(plan, { first: section * count, count }));
    return { ...estimatesOf(plan, tallies.reduce(merged)), sections: tallies.map((tally) => pricesOf(plan, tally)) };
  });
  return {
    tranches: pool.tranches.map(({ attach, detach }, i) => ({
      attach,
      detach,
      hybrid: hybrid.tranches[i],
      creditOnly: creditOnly.tranches[i],
      difference: hybrid.tranches[i].parSpread - creditOnly.tranches[i].parSpread,
      differenceError:
        moments(hybrid.sections.map((own, k) => own[i].parSpread - creditOnly.sections[k][i].parSpread)).deviation /
        Math.sqrt(SECTIONS),
    })),
    remarks: [
      assumption(
        'hybrid-pool',
        `${credits} CDS and ${swaps} EDS, of which ${shared} are on firms that also have a CDS.`,
      ),
      ...([pool.cdsSpread, pool.edsSpread].includes(undefined)
        ? [
            assumption(
              'historical-event-rates',
              'Where no spread is given, event rates are historical. Tranche spreads then cover expected loss, and are not market prices.',
            ),
          ]
        : []),
      ...priced.remarks,
      ...hybrid.remarks,
      ...creditOnly.remarks,
    ],
  };
}
