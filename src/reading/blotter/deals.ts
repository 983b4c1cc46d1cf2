// A column's cells as levels, each with the trade that it prices.
import type { Trade } from '../../market/trade.ts';
import { splitAmount } from '../cells/amounts.ts';
import { wordsOf } from '../cells/headers.ts';
import { isMissing, toDecimal } from '../cells/numbers.ts';
import type { Sheet } from '../sheet.ts';
import type { Form, Level } from './ways.ts';
import type { Yardstick } from './yardstick.ts';

/** Where a trade has several, the first counts. */
export const FORMS: Form[] = ['upfront', 'price', 'quote', 'upfront_amount', 'settlement_amount', 'spread'];
/** As dealers write it: 28.5% + 100. */
const PLUS_COUPON = /(?<=[\d%] ?|pts? ?)\+ ?(?=\d)/;

/** Whether a header says that its level is the trade's own, as "Entry Price" does. */
export const saysEntry = (sheet: Sheet, column: number | undefined): boolean =>
  column !== undefined && /^(trade|entry|exec|deal|cost|fill|orig)/.test(wordsOf(sheet.headers[column]));

export interface Deal {
  trade: Trade;
  yardstick: Yardstick;
}

export function levelAt(sheet: Sheet, row: number, column: number, { trade, yardstick }: Deal): Level | undefined {
  if (isMissing(sheet.text(row, column))) return undefined;
  const [written, running] = sheet.text(row, column).split(PLUS_COUPON);
  const { digits, multiple, isMoney } = splitAmount(written.trim());
  const figure = sheet.figure(row, column, digits);
  const beside = running === undefined ? undefined : sheet.figure(row, column, running);
  const coupon = trade.coupon ?? (beside && toDecimal(beside.value, beside.unit ?? 'bp'));
  const upfrontCoupon = coupon ?? sheet.options.coupon ?? yardstick.coupon;
  return (
    figure && {
      ...figure,
      row,
      id: trade.id,
      multiple,
      isMoney,
      notional: trade.notional,
      coupon,
      upfrontCoupon,
      yardstick,
    }
  );
}

export const levelsIn = (sheet: Sheet, column: number, deals: Deal[], rows = [...deals.keys()]): Level[] =>
  rows.flatMap((row) => levelAt(sheet, row, column, deals[row]) ?? []);
