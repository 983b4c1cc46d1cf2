// The files of `--defaults` and `--marks`.
import type { Filed } from '../market/days/marketOn.ts';
import { isNewDefault, type ListedDefault } from '../market/defaults/listed.ts';
import type { IndexFamily } from '../market/indices/families.ts';
import { identify } from '../market/indices/names.ts';
import { type TradeMark, withMarks } from '../market/ownMarks.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { doubt, type Remark } from '../market/remarks.ts';
import type { Trade } from '../market/trade.ts';
import { unique } from '../math/arrays.ts';
import { within } from '../math/errors.ts';
import type { ReadOptions } from '../reading/types.ts';
import { loadAll, type QuoteFlags, sideOptionsOf } from './inputs.ts';

export async function loadDefaults(
  flags: QuoteFlags & { defaults?: string[] },
  sets: QuoteSet[],
  indices: IndexFamily[] | undefined,
  remarks: Remark[],
): Promise<Filed<ListedDefault>[]> {
  const quoted = unique(sets.map(({ index }) => index));
  const keys = quoted.map((index) => identify({ index }, indices).key);
  const listed: Filed<ListedDefault>[] = [];
  for (const file of flags.defaults ?? []) {
    const options = { ...sideOptionsOf(flags), index: flags.index, indices, quoted, listed };
    for (const { defaults } of await loadAll(file, 'defaults', options, remarks)) {
      const fresh = defaults.filter((entry) => within(file, () => isNewDefault(listed, entry, indices)));
      listed.push(...fresh.map((entry) => ({ ...entry, file })));
      if (!defaults.some((entry) => keys.includes(identify(entry, indices).key)))
        remarks.push(doubt('defaults-unused', `${file} has no default of an index that is quoted.`, { file }));
    }
  }
  return listed;
}

/** `units` are the trades', which their marks share. */
export async function loadMarks(
  trades: Trade[],
  flags: QuoteFlags & { marks?: string[] },
  units: ReadOptions['units'],
  remarks: Remark[],
): Promise<Trade[]> {
  const options = { ...sideOptionsOf(flags), units, booked: trades.map(({ id, date }) => ({ id, date })) };
  const marks: TradeMark[][] = [];
  for (const file of flags.marks ?? [])
    for (const data of await loadAll(file, 'marks', options, remarks, '--trade-unit')) marks.push(data.marks);
  return within('--marks', () => withMarks(trades, marks.flat()));
}
