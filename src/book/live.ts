// The trades that are live on one date, as jobs take them and as valuation does.
import type { ModelSpec } from '../models/spec.ts';
import type { Position } from '../valuation/contract.ts';
import type { BookContract, Holding, MarketDay } from './holdings.ts';
import type { Ledger } from './ledger.ts';
import { valuedDay } from './valuations.ts';

export interface LiveTrade {
  id: string;
  contract: BookContract;
  coupon: number;
  notional: number;
}

/** One holding on one date, or on the last before it on which its index was quoted. */
export interface LiveBook extends Pick<Holding, 'label' | 'currency' | 'model'> {
  day: MarketDay;
  /** The book's date, where `day` is an earlier one. */
  staleOn?: string;
  trades: LiveTrade[];
}

export function liveBooks(holdings: Holding[], { date, positions }: Pick<Ledger, 'date' | 'positions'>): LiveBook[] {
  const byId = new Map(positions.map((position) => [position.id, position]));
  return holdings.flatMap(({ label, currency, model, days, trades, contracts }) => {
    const day = days.findLast((own) => own.date <= date);
    const live = trades.flatMap(({ trade: { id }, contract }) => {
      const { coupon, notional, marketDate } = byId.get(id) ?? {};
      return day && marketDate === day.date && coupon !== undefined && notional
        ? { id, notional, coupon, contract: contracts[contract] }
        : [];
    });
    if (!day || live.length === 0) return [];
    return { label, currency, model, day, ...(day.date < date && { staleOn: date }), trades: live };
  });
}

export function valued({ day, trades, model: marking }: LiveBook, model: ModelSpec = marking) {
  const { valuation, contractOf } = valuedDay(day, model);
  const positions = trades.map(({ contract, ...trade }): Position & { id: string } => ({
    ...contractOf(contract),
    ...trade,
  }));
  return { valuation, positions };
}
