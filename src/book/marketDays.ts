// The market that values one series on each date: its own quotes, or else those of the nearest series, as a proxy.
import { type PoolName, survivors } from '../market/buildPool.ts';
import { editionOn, type PoolEdition } from '../market/days/editions.ts';
import type { SetInMarket } from '../market/days/marketOn.ts';
import { defaultsOfPool, poolAfter } from '../market/defaults/bespoke.ts';
import { defaultsBy, type PastDefaults, pastOn, type SeriesHistory } from '../market/defaults/history.ts';
import { membersOn } from '../market/defaults/onDate.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { byTenor } from '../market/tenor.ts';
import { groupBy, preferring, sum, unique } from '../math/arrays.ts';
import { memoised } from '../math/memo.ts';
import type { BookSource, Holding } from './holdings.ts';

/** A pool's names as they stood on a date. */
export type PoolAsOf = Pick<PoolEdition, 'names' | 'date'>;

/** How a series differs from the one whose quotes stand in for its own. */
export interface Proxy {
  /** The series that is quoted. */
  of: string;
  /** The last date before this on which its own series was quoted. */
  lastQuoted?: string;
  /** Its survivors and past defaults, where those are not the quoted series'. */
  equalNames?: { count: number; past: PastDefaults };
  members?: {
    /** With every past default as a defaulted name of its weight. */
    names: PoolName[];
    /** Its own last quotes, where those are newer than the members' spreads, and so set their level. */
    level?: SetInMarket;
    /** The quotes from which that level has moved with the index, where they are not this day's. */
    movedSince?: SetInMarket[];
  };
}

/** One index on one date. */
export interface MarketDay {
  date: string;
  tenors: SetInMarket[];
  /** The pool files that the holding's trades name, as they stood. */
  pools: { file: string; pool?: PoolAsOf }[];
  /** The date of the file of the index's members. */
  membersDate?: string;
  /** By the date of a pool's spreads: the index's quotes then, where they are not this day's. */
  quotesOn: Record<string, SetInMarket[] | undefined>;
  /** Present where `tenors` are another series'. */
  proxy?: Proxy;
}

export interface Quoted {
  date: string;
  set: QuoteSet;
  history: SeriesHistory;
}

/** The survivors, and each default with the notional and the recovery that give the series' own factor and loss. */
function seasonedMembers(edition: PoolEdition, history: SeriesHistory, date: string): PoolName[] {
  const alive = survivors(membersOn(edition, history, date));
  const original = sum(alive.map(({ notional = 1 }) => notional)) / pastOn(history.defaults, date).factor;
  const dead: { name: string; weight: number; loss: number }[] = [];
  for (const { names, date: on, weight, loss } of defaultsBy(history.defaults, date)) {
    const name = names.length === 1 ? names[0].name : `Default ${dead.length + 1}${on ? `, of ${on}` : ''}`;
    if (weight > 0) dead.push({ name, weight, loss });
    else dead[dead.length - 1].loss += loss;
  }
  const defaulted = dead.map(({ name, weight, loss }) => ({
    name,
    notional: weight * original,
    recovery: Math.max(1 - loss / weight, 0),
    defaulted: true,
    spreads: {},
  }));
  return [...alive, ...defaulted];
}

/** `quoted` is all of the index's, oldest first. */
export function marketDays(
  history: SeriesHistory,
  quoted: Quoted[],
  contracts: Holding['contracts'],
  source: BookSource,
): MarketDay[] {
  const distance = ({ history: other }: Quoted) =>
    other === history ? -1 : Math.abs((other.series ?? Infinity) - (history.series ?? 0)) - (other.series ?? 0) / 1000;
  const nearestByDate = (all: Quoted[]) =>
    [...groupBy(all, ({ date }) => date)].map(([date, own]) => {
      const [{ history: used }] = own.toSorted((a, b) => distance(a) - distance(b) || 0);
      return { date, used, sets: own.filter((other) => other.history === used).map(({ set }) => set) };
    });
  const dated = nearestByDate(quoted);
  const ownDays = dated.filter(({ used }) => used === history);
  const otherDays = nearestByDate(quoted.filter((other) => other.history !== history));
  const marketsOf = memoised(({ sets }: (typeof dated)[number]) => {
    const markets = sets.toSorted(byTenor).map(source.marketOf);
    const byTenors = [...groupBy(markets, ({ set }) => set.tenor).values()];
    return { tenors: byTenors.map(([{ set, options }]) => ({ set, options })), membersDate: markets[0].pool?.date };
  });

  const proxyOn = (date: string, used: SeriesHistory): Proxy => {
    const last = ownDays.findLast((day) => day.date < date);
    const common = { of: used.label, lastQuoted: last?.date };
    const edition = editionOn(history.pools, date);
    if (edition) {
      const isLevelled = last !== undefined && (edition.date ?? '') <= last.date;
      const level = isLevelled ? preferring(marketsOf(last).tenors, ({ set }) => set.tenor === '5Y')[0] : undefined;
      const since = isLevelled ? last.date : (edition.date ?? date);
      const then = otherDays.find((day) => day.date >= since);
      const movedSince = then && then.date < date ? marketsOf(then).tenors : undefined;
      return { ...common, members: { names: seasonedMembers(edition, history, date), level, movedSince } };
    }
    const past = pastOn(history.defaults, date);
    const isAlike = history.size === used.size && JSON.stringify(past) === JSON.stringify(pastOn(used.defaults, date));
    return isAlike
      ? common
      : { ...common, equalNames: { count: Math.max(Math.round(history.size * past.factor), 1), past } };
  };

  const files = unique(contracts.flatMap(({ pool }) => pool ?? [])).map((file) => {
    const editions = source.poolEditions(file);
    return { file, editions, gone: defaultsOfPool(editions, history) };
  });
  const tradeDates = unique(contracts.flatMap(({ statedOn }) => statedOn ?? []));
  const [since] = contracts.map((contract) => contract.since).sort();
  const quotesOf = memoised((date: string) => editionOn(dated, date));

  return dated
    .filter(({ date }) => date >= since)
    .map((day) => {
      const { date, used } = day;
      const pools = files.map(({ file, editions, gone }) => {
        const edition = poolAfter(editions, gone, date);
        return { file, pool: edition && { names: edition.names, date: edition.date } };
      });
      const { tenors, membersDate } = marketsOf(day);
      const fileDates = [membersDate, ...pools.map(({ pool }) => pool?.date)].flatMap((own) => own ?? []);
      const earlier = (tradeDates.length > 0 ? [...tradeDates, ...fileDates] : []).flatMap((stated) => {
        const then = quotesOf(stated);
        return then && then.date !== date ? [[stated, marketsOf(then).tenors] as const] : [];
      });
      const proxy = used === history ? {} : { proxy: proxyOn(date, used) };
      return { date, tenors, pools, membersDate, quotesOn: Object.fromEntries(earlier), ...proxy };
    });
}
