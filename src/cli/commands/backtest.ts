import type { Command } from 'commander';
import backtest from '../../analyses/backtest/analysis.ts';
import { backtestSummary } from '../../analyses/backtest/summary.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { reportOf } from '../../tables/columns.ts';
import { scoreColumns, TOTAL_COLUMNS } from '../../tables/historyResults.ts';
import { addAnalysis, type Answer } from '../analysisCommand.ts';
import { type Output, tableText } from '../output.ts';
import { type IndexFlags, marketRemarks } from '../quotedMarket.ts';

interface Flags extends IndexFlags {
  trials?: boolean;
}

function output({
  runs: [{ result }],
  source,
  parameters: { interpolation },
  flags,
}: Answer<typeof backtest, Flags>): Output {
  const { dates, totals, pairs, trials, remarks } = backtestSummary(result);
  const markets = source.quoteSets.map(source.marketOf);
  const rows = [...pairs, ...totals];
  return {
    json: { dates, totals, pairs, failures: result.failures, trials: flags.trials ? trials : undefined },
    text: [
      `Root mean square errors\n${tableText(TOTAL_COLUMNS, totals)}`,
      `In value, as a share of the tranche's notional\n${tableText(scoreColumns(rows, ['value']), rows)}`,
      `In quote, as a share of the quote\n${tableText(scoreColumns(rows, ['quote']), rows)}`,
    ],
    report: reportOf(scoreColumns(rows, ['value', 'quote']), rows),
    remarks: [...marketRemarks(markets), ...remarks],
    assumptions: `${marketsText(markets)}; ${interpolation} interpolation`,
  };
}

export const addBacktest = (program: Command): void =>
  addAnalysis(program, backtest, {
    declare: (command) => command.option('--trials', "add every tranche's error on every date to the JSON"),
    usual: { wants: () => ['totals'], output },
  });
