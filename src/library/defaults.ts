// A series' defaults for a program, and for the functions that take the quotes of one date.
import type { PoolInput } from '../market/buildPool.ts';
import { marketOn } from '../market/days/marketOn.ts';
import { historyOfSet } from '../market/days/seriesHistories.ts';
import type { SeriesDefault } from '../market/defaults/history.ts';
import type { QuoteSet } from '../market/quotes.ts';
import type { Remark } from '../market/remarks.ts';
import { unique } from '../math/arrays.ts';
import { remarksByDate } from '../studies/marketsByDate.ts';
import { type DatedMarketOptions, loadedFrom } from './quotedMarket.ts';

export interface AfterDefaults {
  /** In order of date: each set with its series' factor and loss, and its members where it has any. */
  days: { quotes: QuoteSet; pool?: PoolInput }[];
  /** Each series' defaults, whether they are listed or only the quotes or a pool show them. */
  series: { index: string; defaults: SeriesDefault[] }[];
  remarks: Remark[];
}

export function quotesAfterDefaults(quotes: QuoteSet[], options: DatedMarketOptions = {}): AfterDefaults {
  const loaded = loadedFrom(quotes, options);
  const markets = loaded.sets.map((set) => marketOn(loaded, set));
  const histories = unique(loaded.sets.map((set) => historyOfSet(loaded, set)));
  return {
    days: markets.map(({ set, options: { pool } }) => ({ quotes: set, pool })),
    series: histories.map(({ label, defaults }) => ({ index: label, defaults })),
    remarks: remarksByDate(markets),
  };
}
