// Trades as they stood on the day that each was made, for the preview of an import.
import { holdingsOf } from '../../book/holdings.ts';
import { ledgerOf } from '../../book/ledger.ts';
import { type MarkChunk, markChunks, type MarkedDay } from '../../book/marks.ts';
import { identify } from '../../market/indices/names.ts';
import type { Trade } from '../../market/trade.ts';
import { groupBy } from '../../math/arrays.ts';
import { unlessRefused } from '../../math/errors.ts';
import type { NewTrade } from '../../tables/newTrades.ts';
import type { Source } from '../core/source.ts';
import { bookSourceOf, setsFor } from './inputs.ts';

/** With no profit yet. */
export const newTrades = (trades: Trade[], { indices }: Pick<Source, 'indices'>): NewTrade[] =>
  trades.map((trade) => ({ trade, currency: identify(trade, indices).family?.currency }));

/** A trade has a day-one profit where its own series is quoted on its date, and it states its level. */
export async function withDayOneProfits(
  trades: Trade[],
  source: Source,
  mark: (chunk: MarkChunk) => Promise<MarkedDay[]>,
): Promise<NewTrade[]> {
  const setsByDate = groupBy(setsFor(trades, source), ({ date }) => date);
  const entered = trades.map((trade) => ({ ...trade, unwind: undefined, partialUnwinds: undefined, marks: undefined }));
  const byDate = [...groupBy(entered, ({ date }) => date)].map(async ([date, own]) => {
    const sets = setsByDate.get(date);
    const holdings = sets && unlessRefused(() => holdingsOf(own, bookSourceOf(source, sets)));
    if (!holdings) return [];
    const marked = await Promise.all(markChunks(holdings, date).map(mark));
    return ledgerOf(holdings, marked.flat(), date).positions;
  });
  const positions = new Map((await Promise.all(byDate)).flat().map((position) => [position.id, position]));
  return newTrades(trades, source).map(({ trade, currency }) => {
    const position = positions.get(trade.id);
    const isMarked = position && !position.isAssumed && (position.source === 'quote' || position.source === 'model');
    return {
      trade,
      currency: position?.currency ?? currency,
      profit: isMarked ? (position.profit ?? undefined) : undefined,
    };
  });
}
