import { bookDates } from '../../book/ledger.ts';
import { contractText } from '../../market/trade.ts';
import type { Choice } from '../core/options.ts';
import { defineAnalysis } from '../core/record.ts';
import { OPTIONS } from './options.ts';
import { OVERVIEW_OPTIONS, OVERVIEW_PARTS, readWithOverview, runWithOverview } from './overview.ts';
import { PROFIT_PARTS } from './profitParts.ts';
import { RISK_PARTS } from './riskParts.ts';
import { TRADE_PARTS } from './tradeParts.ts';

const asChoices = (values: string[]): Choice[] => values.map((value) => [value, value]);

export default defineAnalysis({
  id: 'book',
  summary: "a book's value, risk and hedges on a date, and each day's profit in its parts",
  options: { ...OPTIONS, ...OVERVIEW_OPTIONS },
  read: readWithOverview,

  basis: ({ basis }) => basis,
  tasks: () => import('./tasks.ts'),
  run: runWithOverview,
  parts: { ...OVERVIEW_PARTS, ...TRADE_PARTS, ...PROFIT_PARTS, ...RISK_PARTS },

  optionsOf: (part) => (part in PROFIT_PARTS ? ['date', 'profitOf', 'profitIn'] : ['date']),

  choices({ trades, holdings, date, explained }, result) {
    const { currencies = [], currency } = result?.profit ?? {};
    const inEach = currencies.map((own): Choice => [own, own ?? 'no stated currency']);
    return {
      date: { among: asChoices(bookDates(holdings).reverse()), inUse: date },
      profitOf: {
        among: [
          [undefined, 'The whole book'],
          ...trades.map((trade): Choice => [trade.id, `${contractText(trade)} (${trade.id})`]),
        ],
        inUse: explained?.id,
      },
      profitIn: currencies.length > 1 ? { among: inEach, inUse: currency } : undefined,
    };
  },
});
