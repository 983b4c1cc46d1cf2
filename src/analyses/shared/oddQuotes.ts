// The dates on which a result rests on quotes that History flags as bad prints, or as stale.
import type { Holding } from '../../book/holdings.ts';
import { inMarket } from '../../market/days/marketOn.ts';
import { setLabel, setSubject } from '../../market/quotes.ts';
import { andMoreLikeIt, type Remark, textsOf, unsafe } from '../../market/remarks.ts';
import { isWholePool } from '../../market/trade.ts';
import { chunksOf, groupBy, unique } from '../../math/arrays.ts';
import { unlessRefused } from '../../math/errors.ts';
import { SETS_A_JOB } from '../../studies/history.ts';
import { NEIGHBOURS, type OddDay, oddDays, oddDaysRemarks } from '../../studies/oddDays.ts';
import type { Track } from '../../studies/tracks.ts';
import { beforePricing } from '../../tranches/fromCorrelations.ts';
import { tenorShares } from '../../valuation/tenors.ts';
import { historyOf, otherTenorsOf } from '../../workspace/market.ts';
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

/** A date whose market is refused is no evidence about the others, and must not stop them. */
const toSolve = (source: Source, sets: StoredSet[]) =>
  sets.flatMap(
    (set) => unlessRefused(() => inMarket(beforePricing(source.marketOf(set)), { method: 'par' as const })) ?? [],
  );

/** By index and tenor, the quotes from a date to the book's. They are in History's own chunks, whose results are then shared. */
export function readQuoteChecks(source: Source, { holdings, date }: { holdings: Holding[]; date: string }, from = '') {
  const labels = unique(holdings.flatMap((holding) => setsBehind(holding, date)));
  const latest = source.quoteSets.filter((set) => labels.includes(setLabel(set)));
  return latest.map((set) => {
    const chunks = chunksOf(historyOf(source, set).sets, SETS_A_JOB);
    return chunksAround(chunks, (own) => from <= own.date && own.date <= date).map((chunk) => toSolve(source, chunk));
  });
}

export type QuoteChecks = ReturnType<typeof readQuoteChecks>;

/** One date's quotes at these tenors, among their neighbours. The date is a chunk alone, so an edit solves no other again. */
export function readDayChecks(source: Source, onTop: StoredSet, tenors = [onTop.tenor]): QuoteChecks {
  const used = [onTop, ...otherTenorsOf(source, onTop)].filter(({ tenor }) => tenors.includes(tenor));
  return used.flatMap((set) => {
    const { sets } = historyOf(source, set);
    const at = sets.indexOf(set);
    const chunks = [sets.slice(Math.max(at - NEIGHBOURS, 0), at), [set], sets.slice(at + 1, at + 1 + NEIGHBOURS)];
    return sets.length > 1 ? [chunks.filter((chunk) => chunk.length > 0).map((chunk) => toSolve(source, chunk))] : [];
  });
}

/** Each chunk that arrives redraws the study, so a long history is in few. */
const MOST_CHUNKS = 4;

export const readTrackChecks = (source: Source, tracks: Track<StoredSet>[]): QuoteChecks =>
  tracks
    .filter(({ sets }) => sets.length > 1)
    .map(({ sets }) => chunksOf(toSolve(source, sets), Math.max(SETS_A_JOB, Math.ceil(sets.length / MOST_CHUNKS))));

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

/** For figures that all rest on one date. Ask once they are there, so that the check never delays them. */
export const oddDayRemark = (date: string | undefined, checks: QuoteChecks = [], work: Work<Tasks>): Remark[] =>
  date === undefined ? [] : oddQuotesRemark('Each figure here', oddQuotesOn([date], checks, work));

/** For a study that pools many dates, such as `The backtest`. It names each odd date once, whatever its tenors. */
export function oddDatesRemark(study: string, dates: string[], checks: QuoteChecks, work: Work<Tasks>): Remark[] {
  const byDate = groupBy(oddQuotesOn(dates, checks, work).toReversed(), ({ date }) => date);
  const days = [...byDate.values()].map(([day]) => day);
  return oddDaysRemarks(study, days).map((remark) => ({ ...remark, severity: 'unsafe' }));
}
