// The dates on which a book's tranches rest on quotes that History flags as bad prints, or as stale.
import type { Holding } from '../../book/holdings.ts';
import { inMarket } from '../../market/days/marketOn.ts';
import { setLabel, setSubject } from '../../market/quotes.ts';
import { andMoreLikeIt, type Remark, textsOf, unsafe } from '../../market/remarks.ts';
import { isWholePool } from '../../market/trade.ts';
import { chunksOf, unique } from '../../math/arrays.ts';
import { unlessRefused } from '../../math/errors.ts';
import { SETS_A_JOB } from '../../studies/history.ts';
import { NEIGHBOURS, type OddDay, oddDays } from '../../studies/oddDays.ts';
import { beforePricing } from '../../tranches/fromCorrelations.ts';
import { tenorShares } from '../../valuation/tenors.ts';
import { historyOf } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import type { Source } from '../core/source.ts';
import type { Tasks, Work } from '../core/work.ts';
import type * as historyTasks from '../history/tasks.ts';

/** A weekend's quotes may be right, and a mark with no quote says so itself. */
const UNSAFE_CODES = ['bad-print', 'stale-quotes', 'partly-stale-quotes'];

/** The latest quotes at each tenor that values one of the holding's tranches. */
function setsBehind({ days, contracts }: Holding, date: string): string[] {
  const tenors = days.findLast((day) => day.date <= date)?.tenors ?? [];
  const held = contracts.filter((contract) => contract.since <= date && !isWholePool(contract));
  const shares = held.flatMap(({ maturity }) => unlessRefused(() => tenorShares(tenors, { maturity })) ?? []);
  return shares.flatMap(({ tenor }) => (tenors[tenor] ? setLabel(tenors[tenor].set) : []));
}

/** The chunks in which a wanted date, or one of the neighbours that it is judged among, lies. */
function chunksAround<Item>(chunks: Item[][], isWanted: (item: Item) => boolean): Item[][] {
  const near = (at: number) => [
    ...(chunks[at - 1]?.slice(-NEIGHBOURS) ?? []),
    ...chunks[at],
    ...(chunks[at + 1]?.slice(0, NEIGHBOURS) ?? []),
  ];
  return chunks.filter((_, at) => near(at).some(isWanted));
}

/** By index and tenor, the quotes from a date to the book's. They are in History's own chunks, whose results are then shared. */
export function readQuoteChecks(source: Source, { holdings, date }: { holdings: Holding[]; date: string }, from = '') {
  const labels = unique(holdings.flatMap((holding) => setsBehind(holding, date)));
  const latest = source.quoteSets.filter((set) => labels.includes(setLabel(set)));
  const inputOf = (set: StoredSet) => inMarket(beforePricing(source.marketOf(set)), { method: 'par' as const });
  return latest.map((set) => {
    const chunks = chunksOf(historyOf(source, set).sets, SETS_A_JOB);
    return chunksAround(chunks, (own) => from <= own.date && own.date <= date).map((chunk) => chunk.map(inputOf));
  });
}

export type QuoteChecks = ReturnType<typeof readQuoteChecks>;

/** Those of the dates that are odd, the newest first. An index and tenor gives none until all of it is solved. */
export function oddQuotesOn(dates: string[], checks: QuoteChecks, work: Work<Tasks>): OddDay[] {
  const wanted = new Set(dates);
  const odd = checks.flatMap((all) => {
    const chunks = chunksAround(all, ({ set }) => wanted.has(set.date));
    const solved = chunks.map((chunk) => work.of<typeof historyTasks>('history').result('baseHistory', chunk));
    if (solved.includes(undefined)) return [];
    const sets = chunks.flat().map(({ set }) => set);
    return oddDays(
      sets,
      solved.flatMap((days) => days ?? []),
    );
  });
  return odd
    .map((day) => ({ ...day, remarks: day.remarks.filter(({ code }) => UNSAFE_CODES.includes(code)) }))
    .filter(({ date, remarks }) => wanted.has(date) && remarks.length > 0)
    .sort((one, other) => other.date.localeCompare(one.date));
}

/** One remark for all the days. `figure` is what rests on the first of them, such as `The day's profit`. */
export function oddQuotesRemark(figure: string, days: OddDay[]): Remark[] {
  const each = days.map((day) =>
    unsafe(
      'odd-quotes',
      [`${figure} is unsafe, since the ${day.tenor} quotes of ${day.date} look odd.`, ...textsOf(day.remarks)].join(
        ' ',
      ),
      setSubject(day),
    ),
  );
  return each.length > 0 ? [andMoreLikeIt(each)] : [];
}
