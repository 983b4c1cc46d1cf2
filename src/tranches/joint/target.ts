import { distributionsOn, type Chain } from '../../copulas/joint/chain.ts';
import { fitJoint, type JointFit, type JointOptions, pathsFor } from '../../copulas/joint/fit.ts';
import type { LossTable } from '../../copulas/joint/lossTable.ts';
import { mixedBases, MOST_INDEX_CORRELATION, type Part } from '../../copulas/joint/twoIndices.ts';
import { chainUnder, type TenorView } from '../../copulas/joint/view.ts';
import { LossEngine, NO_TRANCHE, withoutRounding, type TrancheLegs } from '../../loss/engine.ts';
import type { PoolInput } from '../../market/buildPool.ts';
import type { Contract, Term } from '../../market/conventions.ts';
import { isIsoDate } from '../../market/dates.ts';
import { indexLabel } from '../../market/indices/names.ts';
import { lastTimeOf, startingAfter, type Schedule } from '../../market/legs.ts';
import type { Market } from '../../market/market.ts';
import type { Pool } from '../../market/pool.ts';
import type { QuoteSet, Strikes } from '../../market/quotes.ts';
import { assumption, doubt, labelled, type Remark, unsafe } from '../../market/remarks.ts';
import { counted, fixed, percentText, toPercent } from '../../market/units.ts';
import { denseDot, extent } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { fitRemark } from '../fitRemark.ts';
import type { BaseTranches } from '../skewCurve.ts';
import { placed } from './bespoke.ts';
import { surfaceReport } from './report.ts';

// What the joint copula prices: the index's pool or another, to any maturity, perhaps starting later or mixing two indices.

/** The part of a pool that follows another index. */
export interface SecondIndex {
  /** Its quotes of one date, at every tenor. */
  quotes: QuoteSet[];
  /** How they are fitted. */
  options?: JointOptions;
  /** The names of this part; that index's own unless given. */
  pool?: PoolInput;
  /** Of the whole pool's notional. */
  share: number;
  /** Between the two indices' hazard rates. */
  correlation: number;
}

export const USUAL_MIX = { share: 0.5, correlation: 0.8 };

export interface JointDeal extends Term {
  /** Named credits, or equal names: the index's own pool unless given. */
  pool?: PoolInput;
  /** A tenor or a date at which protection and coupons begin. Earlier losses still erode the tranche. */
  start?: string;
  second?: SecondIndex;
  view?: TenorView;
}

export interface PlacedDeal extends JointDeal {
  /** Whether the pool's names are at the level at which it trades already, and so take no basis from the index's members. */
  isAtOwnSpreads?: boolean;
}

export interface JointTarget {
  engine: LossEngine;
  /** The first part's pool on the priced contract. Where the index has no level, its hazards mean nothing. */
  market: Market;
  chain: Chain;
  table: LossTable;
  isMixed: boolean;
  bases: BaseTranches;
  /** The same deal on these very paths and names, to a contract that may have aged. */
  on(chain: Chain, table: LossTable, contract: Contract): JointTarget;
  remarks: Remark[];
}

function contractOf({ market, quotes }: JointFit, { tenor, maturity }: Term): Contract {
  if (!maturity && !tenor) return market.contract;
  return (
    (!maturity && quotes.find((quote) => quote.tenor === tenor)?.contract) ||
    market.valuation.index({ tenor, maturity })
  );
}

function scheduleOf(
  fit: JointFit,
  { schedule, years }: Contract,
  start: string | undefined,
  remarks: Remark[],
): Schedule {
  if (!start) return schedule;
  const from = contractOf(fit, isIsoDate(start) ? { maturity: start } : { tenor: start }).years;
  const skipped = schedule.times.findIndex((time) => time > from + 1 / 8);
  demand(
    from < years && skipped >= 0,
    `A forward start at ${start} must come at least one coupon before the maturity.`,
  );
  remarks.push(
    assumption(
      'forward-start',
      `Protection and coupons start after ${counted(skipped, 'coupon period')}, at the coupon date nearest ${start}. Earlier losses erode the tranche, and are not paid.`,
    ),
  );
  return startingAfter(schedule, skipped);
}

