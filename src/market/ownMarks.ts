// The user's own marks. Each belongs to a trade, and is stored with it.
import { groupBy } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { dayOf } from './dates.ts';
import { byDate } from './days/editions.ts';
import type { Trade } from './trade.ts';
import { percentText } from './units.ts';

/** An upfront or a spread, not both. */
export interface OwnMark {
  date: string;
  /** Clean, per unit outstanding, at the trade's coupon, and paid by the buyer. */
  upfront?: number;
  spread?: number;
}

/** A mark with the id of its trade, as a file of marks has it. */
export interface TradeMark extends OwnMark {
  id: string;
}

export type Booked = Pick<Trade, 'id' | 'date'>;

export function checkMark({ date, upfront, spread }: OwnMark): void {
  dayOf(date);
  demand((upfront ?? spread) !== undefined, 'A mark needs an upfront, a price or a spread.');
  demand(upfront === undefined || spread === undefined, 'A mark has an upfront or a spread, not both.');
  demand(Math.abs(upfront ?? 0) <= 1, `An upfront of ${percentText(upfront ?? 0)} is more than the notional.`);
  demand((spread ?? 0) >= 0, 'A spread cannot be negative.');
}

export function checkMarkOf(trade: Booked | undefined, { id, date }: TradeMark): void {
  demand(trade, `The book has no trade ${id}. Load the trades first, or correct the id.`);
  demand(date >= trade.date, `${id} cannot be marked on ${date}, before its trade date ${trade.date}.`);
}

export const marksOf = (trades: Trade[]): TradeMark[] =>
  trades.flatMap(({ id, marks = [] }) => marks.map((mark) => ({ id, ...mark })));

/** The trades with more marks. One takes the place of an earlier mark of its trade and date. */
export function withMarks(trades: Trade[], marks: TradeMark[]): Trade[] {
  if (marks.length === 0) return trades;
  const byId = new Map(trades.map((trade) => [trade.id, trade]));
  const arriving = groupBy(marks, ({ id }) => id);
  for (const mark of marks) {
    checkMark(mark);
    checkMarkOf(byId.get(mark.id), mark);
  }
  return trades.map((trade) => {
    const own = arriving.get(trade.id);
    if (!own) return trade;
    const added = [...groupBy(own, ({ date }) => date)].map(([date, [{ upfront, spread }, ...repeats]]): OwnMark => {
      demand(
        repeats.every((other) => other.upfront === upfront && other.spread === spread),
        `${trade.id} has two different marks on ${date}. Keep one.`,
      );
      return upfront === undefined ? { date, spread } : { date, upfront };
    });
    const byDay = new Map([...(trade.marks ?? []), ...added].map((mark) => [mark.date, mark]));
    return { ...trade, marks: [...byDay.values()].sort(byDate) };
  });
}
