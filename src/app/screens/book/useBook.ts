import { useMemo } from 'react';
import { z } from 'zod';
import { holdingsOf, type Holding } from '../../../book/holdings.ts';
import { bookDates, inOrderOf, type Ledger, ledgerOf } from '../../../book/ledger.ts';
import { markChunks, type MarkedDay } from '../../../book/marks.ts';
import { liveBooks, type LiveBook } from '../../../book/live.ts';
import { addMonths, dayOf, isoDate } from '../../../market/dates.ts';
import { sum, unique } from '../../../math/arrays.ts';
import { EMPTY_WORKSPACE } from '../../../workspace/empty.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { useChunks, type Chunked } from '../../jobs/useChunks.ts';
import type { Outcome } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { bookSourceOf } from '../../store/trades.ts';
import { selectedSet } from '../../../workspace/selectors.ts';

const arrangement = z.object({
  /** The trade being edited, and the one whose profit is explained. */
  edited: z.string().optional(),
  explained: z.string().optional(),
  currency: z.string().optional(),
});
const FIRST: z.infer<typeof arrangement> = {};

export const useBookChoices = () => useArrangement('book', arrangement, FIRST);

export interface Book {
  workspace: Workspace;
  holdings: Holding[];
  dates: string[];
  /** The top bar's. */
  date: string;
  marks: Chunked<MarkedDay>;
  /** How many marked days there will be. */
  total: number;
  /** As far as the marks have arrived without a gap. */
  reached?: string;
  /** Once all of them have. */
  ledger: Outcome<Ledger>;
  live: LiveBook[];
}

export function useBook(workspace: Workspace): Book {
  const { trades, quoteSets, files, settings, overrides, indices, marking, implied } = workspace;
  const holdings = useMemo(
    () =>
      holdingsOf(
        trades,
        bookSourceOf({ ...EMPTY_WORKSPACE, trades, quoteSets, files, settings, overrides, indices, marking, implied }),
      ),
    [trades, quoteSets, files, settings, overrides, indices, marking, implied],
  );
  const dates = useMemo(() => datesOfInterest(holdings), [holdings]);
  const date = selectedSet(workspace)?.date ?? dates.at(-1) ?? '';
  // Every date is marked, so that stepping between them prices nothing again.
  const chunks = useMemo(() => markChunks(holdings, dates.at(-1) ?? ''), [holdings, dates]);
  const marks = useChunks('markDays', chunks);
  const { items, isComplete, outcome } = marks;

  const reached = useMemo(() => {
    const arrivals = new Set(items.map((day) => `${day.holding} ${day.date}`));
    const [firstGap] = holdings
      .flatMap(({ days }, at) => days.find((day) => !arrivals.has(`${at} ${day.date}`))?.date ?? [])
      .sort();
    return dates.findLast((own) => own <= date && (firstGap === undefined || own < firstGap));
  }, [holdings, items, dates, date]);
  const result = useMemo(() => {
    const ledger = isComplete && date ? ledgerOf(holdings, items, date) : undefined;
    return ledger && { ...ledger, positions: inOrderOf(trades, ledger.positions) };
  }, [holdings, items, isComplete, date, trades]);
  const live = useMemo(() => (result ? liveBooks(holdings, result) : []), [holdings, result]);
  const total = sum(chunks.map(({ days, lead }) => days.length - lead));
  return { workspace, holdings, dates, date, marks, total, reached, ledger: { ...outcome, result }, live };
}

/** The dates with quotes, and that of the last trade, which may have none. Quotes long after every maturity say nothing of the book. */
function datesOfInterest(holdings: Holding[]): string[] {
  const lastOf = (dates: string[]) => dates.sort().slice(-1);
  const [end] = lastOf(
    holdings.flatMap(({ contracts }) => contracts.map(({ maturity }) => isoDate(addMonths(dayOf(maturity), 3)))),
  );
  const lastTrade = lastOf(holdings.flatMap(({ trades }) => trades.map(({ trade }) => trade.date)));
  return unique([...bookDates(holdings).filter((date) => date <= end), ...lastTrade]).sort();
}
