import { bookDates } from '../../book/ledger.ts';
import { viewChoices } from '../../workspace/desks.ts';
import type { Choice } from '../core/options.ts';
import { defineAnalysis } from '../core/record.ts';
import { readBook } from './inputs.ts';
import { OPTIONS } from './options.ts';
import { PROFIT_PARTS } from './profitParts.ts';
import { runBook } from './result.ts';
import { RISK_PARTS } from './riskParts.ts';
import { STRESS_PARTS } from './stressParts.ts';
import { TRADE_PARTS } from './tradeParts.ts';

const asChoices = (values: string[]): Choice[] => values.map((value) => [value, value]);
const NONE: Choice = [undefined, 'None'];

export default defineAnalysis({
  id: 'book',
  summary: "a book's value, risk and hedges on a date, and each day's profit in its parts",
  options: OPTIONS,
  read: readBook,

  basis: ({ basis }) => basis,
  tasks: () => import('./tasks.ts'),
  run: runBook,
  parts: { ...TRADE_PARTS, ...PROFIT_PARTS, ...RISK_PARTS, ...STRESS_PARTS },

  optionsOf(part) {
    if (part in PROFIT_PARTS) return ['date', 'profitOf', 'profitIn'];
    return part in STRESS_PARTS ? ['date', 'spreadMove', 'correlationMove', 'defaults', 'view', 'pastDay'] : ['date'];
  },

  choices({ trades, holdings, date, explained, stress }, result, { view, pastDay }) {
    const { currencies = [], currency } = result?.profit ?? {};
    const inEach = currencies.map((own): Choice => [own, own ?? 'no stated currency']);
    return {
      date: { among: asChoices(bookDates(holdings).reverse()), inUse: date },
      profitOf: {
        among: [[undefined, 'The whole book'], ...asChoices(trades.map(({ id }) => id))],
        inUse: explained?.id,
      },
      profitIn: currencies.length > 1 ? { among: inEach, inUse: currency } : undefined,
      // A pin holds a desk only if it is stressed by a view.
      view: { among: [NONE, ...(view ? viewChoices([], view) : [])], inUse: view },
      pastDay: { among: [NONE, ...asChoices(stress?.pastDays ?? [])], inUse: pastDay },
    };
  },
});
