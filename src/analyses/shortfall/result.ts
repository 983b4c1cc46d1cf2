import type { Remark } from '../../market/remarks.ts';
import { dot } from '../../math/arrays.ts';
import type { Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { Work } from '../core/work.ts';
import { readHoldings, runLive, type TradeLine } from '../shared/liveBook.ts';
import { oddQuotesOn, oddQuotesRemark, readQuoteChecks } from '../shared/oddQuotes.ts';
import { readPastDays } from '../shared/pastDays.ts';
import { type RepeatTotal, runRepeats } from './repeats.ts';
import { type Tail, tailOf, tailWeights } from './tail.ts';
import type * as tasks from './tasks.ts';
import { runWalkForward, type WalkForward } from './walkForward.ts';

export const REPEAT_PARTS = ['at-risk', 'tail', 'past-days', 'worst-days', 'tail-by-trade'];
export const TEST_PARTS = ['breaches', 'walk-forward'];

export function readShortfall(
  source: Source,
  asked: { date?: string; confidence: number; checksQuotes?: boolean },
  wants: Wants,
) {
  const held = readHoldings(source, asked.date);
  return {
    ...held,
    confidence: asked.confidence,
    histories: readPastDays(source, held, (date) => date <= held.date),
    checks: asked.checksQuotes ? readQuoteChecks(source, held) : [],
    needs: { repeats: wants(...REPEAT_PARTS), test: wants(...TEST_PARTS) },
  };
}

export type ShortfallInputs = ReturnType<typeof readShortfall>;

export interface TradeTail extends TradeLine, Tail {
  /** Its mean loss on the book's worst days. These add up to the book's expected shortfall. */
  contribution: number | null;
  /** Its profit on its own worst day. */
  worst: number | null;
}

export interface ShortfallTotal extends Omit<RepeatTotal, 'trades'>, Tail {
  trades: TradeTail[];
}

export interface ShortfallResult {
  date: string;
  confidence: number;
  /** As far as the days have arrived. There is no quantile until all have. */
  totals: ShortfallTotal[];
  isComplete: boolean;
  tests?: WalkForward[];
  remarks: Remark[];
}

function withTails(total: RepeatTotal, confidence: number, isComplete: boolean): ShortfallTotal {
  const days = isComplete ? total.days : [];
  const profits = days.map(({ profit }) => profit);
  const tail = tailOf(profits, confidence);
  const weights = tailWeights(profits, confidence);
  const trades = total.trades.map((trade) => {
    const own = days.map((day) => day.profits.get(trade.id) ?? 0);
    return {
      ...trade,
      ...tailOf(own, confidence),
      contribution: tail.expectedShortfall === null ? null : 0 - dot(weights, own),
      worst: own.length > 0 ? Math.min(...own) : null,
    };
  });
  return { ...total, ...tail, trades };
}

export function runShortfall(inputs: ShortfallInputs, work: Work<typeof tasks>): ShortfallResult | undefined {
  const { date, confidence, needs } = inputs;
  const live = runLive(inputs, work);
  const repeats = live && (needs.repeats ? runRepeats(live, inputs, work) : { totals: [], isComplete: true });
  if (!live || !repeats) return undefined;
  const { isComplete } = repeats;
  const totals = repeats.totals.map((total) => withTails(total, confidence, isComplete));
  const repeated = totals.flatMap(({ days }) => days.flatMap((day) => [day.since, day.date]));
  const odd = isComplete ? oddQuotesOn(repeated, inputs.checks, work) : [];
  return {
    date,
    confidence,
    totals,
    isComplete,
    // The test is the longer work, and must not hold up the answer.
    tests: needs.test && isComplete ? runWalkForward(inputs, work) : undefined,
    remarks: [
      ...oddQuotesRemark('The range of past days', odd),
      ...live.remarks,
      ...totals.flatMap(({ remarks }) => remarks),
    ],
  };
}
