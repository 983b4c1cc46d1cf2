// Every past day's move, repeated on today's book.
import type { LiveBook } from '../../book/live.ts';
import { dayOf } from '../../market/dates.ts';
import { assumption, isRemark, type Remark, unsafe } from '../../market/remarks.ts';
import { counted, someOf } from '../../market/units.ts';
import { chunksOf, groupBy, sum, unique } from '../../math/arrays.ts';
import type { DayMove } from '../../valuation/pastDays.ts';
import { CLIPPED_CORRELATION } from '../../valuation/stress.ts';
import type { Tasks, Work } from '../core/work.ts';
import { byCurrency, type Live, type TradeLine } from '../shared/liveBook.ts';
import type { IndexHistory } from '../shared/pastDays.ts';
import { commonDates } from './calendar.ts';
import type * as tasks from './tasks.ts';

export interface PastProfit {
  date: string;
  since: string;
  profit: number;
  /** By trade. */
  profits: Map<string, number>;
  /** By holding. */
  moves: { label: string; move: DayMove }[];
}

export interface RepeatTotal {
  currency?: string;
  /** Those that the days' profits hold. */
  trades: TradeLine[];
  /** Oldest first. */
  days: PastProfit[];
  remarks: Remark[];
}

export const CHUNK_DAYS = 16;
/** A long weekend. */
const LONGEST_DAY = 4;

type Repeated = { book: LiveBook; days: tasks.RepeatedDay[] };

function dayRemarks(days: PastProfit[], repeated: tasks.RepeatedDay[]): Remark[] {
  const datesWhere = (test: (day: tasks.RepeatedDay) => unknown) =>
    unique(repeated.filter(test).map(({ date }) => date)).filter((date) => days.some((day) => day.date === date));
  const partial = datesWhere(({ move }) => move?.isPartial);
  const clipped = datesWhere(({ isClipped }) => isClipped);
  const long = datesWhere(({ date, since }) => dayOf(date) - dayOf(since) > LONGEST_DAY);
  const spans = `${long.length} of the ${counted(days.length, 'move')} ${long.length > 1 ? 'span' : 'spans'} more than ${LONGEST_DAY} calendar days, and ${long.length > 1 ? 'are' : 'is'} repeated whole.`;
  return [
    long.length > 0 && (2 * long.length > days.length ? unsafe : assumption)('long-moves', spans),
    partial.length > 0 &&
      unsafe(
        'partial-skew',
        `On ${someOf(partial, 3)}, or the date before, some base correlations are missing. Those strikes move as their neighbours did.`,
      ),
    clipped.length > 0 &&
      assumption(CLIPPED_CORRELATION.code, `Repeating ${someOf(clipped, 3)}: ${CLIPPED_CORRELATION.text}`),
  ].filter(isRemark);
}

/** A trade that no day can price is left out. A day that cannot price one of the others is left out instead. */
function totalOf(currency: string | undefined, all: Repeated[], lines: TradeLine[]): RepeatTotal {
  const isPriced = ({ days }: Repeated, place: number) =>
    days.some(({ profits }) => typeof profits[place] === 'number');
  const held = all
    .map((own) => ({
      ...own,
      byDate: new Map(own.days.map((day) => [day.date, day])),
      priced: own.book.trades.flatMap(({ id }, place) => (isPriced(own, place) ? { id, place } : [])),
    }))
    .filter(({ priced }) => priced.length > 0);

  const refused: { date: string; reason: string }[] = [];
  const days = commonDates(held.map((own) => own.days)).flatMap((date): PastProfit | [] => {
    const moved = held.flatMap(({ book, byDate, priced }) => {
      const day = byDate.get(date);
      return day ? { ...day, label: book.label, priced } : [];
    });
    const each = moved.flatMap(({ priced, profits }) => priced.map(({ id, place }) => [id, profits[place]] as const));
    const reason = each.map(([, profit]) => profit).find((profit) => typeof profit === 'string');
    if (reason !== undefined) {
      refused.push({ date, reason });
      return [];
    }
    const profits = new Map(each.map(([id, profit]) => [id, Number(profit)]));
    const moves = moved.flatMap(({ label, move }) => (move ? { label, move } : []));
    return { date, since: moved[0].since, profit: sum([...profits.values()]), profits, moves };
  });

  const ids = new Set(held.flatMap(({ priced }) => priced.map(({ id }) => id)));
  const gaps = all.flatMap(({ book, days: own }) => {
    const missing = book.trades.filter(({ id }) => !ids.has(id));
    if (missing.length === 0 || (own.length === 0 && held.length === 0)) return [];
    const reason = own.at(0)?.profits[book.trades.indexOf(missing[0])] ?? `${book.label} has no earlier quotes.`;
    return unsafe('no-past-days', `No past day can be repeated on ${someOf(missing.map(({ id }) => id))}. ${reason}`);
  });
  const leftOut =
    refused.length > 0 &&
    unsafe(
      'days-left-out',
      `Left out, since the move cannot be repeated: ${someOf(refused.map(({ date }) => date))}. ${refused[0].reason}`,
    );
  const repeated = held.flatMap((own) => own.days);
  return {
    currency,
    trades: lines.filter(({ id }) => ids.has(id)),
    days,
    remarks: [...gaps, leftOut, ...dayRemarks(days, repeated)].filter(isRemark),
  };
}

/** As far as the days have arrived. */
export function runRepeats(
  { books, linesOf }: Live,
  { histories, date }: { histories: IndexHistory[]; date: string },
  work: Work<Tasks>,
): { totals: RepeatTotal[]; isComplete: boolean } | undefined {
  const chunks = books
    .flatMap((book, at) => {
      const days = histories.find(({ label }) => label === book.label)?.days.filter((day) => day.date <= date) ?? [];
      return chunksOf(days, CHUNK_DAYS).map((own) => ({ at, book, days: own }));
    })
    .sort((one, other) => one.days[0].date.localeCompare(other.days[0].date));
  const whole = { total: sum(chunks.map(({ days }) => days.length)), noun: 'past days' };
  const arrived = work.of<typeof tasks>('shortfall').stream('repeatDays', chunks, whole);
  if (!arrived) return undefined;
  const byBook = groupBy(arrived.items, ({ book }) => book);
  const repeated = books.map((book, at) => ({ book, currency: book.currency, days: byBook.get(at) ?? [] }));
  const totals = byCurrency(repeated).map(({ currency, books: own }) =>
    totalOf(currency, own, linesOf(own.map(({ book }) => book))),
  );
  return {
    totals: arrived.isComplete ? totals : totals.map((total) => ({ ...total, remarks: [] })),
    isComplete: arrived.isComplete,
  };
}
