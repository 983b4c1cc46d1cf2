import { singleNameMaturity } from '../market/coupons.ts';
import { dayOf, isoDate } from '../market/dates.ts';
import { editionOn, type PoolEdition } from '../market/days/editions.ts';
import type { DayMarket, SetInMarket } from '../market/days/marketOn.ts';
import type { IndexFamily } from '../market/indices/families.ts';
import { identify } from '../market/indices/names.ts';
import { seriesOn } from '../market/indices/series.ts';
import { maturityOf } from '../market/indices/terms.ts';
import { byDateAndTenor, type QuoteSet } from '../market/quotes.ts';
import { tenorMonths } from '../market/tenor.ts';
import { isOnIndexPool, type Trade, type Underlying } from '../market/trade.ts';
import { groupBy, unique } from '../math/arrays.ts';
import type { ModelSpec } from '../models/spec.ts';
import { memoised, once } from '../math/memo.ts';

// The book sorted by the market that values it: one holding for each index and series, with that market on every date.

/** What a trade is on, without its size or price. Trades on one contract share its marks. */
export interface BookContract extends Underlying {
  maturity: string;
  /** For a pool with spreads of its own: the trade date, which they are of unless their file has a date. */
  statedOn?: string;
}

/** A pool's names as they stood on a date. */
export type PoolAsOf = Pick<PoolEdition, 'names' | 'date'>;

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
}

export interface Holding {
  /** The index, with its series where that is known. */
  label: string;
  currency?: string;
  /** The marking model. */
  model: ModelSpec;
  /** Each with the date from which it needs marks: the last with quotes up to its first trade. */
  contracts: (BookContract & { since: string })[];
  trades: { trade: Trade; contract: number }[];
  days: MarketDay[];
}

/** All that is loaded. */
export interface BookSource {
  sets: QuoteSet[];
  indices?: IndexFamily[];
  model?: ModelSpec;
  marketOf(set: QuoteSet): SetInMarket & Pick<DayMarket, 'pool'>;
  poolOn(file: string, date: string): PoolAsOf | undefined;
}

const daysBetween = (one: string, other: string): number => Math.abs(dayOf(one) - dayOf(other));

/** Of a date's sets, the series of the one that matures nearest a date; and of those, the newest. */
function seriesNearest(maturity: string, sets: QuoteSet[], indices?: IndexFamily[]): number | undefined {
  const distance = (set: QuoteSet) =>
    daysBetween(maturityOf(set, indices), maturity) - (identify(set, indices).series ?? 0) / 1000;
  return identify(
    sets.reduce((nearest, set) => (distance(set) < distance(nearest) ? set : nearest)),
    indices,
  ).series;
}

interface Place {
  series?: number;
  maturity: string;
  /** The series whose quotes may value the trade. */
  possible: number[];
}

/**
 * A tenor ends where that day's quotes for it do. A trade that names no series is on the one quoted when it was made,
 * and never on one that began later.
 */
function placed(trade: Trade, own: QuoteSet[], indices?: IndexFamily[]): Place {
  const { series: stated, family } = identify(trade, indices);
  const onTheRun = (family && seriesOn(family, trade.date)) ?? Infinity;
  const eligible = own.filter((set) => {
    const { series } = identify(set, indices);
    if (series === undefined) return true;
    return stated === undefined ? set.date <= trade.date || series <= onTheRun : series === stated;
  });
  const date = editionOn(eligible, trade.date)?.date;
  const then = eligible.filter((set) => set.date === date);
  const { tenor = '5Y' } = trade;
  const quoted = date === trade.date ? then.find((set) => set.tenor === tenor) : undefined;
  const bySchedule =
    trade.name === undefined
      ? maturityOf(quoted ?? { ...trade, tenor }, indices)
      : isoDate(singleNameMaturity(dayOf(trade.date), tenorMonths(tenor)));
  const maturity = trade.maturity ?? bySchedule;
  const series = stated ?? (then.length > 0 ? seriesNearest(maturity, then, indices) : undefined);
  const possible =
    series === undefined ? unique(eligible.flatMap((set) => identify(set, indices).series ?? [])) : [series];
  return { series, maturity, possible };
}