function secondPart(
  { quotes, options = {}, pool, share, correlation }: SecondIndex,
  first: JointFit,
  contract: Contract,
  remarks: Remark[],
): Omit<Part, 'share'> {
  demand(
    share > 0 && share < 1,
    `The second index's share of the pool lies between 0% and 100%, and ${percentText(share)} does not.`,
  );
  demand(
    correlation >= 0 && correlation <= MOST_INDEX_CORRELATION,
    `The correlation between two indices lies between 0% and ${toPercent(MOST_INDEX_CORRELATION)}%, and ${percentText(correlation)} does not.`,
  );
  const fit = fitJoint(quotes, options);
  const chain = pathsFor(fit, contract);
  const own = [fitRemark(surfaceReport(fit))];
  if (fit.anchor.date !== first.anchor.date)
    own.push(
      doubt(
        'second-index-date',
        `Its quotes are of ${fit.anchor.date}, and are taken as those of ${first.anchor.date}.`,
        { date: fit.anchor.date },
      ),
    );
  const { table } = placed(fit, { pool }, contract, own);
  remarks.push(
    assumption(
      'second-index',
      `${percentText(share, 0)} of the pool follows ${indexLabel(fit.anchor)}, at a correlation of ${percentText(correlation, 0)} between the indices. All is discounted as the first index is.`,
    ),
    ...own.map((remark) => labelled(indexLabel(fit.anchor), remark, { index: indexLabel(fit.anchor) })),
  );
  return { chain, table };
}

/** The pool whose strikes apply, and each part's share of what survives of it. */
function mixed(parts: Omit<Part, 'share'>[], secondShare: number): { pool: Pool; parts: Part[] } {
  const pools = parts.map(({ table }) => table.engine.pool);
  const meanOf = (part: 'surviving' | 'realisedLoss') =>
    (1 - secondShare) * pools[0][part] + secondShare * pools[1][part];
  const surviving = meanOf('surviving');
  return {
    pool: { ...pools[0], surviving, realisedLoss: meanOf('realisedLoss') },
    parts: parts.map((part, i) => ({
      ...part,
      share: ([1 - secondShare, secondShare][i] * pools[i].surviving) / surviving,
    })),
  };
}

function basesUnder(chain: Chain, table: LossTable, schedule: Schedule): BaseTranches {
  const distributions = distributionsOn(chain, schedule);
  return (strike) => {
    const { lost, retired } = table.base(strike);
    const byDate = (values: Float64Array) => Float64Array.from(distributions, (masses) => denseDot(masses, values));
    return { notional: table.engine.currentStrike(strike), lost: byDate(lost), retired: byDate(retired) };
  };
}

export function jointTarget(fit: JointFit, deal: PlacedDeal): JointTarget {
  const remarks: Remark[] = [];
  const contract = contractOf(fit, deal);
  const schedule = scheduleOf(fit, contract, deal.start, remarks);
  const beyond = lastTimeOf(schedule) - extent(fit.problem.knots).high;
  if (beyond > 0.01)
    remarks.push(
      unsafe(
        'beyond-longest-quote',
        `The deal runs ${fixed(beyond, 1)} years beyond the longest quote. From there hazard rates follow the prior alone.`,
      ),
    );
  // A view moves the names with the index, so their multiples are those that fit the market.
  const { market, table: fitted } = placed(fit, deal, contract, remarks);
  const viewed = pathsFor(fit, contract, chainUnder(fit, deal.view));
  const second = deal.second && secondPart(deal.second, fit, contract, remarks);

  const paying = schedule.periods.filter(({ paymentDiscount }) => paymentDiscount > 0).length;

  const on = (chain: Chain, table: LossTable, { schedule: dates }: Contract): JointTarget => {
    const own = deal.start ? startingAfter(dates, dates.times.length - paying) : dates;
    const common = { market, chain, table, on, remarks };
    if (!second || !deal.second) {
      const engine = new LossEngine(table.engine.pool, own);
      return { ...common, isMixed: false, engine, bases: basesUnder(chain, table, own) };
    }
    const { pool, parts } = mixed([{ chain, table }, second], deal.second.share);
    const engine = new LossEngine(pool, own);
    const basesAt = mixedBases(parts, deal.second.correlation, own);
    return {
      ...common,
      isMixed: true,
      engine,
      bases: (strike) => (strike === 0 ? NO_TRANCHE : basesAt(engine.currentStrike(strike))),
    };
  };
  return on(viewed, fitted, contract);
}

export function legsOn({ engine, bases }: JointTarget, tranche: Strikes): TrancheLegs {
  engine.checkOutstanding(tranche);
  return withoutRounding(engine.legsBetween(bases(tranche.attach), bases(tranche.detach)));
}
