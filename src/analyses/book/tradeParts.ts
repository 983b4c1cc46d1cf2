import type { BookTrade } from '../../book/report.ts';
import { assumption } from '../../market/remarks.ts';
import { currencyColumn, positionColumns, rangeColumns, rangeSentence, totalsText } from '../../tables/bookResults.ts';
import type { Column } from '../../tables/columns.ts';
import { headline, table } from '../core/parts.ts';
import type { BookResult } from './result.ts';

const COLUMNS: Column<BookTrade>[] = [
  ...positionColumns(({ mark }) => mark),
  currencyColumn,
  { header: 'Marked by', value: ({ source, status }) => source ?? status },
];

const AWAITED = assumption('range-awaited', 'The range across models has not arrived yet.');

export const TRADE_PARTS = {
  headline: ({ report }: BookResult) => report && headline(totalsText(report)),

  range: ({ report, range }: BookResult) =>
    report && range === 'known' && headline(rangeSentence(report.totals), { isMinor: true }),

  trades: ({ report, range }: BookResult) =>
    report &&
    table('Trades', [...COLUMNS, ...(range ? rangeColumns((trade: BookTrade) => trade.range) : [])], report.trades, {
      isWide: true,
      caption: "Protection is negative where sold. Entry and mark are clean upfronts at the trade's coupon.",
      remarks: range === 'awaited' ? [AWAITED] : [],
    }),
};
