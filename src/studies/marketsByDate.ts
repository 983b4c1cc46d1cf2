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

/** Which files the pools and the curves come from. */
export function sourcesByDate(markets: DayMarket[]): Remark[] {
  const uses = (what: 'pool' | 'curve', otherwise: string) =>
    [...groupBy(markets, (market) => market[what]?.file ?? otherwise)].map(([name, own]) => {
      const carried = own.filter((market) => (market[what]?.date ?? market.set.date) !== market.set.date).length;
      return `${name} for ${counted(own.length, 'quote set')}${carried > 0 ? ` (${carried} from another date)` : ''}`;
    });
  return [
    assumption('pool-sources', `Pools: ${someOf(uses('pool', 'equal names'), 4) || 'none'}.`),
    assumption('curve-sources', `Rates: ${someOf(uses('curve', 'the flat rate'), 4) || 'none'}.`),
  ];
}

/** What a run of markets rests on: in full where they agree, and otherwise that of the last. */
export function marketsText(markets: DayMarket[], recovery?: Recovery): string {
  const byIndex = [...groupBy(markets, ({ set, options }) => identify(set, options.indices).key).values()];
  return byIndex
    .map((own) => {
      const last = own.findLast(({ set }) => set.tenor === '5Y') ?? own[own.length - 1];
      const dates = unique(own.map(({ set }) => set.date)).length;
      const which =
        markets.length > 1
          ? `${setLabel(last.set)}${dates > 1 ? `, the last of ${counted(dates, 'date')}, each on its own market` : ''}: `
          : '';
      return `${which}${dayAssumptionsText(last, recovery)}; ${dayTermsText(last)}`;
    })
    .join('. ');
}
