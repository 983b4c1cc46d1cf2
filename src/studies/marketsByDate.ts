// What a run of dates rests on, in a few lines.
import type { Recovery } from '../market/assumptions.ts';
import { dayAssumptionsText, type DayMarket, dayTermsText } from '../market/days/marketOn.ts';
import { identify } from '../market/indices/names.ts';
import { setLabel, setSubject } from '../market/quotes.ts';
import { assumption, type Remark } from '../market/remarks.ts';
import { counted, someOf } from '../market/units.ts';
import { groupBy, unique } from '../math/arrays.ts';
import { condensedRemarks } from './remarks.ts';

/** The markets' remarks. One that many share is told once. */
export const remarksByDate = (
  markets: DayMarket[],
  isTold: (remark: Remark, market: DayMarket) => boolean = () => true,
): Remark[] =>
  condensedRemarks(
    markets.map((market) => ({
      label: setLabel(market.set),
      subject: setSubject(market.set),
      remarks: market.remarks.filter((remark) => isTold(remark, market)),
    })),
  );

const SOURCES = [
  { what: 'pool', title: 'Pools', otherwise: 'equal names' },
  { what: 'curve', title: 'Rates', otherwise: 'the flat rate' },
] as const;

type SourceKind = (typeof SOURCES)[number];

const isCarried = (market: DayMarket, { what }: SourceKind): boolean =>
  (market[what]?.date ?? market.set.date) !== market.set.date;

function sourceRemark(markets: DayMarket[], kind: SourceKind): Remark {
  const uses = [...groupBy(markets, (market) => market[kind.what]?.file ?? kind.otherwise)].map(([name, own]) => {
    const carried = own.filter((market) => isCarried(market, kind)).length;
    return `${name} for ${counted(own.length, 'quote set')}${carried > 0 ? ` (${carried} from another date)` : ''}`;
  });
  return assumption(`${kind.what}-sources`, `${kind.title}: ${someOf(uses, 4) || 'none'}.`);
}

/** Which files the pools and the curves come from. */
export const sourcesByDate = (markets: DayMarket[]): Remark[] => SOURCES.map((kind) => sourceRemark(markets, kind));

/** The same, but only where one date's market does not speak for all. */
export const variedSources = (markets: DayMarket[]): Remark[] =>
  SOURCES.filter((kind) =>
    markets.some((market) => isCarried(market, kind) || market[kind.what]?.file !== markets[0][kind.what]?.file),
  ).map((kind) => sourceRemark(markets, kind));

/** For each index, the market that stands for its run of dates: the last, at five years if there is one. */
export const lastMarkets = (markets: DayMarket[]): { last: DayMarket; dates: number }[] =>
  [...groupBy(markets, ({ set, options }) => identify(set, options.indices).key).values()].map((own) => ({
    last: own.findLast(({ set }) => set.tenor === '5Y') ?? own[own.length - 1],
    dates: unique(own.map(({ set }) => set.date)).length,
  }));

/** What a run of markets rests on: in full where they agree, and otherwise that of the last. */
export function marketsText(markets: DayMarket[], recovery?: Recovery): string {
  return lastMarkets(markets)
    .map(({ last, dates }) => {
      const which =
        markets.length > 1
          ? `${setLabel(last.set)}${dates > 1 ? `, the last of ${counted(dates, 'date')}, each on its own market` : ''}: `
          : '';
      return `${which}${dayAssumptionsText(last, recovery)}; ${dayTermsText(last)}`;
    })
    .join('. ');
}
