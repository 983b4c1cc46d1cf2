// One deal's value and risk: those of a book of one trade, with a grid of stresses.
import { MAX_CORRELATION } from '../copulas/gaussian.ts';
import { parSpread, upfrontOver } from '../market/legs.ts';
import { bySeniority, checkStrikes, type Strikes, trancheLabel } from '../market/quotes.ts';
import { assumption, distinctRemarks, type Remark } from '../market/remarks.ts';
import { sum } from '../math/arrays.ts';
import { demand, unlessRefused } from '../math/errors.ts';
import { arbitrageRemarks } from './arbitrage.ts';
import type { MarkSource, Position } from './contract.ts';
import { type HedgeCheck, type Hedges, hedgesOf } from './hedges.ts';
import type { NameRisk } from './nameRisk.ts';
import { contractRemarks, referenceRemarks } from './remarks.ts';
import { type AnyModel, type ModelRequest, requested } from './request.ts';
import {
  addedUp,
  measured,
  positionRisk,
  recovery01,
  RISK_PARTS,
  type RiskFigures,
  type TenorRisk,
  totalRisk,
} from './risk.ts';
import { gamma, indexProfit } from './spreadRisk.ts';
import { deltaOf, tenorRisks } from './tenorRisk.ts';
import { parallelSpreadMove, stressProfits } from './stress.ts';
import { mainOf } from './tenors.ts';
import type { Valuation } from './valuation.ts';

export interface RiskRequest extends ModelRequest, Strikes {
  /** The par spread unless given. */
  coupon?: number;
  /** Of protection bought, on the tranche's original size; negative where it is sold. 1 unless given. */
  notional?: number;
}

/** Amounts are in the unit of the notional, for its holder. docs/methods/valuation.md says what each move holds fixed. */
export interface Risks extends RiskFigures {
  /** Clean of accrued. */
  value: number;
  /** The change in spread 01 for 1 bp more. */
  gamma: number;
  /** On each quoted tenor that moves the mark. These add up to the whole. */
  byTenor?: TenorRisk[];
  /** For each of the index's base correlations one point higher. */
  correlationByStrike: { tenor?: string; strike: number; change: number }[];
  /** For recoveries one point higher; null where the model's recoveries have no level. */
  recovery01: number | null;
  names: NameRisk[];
  /** Profit by move in correlation, and then by relative move in the index spread. */
  profit: number[][];
  hedgedProfit: number[][];
}

export interface DealRisk extends Risks, Strikes {
  notional: number;
  coupon: number;
  parSpread: number;
  source?: MarkSource;
  /** The outstanding index that has the same spread risk, per unit of the tranche's outstanding notional. */
  delta: number;
  dealerDelta?: number;
  /** Where there are quotes to hedge in. */
  hedges?: Hedges;
  trancheHedge?: HedgeCheck;
  remarks: Remark[];
}

export const SPREAD_MOVES = [-0.5, -0.25, -0.1, 0, 0.1, 0.25, 0.5, 1];
export const CORRELATION_MOVES = [-0.15, -0.1, -0.05, 0, 0.05, 0.1, 0.15];

function profitGrids(valuation: Valuation, position: Position): Pick<Risks, 'profit' | 'hedgedProfit'> {
  const orBlank = (work: () => number) => unlessRefused(work) ?? NaN;
  const risks = tenorRisks(valuation, position);
  const onHedge = SPREAD_MOVES.map((move) =>
    orBlank(() => {
      const moved = parallelSpreadMove(valuation, 1 + move);
      return -sum(risks.map(({ tenor, indexEquivalent }) => indexEquivalent * indexProfit(valuation, tenor, moved)));
    }),
  );
  const profit = CORRELATION_MOVES.map((correlation) =>
    SPREAD_MOVES.map((move) =>
      orBlank(() => stressProfits(valuation, { spreads: move, correlations: correlation }).profitOf(position)),
    ),
  );
  return { profit, hedgedProfit: profit.map((row) => row.map((gain, i) => gain + onHedge[i])) };
}

