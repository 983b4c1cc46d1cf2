// A book on one date, as the command line and the library give it.
import type { Remark } from '../market/remarks.ts';
import { numbered, type Trade } from '../market/trade.ts';
import type { ModelRange } from '../valuation/modelRange.ts';
import type { HedgeCheck, Hedges } from '../valuation/hedges.ts';
import {
  type BookDay,
  type BookDefault,
  type BookPosition,
  type CurrencyTotal,
  inOrderOf,
  type Ledger,
  totalsOf,
} from './ledger.ts';
import { type BookRanges, type TradeFlags, withFlags } from './modelRisk.ts';
import { type HoldingRisk, riskTotals, type RiskTotals, type TradeRisk } from './risk.ts';
import { positionRemarks } from './tradeRemarks.ts';

/** A live trade also has its risk. `range` is that of its value across the models that meet the quotes, where it was asked for. */
export interface BookTrade extends BookPosition, Partial<Omit<TradeRisk, 'id'>> {
  range?: ModelRange;
}

export interface BookTotal extends CurrencyTotal {
  range?: ModelRange;
}

export interface BookReport {
  date: string;
  trades: BookTrade[];
  /** One a currency. */
  totals: BookTotal[];
  risk: RiskTotals;
  /** Trades at the day's mids, ready to be booked. */
  hedges: Record<keyof Hedges, Trade[]>;
  /** By index: what its hedge in the quoted tranches leaves, or why it has none. */
  trancheHedges: (HedgeCheck & { index: string })[];
  days: BookDay[];
  defaults: BookDefault[];
  remarks: Remark[];
}

interface Findings {
  risks: HoldingRisk[];
  flags: TradeFlags[];
  ranges?: BookRanges;
}

export function bookReport(
  trades: Trade[],
  { date, days, defaults, ...ledger }: Ledger,
  { risks, flags, ranges }: Findings,
): BookReport {
  const positions = withFlags(inOrderOf(trades, ledger.positions), flags);
  const riskById = new Map(risks.flatMap((risk) => risk.trades.map((own) => [own.id, own] as const)));
  const hedgesIn = (kind: keyof Hedges) =>
    numbered(
      risks.flatMap(({ hedges }) => hedges[kind]),
      trades,
    );
  return {
    date,
    trades: positions.map((position) => ({
      ...position,
      ...riskById.get(position.id),
      range: ranges?.trades.get(position.id),
    })),
    totals: totalsOf(positions).map((total) => ({ ...total, range: ranges?.totals.get(total.currency) })),
    risk: riskTotals(risks),
    hedges: { index: hedgesIn('index'), tranches: hedgesIn('tranches') },
    trancheHedges: risks.map(({ label, trancheHedge }) => ({ index: label, ...trancheHedge })),
    days,
    defaults,
    remarks: [...positionRemarks(positions), ...risks.flatMap(({ remarks }) => remarks)],
  };
}