function contractOf(trade: Trade, maturity: string): BookContract {
  const { attach, detach, pool, names, poolSpread, name, date } = trade;
  const hasOwnSpreads = !isOnIndexPool({ ...trade, names: undefined });
  return { attach, detach, pool, names, poolSpread, name, maturity, statedOn: hasOwnSpreads ? date : undefined };
}

/** The market of each date from `since`. A date with several series takes the one that suits the first contract. */
function daysOf(sets: QuoteSet[], contracts: BookContract[], since: string, source: BookSource): MarketDay[] {
  const { indices, marketOf, poolOn } = source;
  const dated = [...groupBy(sets.toSorted(byDateAndTenor), ({ date }) => date)].map(([date, own]) => ({
    date,
    markets: once(() => {
      const series = seriesNearest(contracts[0].maturity, own, indices);
      const markets = own.filter((set) => (identify(set, indices).series ?? series) === series).map(marketOf);
      const tenors = [...groupBy(markets, ({ set }) => set.tenor).values()].map(([{ set, options }]) => ({
        set,
        options,
      }));
      return { tenors, membersDate: markets[0].pool?.date };
    }),
  }));
  const files = unique(contracts.flatMap(({ pool }) => pool ?? []));
  const tradeDates = unique(contracts.flatMap(({ statedOn }) => statedOn ?? []));
  const quotesOf = memoised((date: string) => editionOn(dated, date));

  return dated
    .filter(({ date }) => date >= since)
    .map(({ date, markets }) => {
      const pools = files.map((file) => {
        const edition = poolOn(file, date);
        return { file, pool: edition && { names: edition.names, date: edition.date } };
      });
      const { tenors, membersDate } = markets();
      const fileDates = [membersDate, ...pools.map(({ pool }) => pool?.date)].flatMap((own) => own ?? []);
      const earlier = (tradeDates.length > 0 ? [...tradeDates, ...fileDates] : []).flatMap((stated) => {
        const then = quotesOf(stated);
        return then && then.date !== date ? [[stated, then.markets().tenors] as const] : [];
      });
      return { date, tenors, pools, membersDate, quotesOn: Object.fromEntries(earlier) };
    });
}

export function holdingsOf(trades: Trade[], source: BookSource): Holding[] {
  const { sets, indices, model = {} } = source;
  const byIndex = groupBy(sets, (set) => identify(set, indices).key);
  const entries = trades.map((trade) => {
    const { key } = identify(trade, indices);
    return { trade, key, ...placed(trade, byIndex.get(key) ?? [], indices) };
  });

  return [...groupBy(entries, ({ key, series, possible }) => `${key} ${series} ${possible}`).values()].map((own) => {
    const [{ key, series, possible, trade: first }] = own;
    const quoted = (byIndex.get(key) ?? []).filter((set) => {
      const stated = identify(set, indices).series;
      return stated === undefined || possible.includes(stated);
    });
    const dates = unique(quoted.map(({ date }) => date)).sort();
    const alike = [...groupBy(own, ({ trade, maturity }) => JSON.stringify(contractOf(trade, maturity))).values()];
    const contracts = alike.map((same) => {
      const earliest = same.map(({ trade }) => trade.date).sort()[0];
      const since = dates.findLast((date) => date <= earliest) ?? earliest;
      return { ...contractOf(same[0].trade, same[0].maturity), since };
    });
    const days = daysOf(quoted, contracts, contracts.map(({ since }) => since).sort()[0], source);
    return {
      label: series === undefined ? key : `${key} S${series}`,
      currency: days.at(0)?.tenors[0].set.currency ?? identify(first, indices).family?.currency,
      model,
      contracts,
      trades: alike.flatMap((same, contract) => same.map(({ trade }) => ({ trade, contract }))),
      days,
    };
  });
}
