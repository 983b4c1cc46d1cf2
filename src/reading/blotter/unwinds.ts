// Partial unwinds in a list of trades. A trade that is unwound more than once has a row for each time.
import { checkTrade, type Trade, unwound } from '../../market/trade.ts';
import { groupBy } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import type { Sheet } from '../sheet.ts';

export interface TradeRow {
  row: number;
  /** With the row's unwind as if it were of the whole trade. */
  trade: Trade;
  /** The notional that the row's unwind ends, where it says. */
  size?: number;
}

const termsOf = (trade: Trade): string => JSON.stringify({ ...trade, unwind: undefined });

/** Oldest first, and on one date the unwind of all that is left comes last. */
const byUnwind = (one: TradeRow, other: TradeRow): number =>
  (one.trade.unwind?.date ?? '').localeCompare(other.trade.unwind?.date ?? '') ||
  Number(one.size === undefined) - Number(other.size === undefined);

function joined(sheet: Sheet, rows: TradeRow[], ids: number | undefined): Trade {
  const [first, ...repeats] = rows;
  const { unwind: firstUnwind, ...terms } = first.trade;
  const hasParts = rows.some(({ size }) => size !== undefined);
  for (const { row, trade } of repeats)
    if (!hasParts || !firstUnwind || !trade.unwind || termsOf(trade) !== termsOf(first.trade))
      sheet.refuse(row, ids, `repeats the id of ${sheet.rowName(first.row)}`);
  // While the order of dates is open, so is that of the unwinds.
  if (!hasParts || sheet.needs.length > 0) return first.trade;
  let whole: Trade = terms;
  for (const { row, trade, size } of rows.toSorted(byUnwind))
    sheet.atRow(row, () => {
      demand(trade.unwind, 'An unwind needs both its date and its upfront.');
      whole = unwound(whole, { ...trade.unwind, notional: size });
      checkTrade(whole);
    });
  return whole;
}

/** One trade an id. An id may repeat only on rows that differ in nothing but their unwinds. */
export const tradesOfRows = (sheet: Sheet, rows: TradeRow[], ids: number | undefined): Trade[] =>
  [...groupBy(rows, ({ trade }) => trade.id).values()].map((own) => joined(sheet, own, ids));
