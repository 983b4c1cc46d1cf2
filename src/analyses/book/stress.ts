// The stresses that are set, and what each live trade makes under each.
import type { Holding } from '../../book/holdings.ts';
import type { LiveBook } from '../../book/live.ts';
import type { Stressed } from '../../book/stress.ts';
import { inMarket } from '../../market/days/marketOn.ts';
import { identify } from '../../market/indices/names.ts';
import { byDateAndTenor } from '../../market/quotes.ts';
import { doubt, type Remark, unsafe } from '../../market/remarks.ts';
import { fixed, percentText, someOf } from '../../market/units.ts';
import { groupBy, tabulate, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { parseNameList } from '../../reading/cells/dateRanges.ts';
import type { Stress } from '../../valuation/stress.ts';
import { viewChosen, viewTitle } from '../../workspace/desks.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import type { Source } from '../core/source.ts';
import type { Work } from '../core/work.ts';
import type { BookParameters } from './options.ts';
import type * as tasks from './tasks.ts';

/** The names in a list, or so many equal names. Each must be in a pool of the book. */
export function defaultsIn(text: string, holdings: Holding[], date: string): string[] {
  const pools = holdings
    .flatMap(({ days }) => days.filter((day) => day.date === date))
    .flatMap((day) => [
      ...day.pools.map(({ pool }) => pool?.names),
      ...day.tenors.map(({ options: { pool } }) => (pool && 'names' in pool ? pool.names : undefined)),
    ]);
  const known = new Set(pools.flatMap((names) => names ?? []).map(({ name }) => name.toLowerCase()));
  const defaults = /^\d{1,2}$/.test(text) ? tabulate(Number(text), (i) => `Name ${i + 1}`) : parseNameList(text);
  const isEqualName = (name: string) => pools.includes(undefined) && /^Name \d+$/.test(name);
  const unknown = defaults.find((name) => !known.has(name.toLowerCase()) && !isEqualName(name));
  demand(
    unknown === undefined || pools.length === 0,
    `No pool of the book has a name "${unknown}". For equal names, type how many default.`,
  );
  return defaults;
}

export function readStresses(
  source: Source,
  sets: StoredSet[],
  holdings: Holding[],
  date: string,
  { spreadMove, correlationMove, defaults: listed = '', view, pastDay }: BookParameters,
) {
  const defaults = defaultsIn(listed, holdings, date);
  const each: [title: string, stress: Stress | false][] = [
    ['Spreads', spreadMove !== 0 && { spreadFactor: 1 + spreadMove }],
    ['Correlation', correlationMove !== 0 && { correlation: correlationMove }],
    ['Defaults', defaults.length > 0 && { defaults }],
  ];
  const moves = each.flatMap(([title, stress]) => (stress ? { title, stress } : []));
  const together = { title: 'Together', stress: Object.assign({}, ...moves.map(({ stress }) => stress)) as Stress };

  const indices = holdings.flatMap(({ label, days }) => {
    const set = days.find((day) => day.date === date)?.tenors[0].set;
    if (!set) return [];
    const { key } = identify(set, source.indices);
    const own = sets.filter((other) => identify(other, source.indices).key === key).sort(byDateAndTenor);
    const history = [...groupBy(own, (other) => other.date)];
    const at = history.findIndex(([day]) => day === pastDay);
    const tenorsOn = (day: number) => history[day][1].map((other) => inMarket(source.marketOf(other), {}));
    return {
      label,
      dates: history.slice(1).map(([day]) => day),
      pastDay: at > 0 ? { before: tenorsOn(at - 1), after: tenorsOn(at) } : undefined,
      view: view ? viewChosen(source.deskOf(set), view) : undefined,
    };
  });
  const pastDays = unique(indices.flatMap(({ dates }) => dates)).sort();
  return {
    moves: moves.length > 1 ? [...moves, together] : moves,
    view,
    pastDay,
    indices,
    /** The dates whose moves can be repeated, newest first. */
    pastDays: pastDays.reverse(),
    line: `Stress: spreads ${percentText(spreadMove, 0)}, correlation ${fixed(100 * correlationMove, 0)} points, defaults: ${defaults.join(', ') || 'none'}`,
  };
}

export interface Stresses {
  trades: { id: string; currency?: string }[];
  /** `changes` has no entry for a trade that cannot be priced. */
  scenarios: { title: string; changes: Map<string, number> }[];
  /** What was set, for the assumptions. */
  line: string;
  remarks: Remark[];
}

export function runStresses(
  { moves, view, pastDay, indices, line }: ReturnType<typeof readStresses>,
  live: LiveBook[],
  work: Work<typeof tasks>,
): Stresses | undefined {
  const indexOf = ({ label }: LiveBook) => indices.find((index) => index.label === label);
  const repeated = (book: LiveBook): Stressed[] | undefined => {
    const days = indexOf(book)?.pastDay;
    const reason = `${book.label} has no quotes on both ${pastDay} and a date before it.`;
    return days
      ? work.result('stressBook', { book, stress: { pastDay: days } })
      : book.trades.map(({ id }) => ({ id, change: null, reason }));
  };
  const viewed = (book: LiveBook) => work.result('viewProfits', { book, view: indexOf(book)?.view });
  const asked = [
    ...moves.map(({ title, stress }) => ({
      title,
      byBook: live.map((book) => work.result('stressBook', { book, stress })),
    })),
    ...(view ? [{ title: viewTitle(view), byBook: live.map(viewed) }] : []),
    ...(pastDay ? [{ title: `As on ${pastDay}`, byBook: live.map(repeated) }] : []),
  ];
  if (asked.some(({ byBook }) => byBook.includes(undefined))) return undefined;

  const scenarios = asked.map(({ title, byBook }) => ({ title, stressed: byBook.flatMap((own) => own ?? []) }));
  const gaps = scenarios.flatMap(({ title, stressed }) => {
    const failed = stressed.filter(({ change }) => change === null);
    if (failed.length === 0) return [];
    const ids = someOf(failed.map(({ id }) => id));
    return unsafe(
      'stress-unpriced',
      `${title}: ${ids} cannot be priced, and the total is without them. ${failed[0].reason}`,
    );
  });
  const viewless = live.filter((book) => view && !indexOf(book)?.view);
  return {
    trades: live.flatMap(({ trades, currency }) => trades.map(({ id }) => ({ id, currency }))),
    scenarios: scenarios.map(({ title, stressed }) => ({
      title,
      changes: new Map(stressed.flatMap(({ id, change }) => (change === null ? [] : [[id, change]]))),
    })),
    line,
    remarks: [
      ...gaps,
      ...viewless.map(({ label }) => doubt('no-such-view', `${label} has no such view, so its trades do not move.`)),
    ],
  };
}
