// The past days of a holding's index: each date's quotes, with those of the date before.
import type { Holding } from '../../book/holdings.ts';
import { identify } from '../../market/indices/names.ts';
import { byDateAndTenor } from '../../market/quotes.ts';
import type { Trade } from '../../market/trade.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import { memoised } from '../../math/memo.ts';
import { onEqualNames, type PastDay } from '../../valuation/pastDays.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { setsFor } from '../book/inputs.ts';
import type { Source } from '../core/source.ts';

export interface IndexHistory {
  /** The holding's. */
  label: string;
  /** Every date that has a move, whether or not it was wanted. */
  dates: string[];
  /** Oldest first. */
  days: PastDay[];
}

/**
 * Every series of the index gives its moves. A move is always within one series, the holding's own where it is quoted on
 * both dates, so a roll is none. Quotes that the user has left out give none either.
 */
export function readPastDays(
  source: Source,
  { trades, holdings }: { trades: Trade[]; holdings: Holding[] },
  isWanted: (date: string) => boolean,
): IndexHistory[] {
  const named = memoised((set: StoredSet) => identify(set, source.indices));
  const byIndex = groupBy(setsFor(trades, source).toSorted(byDateAndTenor), (set) => named(set).key);
  return holdings.flatMap(({ label, days: own }) => {
    const latest = own.at(-1)?.tenors[0].set;
    if (!latest) return [];
    const { key, series: held } = identify(latest, source.indices);
    const dated = [...groupBy(byIndex.get(key) ?? [], ({ date }) => date)];
    const ofSeries = (at: number, series?: number) =>
      dated[at][1].filter((set) => (named(set).series ?? series) === series);
    const tenorsOn = memoised((at: number) =>
      memoised((series: number | undefined) =>
        [...groupBy(ofSeries(at, series), ({ tenor }) => tenor).values()].map(([first]) => {
          const { set, options } = source.marketOf(first);
          return onEqualNames({ set, options });
        }),
      ),
    );
    const moves = dated.slice(1).flatMap(([date, sets], before) => {
      const stated = unique([...sets, ...dated[before][1]].flatMap((set) => named(set).series ?? []));
      const [common] = [held, ...stated.sort((one, other) => other - one)].flatMap((series) =>
        [before, before + 1].every((at) => ofSeries(at, series).length > 0) ? { series } : [],
      );
      return common ? { date, before, ...common } : [];
    });
    const days = moves
      .filter(({ date }) => isWanted(date))
      .map(({ date, before, series }) => ({
        date,
        since: dated[before][0],
        before: tenorsOn(before)(series),
        after: tenorsOn(before + 1)(series),
      }));
    return { label, dates: moves.map(({ date }) => date), days };
  });
}
