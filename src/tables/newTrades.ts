// Trades in words, so that a misread side, size or level shows before it is booked.
import { indexLabel } from '../market/indices/names.ts';
import { moneyText, signedMoneyText } from '../market/money.ts';
import { isOnIndexPool, isWholePool, type Trade, underlyingText } from '../market/trade.ts';
import { counted, percentText, toBp } from '../market/units.ts';
import { groupBy, sum } from '../math/arrays.ts';
import { type Column, signedMoneyColumn } from './columns.ts';

export interface NewTrade {
  trade: Trade;
  currency?: string;
  /** Its value at the mid of its own date, less what was paid. */
  profit?: number;
}

function levelText({ notional, coupon, upfront, spread }: Trade): string {
  const running = coupon === undefined ? '' : `${toBp(coupon)} bp running`;
  if (spread !== undefined) return `at a spread of ${toBp(spread)} bp`;
  if (upfront === undefined) return 'at the mid, since no level is given';
  if (upfront === 0) return `at ${running}`;
  return `at ${running}, ${upfront * notional > 0 ? 'paying' : 'receiving'} ${percentText(Math.abs(upfront))} upfront`;
}

export function tradeSentence({ trade, currency }: NewTrade): string {
  const { notional, maturity, tenor, unwind } = trade;
  const index = indexLabel(trade);
  const on = !isOnIndexPool(trade)
    ? underlyingText(trade)
    : isWholePool(trade)
      ? `the index ${index}`
      : `${index} ${underlyingText(trade)}`;
  const size = `${notional > 0 ? 'Buy' : 'Sell'} ${moneyText(Math.abs(notional), currency)} of protection`;
  const end = unwind ? ` Unwound on ${unwind.date} at ${percentText(unwind.upfront)}.` : '';
  return `${size} on ${on} ${maturity ? `to ${maturity}` : `for ${tenor}`}, ${levelText(trade)}.${end}`;
}

export const NEW_TRADE_COLUMNS: Column<NewTrade>[] = [
  { header: 'Trade', value: ({ trade }) => trade.id },
  { header: 'Date', value: ({ trade }) => trade.date },
  { header: 'Read as', value: tradeSentence },
  signedMoneyColumn('Day-one profit', ({ profit }) => profit),
  { header: 'Currency', holds: 'currency', value: ({ currency }) => currency },
];

/** A sentence a currency. */
export function newTotalsTexts(trades: NewTrade[]): string[] {
  return [...groupBy(trades, ({ currency }) => currency)].map(([currency, own]) => {
    const side = (sign: number, verb: string) => {
      const sizes = own.flatMap(({ trade }) => (trade.notional * sign > 0 ? Math.abs(trade.notional) : []));
      return sizes.length > 0
        ? `${moneyText(sum(sizes), currency)} ${verb} in ${counted(sizes.length, 'trade')}`
        : `none ${verb}`;
    };
    const profits = own.flatMap(({ profit }) => profit ?? []);
    const among =
      profits.length < own.length ? `, on the ${profits.length} with a level and quotes of the same day` : '';
    const profit = profits.length > 0 ? ` Day-one profit: ${signedMoneyText(sum(profits), currency)}${among}.` : '';
    return `Protection: ${side(1, 'bought')}, and ${side(-1, 'sold')}.${profit}`;
  });
}
