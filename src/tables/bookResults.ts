import { PROFIT_PARTS, type BookDay, type BookPosition, type ProfitParts } from '../book/ledger.ts';
import type { BookReport } from '../book/report.ts';
import type { RiskTotal, RiskTotals, TradeRisk } from '../book/risk.ts';
import { indexLabel } from '../market/indices/names.ts';
import { underlyingText, type Trade } from '../market/trade.ts';
import { someOf } from '../market/units.ts';
import type { ModelRange } from '../valuation/modelRange.ts';
import { RISK_PARTS, type RiskFigures } from '../valuation/risk.ts';
import {
  figureColumn,
  moneyColumn,
  percentColumn,
  protectionColumn,
  signedMoneyColumn,
  type Column,
} from './columns.ts';
import { inCurrency, NAME_RISK_COLUMNS, RISK_MEASURES, STRIKE_RISK_COLUMNS, tradeText } from './pricingResults.ts';

export const PROFIT_TITLES: Record<keyof ProfitParts, string> = {
  carry: 'Carry',
  time: 'Time',
  rates: 'Rates',
  spread: 'Spread',
  defaults: 'Defaults',
  correlation: 'Correlation',
  trading: 'Trading',
};

export const positionColumns = (markOf: Column<BookPosition>['value']): Column<BookPosition>[] => [
  { header: 'Trade', value: ({ id }) => id },
  { header: 'On', value: ({ market, trade }) => `${market} ${underlyingText(trade)}` },
  { header: 'Maturity', value: ({ maturity }) => maturity },
  figureColumn('Protection', 2, ({ notional }) => notional / 1e6, 'm'),
  figureColumn('Coupon', 1, ({ coupon, trade }) => coupon ?? trade.coupon, 'bp'),
  percentColumn('Entry', ({ upfront, trade }) => upfront ?? trade.upfront),
  percentColumn('Mark', markOf),
  moneyColumn('Value', ({ value }) => value),
  moneyColumn('Accrued', ({ accrued }) => accrued),
  signedMoneyColumn('Profit', ({ profit }) => profit),
];

export const sourceColumn: Column<Pick<BookPosition, 'source'>> = {
  header: 'Marked by',
  value: ({ source }) => source,
};

/** The least and greatest values among the models that meet the quotes. */
export const rangeColumns = <Row>(rangeOf: (row: Row) => ModelRange | undefined): Column<Row>[] => [
  moneyColumn('Lowest value', (row) => rangeOf(row)?.low.value),
  moneyColumn('Highest value', (row) => rangeOf(row)?.high.value),
];

export const rangeText = ({ low, high }: ModelRange, currency?: string, amountOf = inCurrency): string =>
  `from ${amountOf(low.value, currency)} (${low.model.toLowerCase()}) to ${amountOf(high.value, currency)} (${high.model.toLowerCase()})`;

export function rangeSentence(totals: { currency?: string; range?: ModelRange }[], amountOf = inCurrency): string {
  const open = totals.flatMap(({ range, currency }) =>
    range && range.high.value - range.low.value >= 1 ? rangeText(range, currency, amountOf) : [],
  );
  return open.length > 0
    ? `Across the models that meet the quotes, the book is worth ${open.join('; and ')}.`
    : 'Every model that meets the quotes gives the book this value.';
}

export const BOOK_DAY_COLUMNS: Column<BookDay>[] = [
  { header: 'Date', value: ({ date }) => date },
  signedMoneyColumn('Profit', ({ profit }) => profit),
  ...PROFIT_PARTS.map((part) => signedMoneyColumn<BookDay>(PROFIT_TITLES[part], (day) => day[part])),
  { header: 'No market', value: ({ missing }) => someOf(missing, 3) },
];

export const currencyColumn: Column<{ currency?: string }> = {
  header: 'Currency',
  holds: 'currency',
  value: ({ currency }) => currency,
};

export const BOOK_RISK_COLUMNS: Column<Partial<RiskFigures>>[] = RISK_PARTS.map((part) => {
  const title = RISK_MEASURES.find((measure) => measure.part === part)?.title ?? part;
  return (part === 'indexEquivalent' ? protectionColumn : signedMoneyColumn)(title, (risk) => risk[part]);
});

export const TRADE_RISK_COLUMNS: Column<Partial<TradeRisk>>[] = [
  { header: 'Trade', value: ({ id }) => id },
  { header: 'Quotes', value: ({ tenor }) => tenor },
  ...BOOK_RISK_COLUMNS,
];

export const RISK_TOTAL_COLUMNS: Column<RiskTotal>[] = [
  { header: 'Index', value: ({ index }) => index },
  { header: 'Tenor', value: ({ tenor }) => tenor ?? 'all' },
  currencyColumn,
  ...BOOK_RISK_COLUMNS,
];

/** Each index's tenors, and its total where it has several. */
export const riskTotalRows = ({ byIndex, byTenor }: RiskTotals): RiskTotal[] =>
  byIndex.flatMap((total) => {
    const own = byTenor.filter(({ index }) => index === total.index);
    return own.length > 1 ? [...own, total] : own;
  });

export const BOOK_STRIKE_COLUMNS: Column<RiskTotals['byStrike'][number]>[] = [
  { header: 'Index', value: ({ index, tenor }) => `${index} ${tenor}` },
  ...STRIKE_RISK_COLUMNS,
];

export const BOOK_NAME_COLUMNS: Column<RiskTotals['byName'][number]>[] = [...NAME_RISK_COLUMNS, currencyColumn];

export const HEDGE_COLUMNS: Column<Omit<Trade, 'id'>>[] = [
  { header: 'On', value: (trade) => `${indexLabel(trade)} ${trade.tenor} ${underlyingText(trade)}` },
  { header: 'To hedge', value: ({ notional }) => tradeText(notional) },
  figureColumn('Coupon', 1, ({ coupon }) => coupon, 'bp'),
  percentColumn('Upfront', ({ upfront }) => upfront, 3),
];

/** A currency in which no trade has a value has no total to tell. */
export function totalsText({ date, trades, totals }: BookReport, amountOf = inCurrency): string {
  const valued = totals.filter(({ currency }) => trades.some((own) => own.currency === currency && own.value !== null));
  const inEach = (part: 'value' | 'profit') =>
    valued.map((total) => amountOf(total[part], total.currency)).join(' and ');
  const leftOut = totals.flatMap((total) => total.leftOut);
  if (valued.length === 0)
    return leftOut.length > 0
      ? `On ${date} the book has no value to give: there is no market for ${someOf(leftOut)}.`
      : `Nothing had been traded by ${date}.`;
  const without = leftOut.length > 0 ? ` That leaves out ${someOf(leftOut)}, with no market on this date.` : '';
  return `On ${date} the book is worth ${inEach('value')}, and its profit since entry is ${inEach('profit')}.${without}`;
}