function gridRemarks(valuation: Valuation, { attach, detach, on }: Position, profit: number[][]): Remark[] {
  const { correlations } = mainOf(valuation.sourcesOf(on)).model();
  const held = [attach, detach].flatMap((strike) => (strike > 0 && strike < 1 ? (correlations?.at(strike) ?? []) : []));
  const isCut = held.some((own) => CORRELATION_MOVES.some((move) => own + move < 0 || own + move > MAX_CORRELATION));
  const cut = 'In the tables of profit, a correlation that would leave the range of 0% to 99.9% stops at its end.';
  const blank = 'The tables of profit are blank where the stressed market cannot be priced.';
  return [
    ...(isCut ? [assumption('profit-grid-cut', cut)] : []),
    ...(profit.flat().some(Number.isNaN) ? [assumption('profit-grid-blank', blank)] : []),
  ];
}

/** A tranche's value, risk and hedges, under any model. */
export function dealRisk(request: AnyModel<RiskRequest>): DealRisk {
  checkStrikes(request);
  const { attach, detach, notional = 1 } = request;
  const model = request.model ?? (request.correlation === undefined ? undefined : 'gaussian');
  const { valuation, on } = requested({ ...request, model });
  const legs = valuation.legs({ attach, detach, on });
  demand(legs.outstanding > 0, `Past defaults have left nothing of the ${trancheLabel(request)} tranche.`);
  const { coupon = parSpread(legs) } = request;
  const position = { attach, detach, on, coupon, notional };
  const { tenor } = mainOf(valuation.sourcesOf(on));
  const isQuoted = valuation.isQuoted(position);
  const { byTenor, correlationByStrike, names, remarks, ...figures } = positionRisk(valuation, position);
  const grids = profitGrids(valuation, position);
  const hedged = request.quotes && hedgesOf(valuation, [position]);
  const toRecovery = measured('recovery risk', remarks, () => recovery01(valuation, position));
  return {
    attach,
    detach,
    notional,
    coupon,
    parSpread: parSpread(legs),
    source: isQuoted ? 'quote' : 'model',
    value: notional * upfrontOver(coupon, legs),
    delta: deltaOf(valuation, position),
    dealerDelta: isQuoted
      ? valuation.quotesOf(tenor).find((quote) => bySeniority(quote, position) === 0)?.delta
      : undefined,
    ...totalRisk([figures]),
    gamma: gamma(valuation, position),
    byTenor: request.quotes && byTenor,
    correlationByStrike,
    recovery01: toRecovery ?? null,
    names,
    ...grids,
    hedges: hedged?.hedges,
    trancheHedge: hedged?.trancheHedge,
    remarks: distinctRemarks([
      ...referenceRemarks(valuation, on),
      ...arbitrageRemarks(valuation, position),
      ...contractRemarks(valuation, position),
      ...remarks,
      ...(hedged?.remarks ?? []),
      ...gridRemarks(valuation, position, grids.profit),
    ]),
  };
}

/** The risks of deals against one index, added up. Names are matched by name, across pools. */
export function totalOfDeals(deals: Risks[]): Risks {
  const total = (pick: (deal: Risks) => number) => sum(deals.map(pick));
  const grid = (part: 'profit' | 'hedgedProfit') =>
    deals[0][part].map((row, i) => row.map((_, j) => total((deal) => deal[part][i][j])));
  const byStrike = deals.flatMap((deal) => deal.correlationByStrike);
  return {
    value: total(({ value }) => value),
    ...totalRisk(deals),
    gamma: total((deal) => deal.gamma),
    byTenor:
      deals[0].byTenor &&
      addedUp(
        deals.flatMap(({ byTenor = [] }) => byTenor),
        ({ tenor }) => tenor,
        RISK_PARTS,
      ),
    correlationByStrike: addedUp(byStrike, ({ tenor, strike }) => `${tenor} ${strike}`, ['change']),
    recovery01: deals.some((deal) => deal.recovery01 === null) ? null : total((deal) => deal.recovery01 ?? 0),
    names: addedUp(
      deals.flatMap(({ names }) => names),
      ({ name }) => name,
      ['spread01', 'jumpToDefault'],
    ),
    profit: grid('profit'),
    hedgedProfit: grid('hedgedProfit'),
  };
}
