// The test of value at risk: each date's forecast against what the book then made on the next.
import { bookDates, type BookDay, ledgerOf } from '../../book/ledger.ts';
import type { MarkedDay } from '../../book/marks.ts';
import { chunksOf, groupBy, sum } from '../../math/arrays.ts';
import type { Work } from '../core/work.ts';
import { byCurrency, type Held, holdingsOn, liveOn, runMarks } from '../shared/liveBook.ts';
import type { IndexHistory } from '../shared/pastDays.ts';
import { CHUNK_DAYS } from './repeats.ts';
import { fewestDays, likelyBreaches } from './tail.ts';
import type * as tasks from './tasks.ts';

export interface TestedDay {
  date: string;
  /** As it stood on the date before. */
  valueAtRisk: number;
  /** The book's own, less that of new trades and unwinds, which no forecast could know of. */
  profit: number;
  isBreach: boolean;
}

export interface WalkForward {
  currency?: string;
  days: TestedDay[];
  breaches: number;
  expected: number;
  /** The counts that chance alone gives 19 times in 20. */
  likely: { low: number; high: number };
}

type Inputs = Held & { histories: IndexHistory[]; confidence: number };

/** Less is rounding, as on a book that is hedged exactly. */
const LEAST_BREACH = 0.5;

/** The dates by which some index has enough moves, with the books that were live on them. */
function bookThroughTime({ holdings, histories, date, confidence }: Inputs, marked: MarkedDay[]) {
  const [first] = histories.flatMap(({ days }) => days.at(fewestDays(confidence) - 1)?.date ?? []).sort();
  const marksOn = groupBy(marked, (day) => day.date);
  const dates = bookDates(holdings)
    .filter((own) => first <= own && own < date)
    .flatMap((own) => {
      const then = holdingsOn(holdings, own);
      const marks = bookDates(then).flatMap((day) => marksOn.get(day) ?? []);
      return byCurrency(liveOn(then, marks, own).books).map((live) => ({ date: own, ...live }));
    });
  return { dates, days: ledgerOf(holdings, marked, date).days };
}

/** `run` is called again as each task finishes, and a long book's ledger is too slow to add up each time. */
const throughTime = new WeakMap<Inputs, ReturnType<typeof bookThroughTime>>();

function testOf(days: BookDay[], forecastOn: Map<string, number | null>, confidence: number) {
  const tested = days.slice(1).flatMap(({ date, profit: whole, trading, missing }, before) => {
    const valueAtRisk = forecastOn.get(days[before].date) ?? null;
    // A trade with no market on either date has its move in another day.
    if (valueAtRisk === null || missing.length > 0 || days[before].missing.length > 0) return [];
    const profit = whole - trading;
    return { date, valueAtRisk, profit, isBreach: -profit > valueAtRisk + LEAST_BREACH };
  });
  return {
    days: tested,
    breaches: tested.filter(({ isBreach }) => isBreach).length,
    expected: tested.length * (1 - confidence),
    likely: likelyBreaches(tested.length, confidence),
  };
}

/** Undefined until all of it is known. A currency with no day to test has no entry. */
export function runWalkForward(inputs: Inputs, work: Work<typeof tasks>): WalkForward[] | undefined {
  const { histories, confidence } = inputs;
  if (histories.every(({ days }) => days.length <= fewestDays(confidence))) return [];
  const marked = runMarks(inputs, work);
  const chunks = histories.flatMap(({ label, days }) =>
    chunksOf(days, CHUNK_DAYS).map((own) => ({ label, days: own })),
  );
  const total = sum(histories.map(({ days }) => days.length));
  const measured = work.stream('measureDays', chunks, { total, noun: 'moves to test' });
  if (!marked || !measured?.isComplete) return undefined;

  const book = throughTime.get(inputs) ?? bookThroughTime(inputs, marked);
  throughTime.set(inputs, book);
  const forecasts = work.stream(
    'forecastDays',
    chunksOf(book.dates, CHUNK_DAYS).map((dates) => ({ dates, measured: measured.items, confidence })),
    { total: book.dates.length, noun: 'days to test' },
  );
  if (!forecasts?.isComplete) return undefined;
  return [...groupBy(book.days, ({ currency }) => currency)].flatMap(([currency, days]) => {
    const own = forecasts.items.filter((forecast) => forecast.currency === currency);
    const test = testOf(days, new Map(own.map(({ date, valueAtRisk }) => [date, valueAtRisk])), confidence);
    return test.days.length > 0 ? { currency, ...test } : [];
  });
}
