// Which of a book's figures rest on a date whose data is in doubt.
import type { BookDay, BookPosition } from '../../book/ledger.ts';
import { setSubject } from '../../market/quotes.ts';
import { type Remark, unsafe } from '../../market/remarks.ts';
import { isWholePool } from '../../market/trade.ts';
import { unique } from '../../math/arrays.ts';
import type { Tasks, Work } from '../core/work.ts';
import { oddQuotesOn, oddQuotesRemark } from '../shared/oddQuotes.ts';
import type { BookInputs } from './inputs.ts';

export interface Doubts {
  /** The dates, among those checked, whose quotes look odd. */
  oddDates: string[];
  remarks: Remark[];
}

/** Names that drop out of a file of members, or come back, count as a move in spreads, which correlation then undoes. */
function splitRemark({ markets }: BookInputs, dates: string[]): Remark[] {
  const short = dates.flatMap((date) => {
    const faults = markets
      .filter(({ set }) => set.date === date)
      .flatMap(({ set, remarks }) =>
        remarks.filter(({ code }) => code === 'pool-size').map(({ text }) => ({ set, text })),
      );
    return faults.slice(0, 1);
  });
  if (dates.length < 2 || short.length !== 1) return [];
  const [{ set, text }] = short;
  const lead = `The day's split is unsafe, since the members of ${set.date} do not match the index.`;
  return [unsafe('odd-members', `${lead} ${text}`, setSubject(set))];
}

export function doubtsAbout(
  inputs: BookInputs,
  { days, positions }: { days: BookDay[]; positions: BookPosition[] },
  work: Work<Tasks>,
): Doubts {
  const { date, checks, needs } = inputs;
  const tranches = positions.filter(({ trade, profit }) => profit !== null && !isWholePool(trade));
  if (tranches.length === 0) return { oddDates: [], remarks: [] };
  const dates = unique(days.map((day) => day.date));
  const lastMove = needs.dayProfit ? dates.slice(-2) : [];
  const entries = tranches.flatMap(({ isAssumed, trade }) => (isAssumed ? trade.date : []));
  const odd = oddQuotesOn([date, ...entries, ...(needs.everyDay ? dates : lastMove)], checks, work);
  const kindOf = (day: string) =>
    day === date ? 'today' : entries.includes(day) ? 'entry' : lastMove.includes(day) ? 'move' : 'earlier';
  const figures = {
    today: needs.dayProfit ? 'This profit' : 'Each figure here',
    entry: 'Profit from an assumed entry',
    move: "The day's profit",
    earlier: 'The profit of some earlier days',
  };
  const onQuotes = Object.entries(figures).flatMap(([kind, figure]) =>
    oddQuotesRemark(
      figure,
      odd.filter((day) => kindOf(day.date) === kind),
    ),
  );
  return { oddDates: odd.map((day) => day.date), remarks: [...onQuotes, ...splitRemark(inputs, lastMove)] };
}
