import type { ChartSpec } from '../../charts/spec.ts';
import { moneyText } from '../../market/money.ts';
import { someOf } from '../../market/units.ts';
import { currencyColumn } from '../../tables/bookResults.ts';
import { type Column, signedMoneyColumn } from '../../tables/columns.ts';
import { chart, figures, headline, table } from '../core/parts.ts';
import { forEachCurrency, moneyAxis } from '../shared/amounts.ts';
import type { FlowKind } from './flows.ts';
import type { CashResult, CashTotal, DueFlow, PaidFlow } from './result.ts';

const KIND_TITLES: Record<FlowKind, string> = {
  upfront: 'Upfront',
  accrued: 'Accrued coupon',
  coupon: 'Coupon',
  default: 'Default payment',
  unwind: 'Unwind',
};

const dueColumns = (currency?: string): Column<Omit<DueFlow, 'date'>>[] => [
  signedMoneyColumn('Coupons, with no default', ({ coupons }) => coupons, currency),
  signedMoneyColumn('Expected coupons', ({ expectedCoupons }) => expectedCoupons, currency),
  signedMoneyColumn('Expected default payments', ({ expectedDefaultPayments }) => expectedDefaultPayments, currency),
];

const totalColumns = (currency?: string): Column<CashTotal>[] => [
  signedMoneyColumn('Net cash so far', ({ paid }) => paid, currency),
  ...dueColumns(currency),
];

const dateColumn: Column<{ date: string }> = { header: 'Date', value: ({ date }) => date };

const PAID_COLUMNS: Column<PaidFlow>[] = [
  dateColumn,
  { header: 'For', value: ({ kind }) => KIND_TITLES[kind] },
  {
    header: 'Trades',
    value: ({ trades }) =>
      someOf(
        trades.map(({ id }) => id),
        2,
      ),
  },
  signedMoneyColumn('Amount', ({ amount }) => amount),
  currencyColumn,
];

const dueIn = ({ due }: CashResult, currency?: string): DueFlow[] => due.filter((flow) => flow.currency === currency);

function cashText(result: CashResult): string {
  const sentences = result.totals.flatMap(({ currency, expectedDefaultPayments: expected }) => {
    const [next] = dueIn(result, currency);
    if (!next) return [];
    const coupons = `${next.coupons < 0 ? 'pays' : 'receives'} ${moneyText(Math.abs(next.coupons), currency)}`;
    const defaults = `${expected < 0 ? 'pay' : 'receive'} ${moneyText(Math.abs(expected), currency)}`;
    return `The book ${coupons} in coupons on ${next.date}, and expects to ${defaults} on defaults in all.`;
  });
  return sentences.join(' ') || `Nothing is due after ${result.date}.`;
}

function dueChart(due: DueFlow[], currency?: string): ChartSpec {
  const x = due.map(({ date }) => date);
  return {
    x: { title: 'Coupon date', type: 'date' },
    y: moneyAxis('Cash', currency),
    series: [
      { name: 'Coupons', x, y: due.map((flow) => flow.expectedCoupons), colour: 'blue', style: 'bars' },
      {
        name: 'Default payments',
        x,
        y: due.map((flow) => flow.expectedDefaultPayments),
        colour: 'red',
        style: 'bars',
      },
    ],
  };
}

export const CASH_PARTS = {
  'next-cash': (result: CashResult) => headline(cashText(result)),

  cash: ({ totals }: CashResult) =>
    forEachCurrency(totals, (total) => figures('Cash', totalColumns(total.currency), total)),

  'expected-cash': (result: CashResult) =>
    forEachCurrency(result.totals, ({ currency }) => {
      const due = dueIn(result, currency);
      return due.length > 0 && chart('Expected cash by coupon date', dueChart(due, currency), { isWide: true });
    }),

  due: ({ due }: CashResult) =>
    due.length > 0 &&
    table<DueFlow>('Still to come', [dateColumn, ...dueColumns(), currencyColumn], due, {
      caption:
        "Nothing is discounted. A period's defaults are counted on its coupon date, at the odds that the market prices.",
    }),

  paid: ({ paid }: CashResult) => paid.length > 0 && table('Paid and received', PAID_COLUMNS, paid.toReversed()),

  'cash-by-trade': ({ trades }: CashResult) =>
    trades.length > 0 &&
    table<CashResult['trades'][number]>(
      'Cash by trade',
      [
        { header: 'Contract', value: ({ contract }) => contract },
        { header: 'Trade', value: ({ id }) => id },
        ...totalColumns(),
        currencyColumn,
      ],
      trades,
      { isWide: true },
    ),
};
