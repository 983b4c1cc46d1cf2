import type { BookTrade } from '../../book/report.ts';
import { assumption } from '../../market/remarks.ts';
import { currencyColumn, positionColumns, rangeColumns, rangeSentence, totalsText } from '../../tables/bookResults.ts';
import { type Column, moneyColumn, protectionColumn } from '../../tables/columns.ts';
import { inTableOrder, REALISED_COLUMNS, tradeColumns } from '../../tables/tradeResults.ts';
import { table } from '../core/parts.ts';
import { moneyHeadline } from '../shared/amounts.ts';
import type { BookResult } from './result.ts';

const FULL_COLUMNS: Column<BookTrade>[] = [
  ...positionColumns(({ mark }) => mark).map((column) =>
    column.header === 'Protection' ? protectionColumn<BookTrade>(column.header, ({ notional }) => notional) : column,
  ),
  ...REALISED_COLUMNS,
  moneyColumn('Outstanding', ({ outstanding }) => outstanding),
  currencyColumn,
  { header: 'Marked by', value: ({ source, status }) => source ?? status },
  { header: 'Mark of', value: ({ markDate }) => markDate },
];

const AWAITED = assumption('range-awaited', 'The range across models has not arrived yet.');

export const TRADE_PARTS = {
  headline: ({ report }: BookResult) => report && moneyHeadline((amountOf) => totalsText(report, amountOf)),

  range: ({ report, range }: BookResult) =>
    report &&
    range === 'known' &&
    moneyHeadline((amountOf) => rangeSentence(report.totals, amountOf), { isMinor: true }),

  trades: ({ report, range }: BookResult) =>
    report &&
    table('Trades', tradeColumns(report.trades, report.date), inTableOrder(report.trades), {
      isWide: true,
      caption:
        "A level in percent is a clean upfront at the trade's coupon, and one in bp is a spread. The index equivalent is protection with the same risk.",
      remarks: range === 'awaited' ? [AWAITED] : [],
    }),

  positions: ({ report, range }: BookResult) =>
    report &&
    table(
      'Trades in full',
      [...FULL_COLUMNS, ...(range ? rangeColumns((trade: BookTrade) => trade.range) : [])],
      report.trades,
      { isWide: true, remarks: range === 'awaited' ? [AWAITED] : [] },
    ),
};
