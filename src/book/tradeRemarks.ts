import { assumption, labelled, type Remark } from '../market/remarks.ts';
import { someOf } from '../market/units.ts';
import { groupBy } from '../math/arrays.ts';
import type { BookPosition } from './ledger.ts';

/** Each remark once, with the trades that it is about. */
export function byTrade(trades: { id: string; remarks: Remark[] }[]): Remark[] {
  const all = trades.flatMap(({ id, remarks }) => remarks.map((remark) => ({ id, remark })));
  return [...groupBy(all, ({ remark }) => remark.text).values()].map((alike) => {
    const ids = alike.map(({ id }) => id);
    return labelled(someOf(ids), alike[0].remark, ids.length === 1 ? { trade: ids[0] } : undefined);
  });
}

const ASSUMED_ENTRY = assumption(
  'assumed-entry-price',
  'No price was given, so the mid of the trade date is assumed, or that of the nearest date with quotes.',
);

export const positionRemarks = (positions: BookPosition[]): Remark[] =>
  byTrade(
    positions.map(({ id, remarks, isAssumed }) => ({ id, remarks: isAssumed ? [...remarks, ASSUMED_ENTRY] : remarks })),
  );

/** Those that say a market is another series' or another date's. They bear on risk and stress as they do on value. */
export const standInRemarks = (positions: BookPosition[]): Remark[] =>
  positionRemarks(positions).filter(({ code }) => code === 'proxy-mark' || code === 'stale-mark');
