// A finished backtest, as the command and the library give it.
import { assumption, doubt, type Remark } from '../../market/remarks.ts';
import { demand } from '../../math/errors.ts';
import type { Trial } from '../../studies/backtest.ts';
import { type ScoreRow, trialLabel } from '../../studies/backtestScores.ts';
import type { ResultOf } from '../core/record.ts';
import type backtest from './analysis.ts';

export interface BacktestSummary {
  /** How many were used. */
  dates: number;
  /** Root mean square errors of each mapping: over all pairs of quote sets, and for each pair. */
  totals: ScoreRow[];
  pairs: ScoreRow[];
  /** Every tranche's error on every date, or why a pair failed. */
  trials: Trial[];
  remarks: Remark[];
}

export function backtestSummary(result: ResultOf<typeof backtest>): BacktestSummary {
  const { dates, datesUsed, trials, failures, pairs, totals } = result;
  demand(failures.length < trials.length, `Nothing could be priced. ${trialLabel(trials[0])}: ${trials[0].failure}`);
  const thinning = assumption('dates-thinned', `${datesUsed} of the ${dates} dates are used, evenly spaced.`);
  return {
    dates: datesUsed,
    totals,
    pairs,
    trials,
    remarks: [
      ...(datesUsed < dates ? [thinning] : []),
      ...result.remarks,
      ...failures.map((trial) =>
        doubt('trial-left-out', `${trialLabel(trial)} is left out: ${trial.failure}`, { date: trial.date }),
      ),
    ],
  };
}
