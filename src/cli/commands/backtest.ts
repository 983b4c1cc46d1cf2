import type { Command } from 'commander';
import backtest from '../../analyses/backtest/analysis.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { demand } from '../../math/errors.ts';
import { trialLabel } from '../../studies/backtestScores.ts';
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
  const { dates, datesUsed, trials, failures, pairs, totals } = result;
  demand(failures.length < trials.length, `Nothing could be priced. ${trialLabel(trials[0])}: ${trials[0].failure}`);
  const markets = source.quoteSets.map(source.marketOf);
  const thinning = assumption('dates-thinned', `${datesUsed} of the ${dates} dates are used, evenly spaced.`);
  const rows = [...pairs, ...totals];
  return {
    json: { dates: datesUsed, totals, pairs, failures, trials: flags.trials ? trials : undefined },
    text: [
      `Root mean square errors\n${tableText(TOTAL_COLUMNS, totals)}`,
      `In value, as a share of the tranche's notional\n${tableText(scoreColumns(rows, ['value']), rows)}`,
      `In quote, as a share of the quote\n${tableText(scoreColumns(rows, ['quote']), rows)}`,
    ],
    report: reportOf(scoreColumns(rows, ['value', 'quote']), rows),
    remarks: [
      ...marketRemarks(markets),
      ...(datesUsed < dates ? [thinning] : []),
      ...result.remarks,
      ...failures.map((trial) =>
        doubt('trial-left-out', `${trialLabel(trial)} is left out: ${trial.failure}`, { date: trial.date }),
      ),
    ],
    assumptions: `${marketsText(markets)}; ${interpolation} interpolation`,
  };
}

export const addBacktest = (program: Command): void =>
  addAnalysis(program, backtest, {
    declare: (command) => command.option('--trials', "add every tranche's error on every date to the JSON"),
    usual: { wants: () => ['totals'], output },
  });
