import { HEDGE_COLUMNS } from '../tables/bookResults.ts';
import { type HedgeLeg, riskLeftColumns, trancheHedgeText, withRiskLeft } from '../tables/trancheHedge.ts';
import type { HedgeCheck } from '../valuation/hedges.ts';
import { tableText } from './output.ts';

/** The hedge in the quoted tranches under a title, where the model says what it leaves or why it is withheld. */
export function trancheHedgeBlocks(title: string, legs: HedgeLeg[], check?: HedgeCheck): string[] {
  const summary = trancheHedgeText(legs, check);
  if (!summary) return [];
  const rows = withRiskLeft(legs, check);
  const table = rows.length > 0 ? [tableText([...HEDGE_COLUMNS, ...riskLeftColumns(rows)], rows)] : [];
  return [[title, summary, ...table].join('\n')];
}
