// What would hurt a book: the analyses that Book's Stress and Cash flows run, and their command.
import { z } from 'zod';
import { stressSchema } from '../analyses/stress/moves.ts';
import { stressReport, type StressReport, type StressRequest } from '../analyses/stress/report.ts';
import type { QuoteSet } from '../market/quotes.ts';
import type { Trade } from '../market/trade.ts';
import { type BookOptions, bookSourceOf } from './book.ts';
import { bookOptions } from './datedSchemas.ts';
import { fieldsOf, flag, optional, plainObject, share, text } from './fields.ts';

export interface StressOptions extends Omit<BookOptions, 'range'>, StressRequest {}

export const stressOptions = fieldsOf<StressOptions>()({
  ...z.object(bookOptions.shape).omit({ range: true }).shape,
  ...optional({
    stress: plainObject(stressSchema),
    standard: flag,
    kept: z.array(z.object({ name: text, stress: plainObject(stressSchema) })),
    worstDay: flag,
    grid: flag,
    ladder: flag,
    ladderRecovery: share.min(0),
    byName: flag,
    history: flag,
    confidence: share,
    walkForward: flag,
    cashFlows: flag,
  }),
});

export async function stressOfTrades(
  trades: Trade[],
  quotes: QuoteSet[],
  options: StressOptions = {},
): Promise<StressReport> {
  const { source, date } = bookSourceOf(trades, quotes, options);
  return (await stressReport(source, { ...options, date })).report;
}
