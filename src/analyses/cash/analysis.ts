import { defineAnalysis } from '../core/record.ts';
import { DATE_OPTION, dateChoices, readHoldings } from '../shared/liveBook.ts';
import { CASH_PARTS } from './parts.ts';
import { runCash } from './result.ts';

export default defineAnalysis({
  id: 'cash',
  summary: "a book's coupons by date and currency, its expected default payments, and what it has paid",
  commandInstead: 'stress',
  options: { date: DATE_OPTION },
  read: (source, { date }) => readHoldings(source, date),

  basis: ({ basis }) => basis,
  tasks: () => import('./tasks.ts'),
  run: runCash,
  parts: CASH_PARTS,
  choices: (inputs) => ({ date: dateChoices(inputs) }),
});
