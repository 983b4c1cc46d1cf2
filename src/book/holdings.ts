import { singleNameMaturity } from '../market/coupons.ts';
import { compareDates, dayOf, isoDate } from '../market/dates.ts';
import { editionOn, type PoolEdition } from '../market/days/editions.ts';
import type { DayMarket, SetInMarket } from '../market/days/marketOn.ts';
import type { SeriesHistory } from '../market/defaults/history.ts';
import type { IndexFamily } from '../market/indices/families.ts';
import { identify, type IndexName } from '../market/indices/names.ts';
import { seriesOf, seriesOn } from '../market/indices/series.ts';
import { maturityOf } from '../market/indices/terms.ts';
import { type QuoteSet, setLabel } from '../market/quotes.ts';
import { tenorMonths } from '../market/tenor.ts';
import { isOnIndexPool, type Trade, type Underlying } from '../market/trade.ts';
import { groupBy, preferring, unique } from '../math/arrays.ts';
import { memoised } from '../math/memo.ts';
import type { ModelSpec } from '../models/spec.ts';
import { type MarketDay, marketDays, type Quoted } from './marketDays.ts';
import { type WriteDown, writeDownsOf } from './writeDowns.ts';

export type { MarketDay } from './marketDays.ts';

// The book sorted by the market that values it: one holding for each index and series, with that market on every date.

/** What a trade is on, without its size or price. Trades on one contract share its marks. */
export interface BookContract extends Underlying {
  maturity: string;
  /** For a pool with spreads of its own: the trade date, which they are of unless their file has a date. */
  statedOn?: string;
}

export interface Holding {
  /** The index, with its series where that is known. */
  label: string;
  currency?: string;
  /** The marking model. */
  model: ModelSpec;
  /** Each with the date from which it needs marks: the last with quotes up to its first trade. */
  contracts: (BookContract & { since: string })[];
  /** By contract. */
  writeDowns: WriteDown[][];
  trades: { trade: Trade; contract: number }[];
  /** Every date on which the index is quoted, in this series or another. */
  days: MarketDay[];
}

/** All that is loaded. */
export interface BookSource {
  /** The quotes that may value a trade. */
  sets: QuoteSet[];
  indices?: IndexFamily[];
  model?: ModelSpec;
  marketOf(set: QuoteSet): SetInMarket & Pick<DayMarket, 'pool'>;
  seriesOf(index: IndexName): SeriesHistory[];
  /** None where the file is not loaded. */
  poolEditions(file: string): PoolEdition[];
}

const daysBetween = (one: string, other: string): number => Math.abs(dayOf(one) - dayOf(other));

/** The one that matures nearest a date; and of those, the newest. */
function nearest(maturity: string, quoted: Quoted[], indices?: IndexFamily[]): SeriesHistory | undefined {
  const distance = ({ set, history }: Quoted) =>
    daysBetween(maturityOf(set, indices), maturity) - (history.series ?? 0) / 1000;
  return quoted.toSorted((a, b) => distance(a) - distance(b)).at(0)?.history;
}

/**
 * A tenor ends where that day's quotes for it do. A trade that names no series is on the one quoted when it was made,
 * and never on one that began later.
 */
function placed(trade: Trade, quoted: Quoted[], source: BookSource): { history: SeriesHistory; maturity: string } {
  const { indices } = source;
  const { key, series: stated, family } = identify(trade, indices);
  const onTheRun = (family && seriesOn(family, trade.date)) ?? Infinity;
  const { tenor = '5Y' } = trade;
  const ownMaturity = maturityOf({ ...trade, tenor }, indices);
  const ofStated = quoted.filter(({ history }) => history.series === stated);
  // Quotes that name no series may be of the trade's, unless their maturity says that they are not.
  const couldBeStated = ({ set, history }: Quoted) =>
    identify(set, indices).series === undefined &&
    (history.series === undefined || maturityOf(set, indices) === ownMaturity);
  const eligible =
    stated === undefined
      ? quoted.filter(({ set, history }) => set.date <= trade.date || (history.series ?? 0) <= onTheRun)
      : ofStated.length > 0
        ? ofStated
        : quoted.filter(couldBeStated);
  const date = editionOn(eligible, trade.date)?.date;
  // Between two dates with quotes, the series may have rolled.
  const next = eligible.find((own) => own.date >= trade.date)?.date;
  const then = eligible.filter((own) => own.date === date || own.date === next);
  const ofTenor = date === trade.date ? then.findLast(({ set }) => set.tenor === tenor)?.set : undefined;
  const bySchedule =
    trade.name === undefined
      ? maturityOf(ofTenor ?? { ...trade, tenor }, indices)
      : isoDate(singleNameMaturity(dayOf(trade.date), tenorMonths(tenor)));
  const maturity = trade.maturity ?? bySchedule;
  const series = seriesOf({ ...trade, tenor }, indices);
  const unquoted = () => preferring(source.seriesOf({ index: key, series }), (own) => own.series === series)[0];
  return { history: nearest(maturity, then, indices) ?? unquoted(), maturity };
}

function contractOf(trade: Trade, maturity: string): BookContract {
  const { attach, detach, pool, names, poolSpread, name, date } = trade;
  const hasOwnSpreads = !isOnIndexPool({ ...trade, names: undefined });
  return { attach, detach, pool, names, poolSpread, name, maturity, statedOn: hasOwnSpreads ? date : undefined };
}

/** An index's usable quotes, oldest first, each with its series. */
function quotedOf(key: string, source: BookSource): Quoted[] {
  const usable = new Map(source.sets.map((set) => [setLabel(set), set]));
  return source
    .seriesOf({ index: key })
    .flatMap((history) =>
      history.sets.flatMap((own) => {
        const set = usable.get(setLabel(own));
        return set ? { set, history, date: set.date } : [];
      }),
    )
    .sort((a, b) => compareDates(a.date, b.date));
}

export function holdingsOf(trades: Trade[], source: BookSource): Holding[] {
  const { indices, model = {} } = source;
  const quotesOf = memoised((key: string) => quotedOf(key, source));
  const entries = trades.map((trade) => ({ trade, ...placed(trade, quotesOf(identify(trade, indices).key), source) }));

  return [...groupBy(entries, ({ history }) => `${history.series} ${history.label}`).values()].map((own) => {
    const [{ history, trade: first }] = own;
    const quoted = quotesOf(history.key);
    const dates = unique(quoted.map(({ date }) => date));
    const alike = [...groupBy(own, ({ trade, maturity }) => JSON.stringify(contractOf(trade, maturity))).values()];
    const contracts = alike.map((same) => {
      const earliest = same.map(({ trade }) => trade.date).sort()[0];
      const since = dates.findLast((date) => date <= earliest) ?? earliest;
      return { ...contractOf(same[0].trade, same[0].maturity), since };
    });
    const days = marketDays(history, quoted, contracts, source);
    const stated = own.flatMap(({ trade }) => identify(trade, indices).series ?? []).at(0);
    return {
      label: stated === undefined || history.label !== history.key ? history.label : `${history.key} S${stated}`,
      currency: days.at(0)?.tenors[0].set.currency ?? identify(first, indices).family?.currency,
      model,
      contracts,
      writeDowns: contracts.map((contract) =>
        writeDownsOf(contract, history, contract.pool === undefined ? [] : source.poolEditions(contract.pool)),
      ),
      trades: alike.flatMap((same, contract) => same.map(({ trade }) => ({ trade, contract }))),
      days,
    };
  });
}
