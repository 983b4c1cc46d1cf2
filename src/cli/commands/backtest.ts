import { type Command, Option } from 'commander';
import { assumption, doubt, type Remark } from '../../market/remarks.ts';
import { reportOf } from '../../tables/columns.ts';
import { scoreColumns, TOTAL_COLUMNS } from '../../tables/historyResults.ts';
import { inMarket } from '../../market/days/marketOn.ts';
import { someOf } from '../../market/units.ts';
import { chunksOf } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import {
  backtestCases,
  type BacktestKind,
  type BacktestPlan,
  BACKTESTS,
  CASES_A_JOB,
  SKEW_INTERPOLATIONS,
} from '../../studies/backtest.ts';
import { backtestRemarks, backtestScores, trialLabel } from '../../studies/backtestScores.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { trackLabel, tracksOf } from '../../studies/tracks.ts';
import { withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { withPoolFlags } from '../market.ts';
import { type OutputFlags, print, tableText, withOutputFlags } from '../output.ts';
import { type IndexFlags, loadQuotedMarket, marketRemarks, withIndexFlags } from '../quotedMarket.ts';
import { runAll } from '../workers.ts';
import * as parse from '../parse.ts';

interface Flags extends IndexFlags, OutputFlags, Omit<BacktestPlan, 'kinds'> {
  across?: BacktestKind;
  trials?: boolean;
}

export function addBacktest(program: Command): void {
  const command = program
    .command('backtest')
    .description('errors of each mapping, from one tenor to the others and from one index to another')
    .argument('<quotes...>', 'quote files, or - for standard input')
    .option('--from <tenor>', 'the tenor whose skew is mapped', parse.tenor, '5Y')
    .addOption(new Option('--across <what>', 'only one of the two tests').choices(BACKTESTS))
    .addOption(
      new Option('--interpolation <kind>', 'of base correlation between mapped strikes')
        .choices(SKEW_INTERPOLATIONS)
        .default('spline'),
    )
    .option('--most-dates <count>', 'thin the dates evenly to this many', parse.count)
    .option('--trials', "add every tranche's error on every date to the JSON");

  withOutputFlags(withReadingFlags(withQuoteFlags(withIndexFlags(withPoolFlags(command))))).action(
    async (paths: string[], flags: Flags) => {
      const remarks: Remark[] = [];
      const { sets, indices, marketOf } = await loadQuotedMarket(paths, flags, remarks);
      const markets = sets.map(marketOf);
      remarks.push(...marketRemarks(markets));
      const tracks = tracksOf(sets, indices);
      const { from, across, interpolation, mostDates } = flags;
      const plan = { kinds: across ? [across] : BACKTESTS, from, interpolation, mostDates };
      const { cases, dates, datesUsed } = backtestCases(tracks, (set) => inMarket(marketOf(set), {}), plan);
      demand(
        cases.length > 0,
        `A backtest needs ${from} quotes and, on the same date, those of another ${across ?? 'tenor or index'}. The quotes have ${someOf(tracks.map(trackLabel))}.`,
      );
      if (datesUsed < dates)
        remarks.push(assumption('dates-thinned', `${datesUsed} of the ${dates} dates are used, evenly spaced.`));

      const trials = (await runAll('backtest', chunksOf(cases, CASES_A_JOB), flags.workers)).flat();
      const failures = trials.filter(({ failure }) => failure);
      demand(
        failures.length < trials.length,
        `Nothing could be priced. ${trialLabel(trials[0])}: ${trials[0].failure}`,
      );
      const { pairs, totals } = backtestScores(trials);
      const rows = [...pairs, ...totals];
      await print(flags, {
        json: { dates: datesUsed, totals, pairs, failures, trials: flags.trials ? trials : undefined },
        text: [
          `Root mean square errors\n${tableText(TOTAL_COLUMNS, totals)}`,
          `In value, as a share of the tranche's notional\n${tableText(scoreColumns(rows, ['value']), rows)}`,
          `In quote, as a share of the quote\n${tableText(scoreColumns(rows, ['quote']), rows)}`,
        ],
        report: reportOf(scoreColumns(rows, ['value', 'quote']), rows),
        remarks: [
          ...remarks,
          ...backtestRemarks(trials),
          ...failures.map((trial) =>
            doubt('trial-left-out', `${trialLabel(trial)} is left out: ${trial.failure}`, { date: trial.date }),
          ),
        ],
        assumptions: `${marketsText(markets)}; ${interpolation} interpolation`,
      });
    },
  );
}
