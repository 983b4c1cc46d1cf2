// What `simulate` and `cdo2` share.
import type { Command } from 'commander';
import { unsafe } from '../market/remarks.ts';
import { reportOf } from '../tables/columns.ts';
import { simulatedColumns, type SimulatedRow, TAIL_COLUMNS } from '../tables/simulationResults.ts';
import { bpText, counted } from '../market/units.ts';
import { type Estimates, estimatesOf } from '../simulation/estimate.ts';
import type { Plan } from '../simulation/plan.ts';
import { finalTally, runPlan } from '../simulation/run.ts';
import { type Output, tableText } from './output.ts';
import * as parse from './parse.ts';
import { poolOf, showProgress } from './workers.ts';

export interface RunFlags {
  paths: number;
  targetError?: number;
  seed: number;
  coupon?: number;
  workers?: number;
}

/** Below this, threads take longer to start than they save. */
const PATHS_WORTH_THREADS = 100_000;

export const withRunFlags = (command: Command): Command =>
  command
    .option('--paths <count>', 'rounded up to a multiple of 128', parse.count, 100_000)
    .option('--target-error <bp>', "stop sooner, once every spread's standard error is below this", parse.bp)
    .option('--seed <number>', 'the same seed gives the same result on any number of workers', parse.wholeNumber, 1)
    .option('--coupon <bp>', 'the running coupon under the upfronts (default: 500)', parse.bp);

export async function estimate(plan: Plan, flags: RunFlags): Promise<Estimates> {
  const pool = poolOf(flags.workers ?? (flags.paths < PATHS_WORTH_THREADS ? 1 : undefined));
  const progress = runPlan(plan, flags, (batch) => pool.run('simulateBatch', { plan, batch }), 2 * pool.size - 1);
  const tally = await finalTally(progress, (done) => showProgress(`${Math.round(100 * done)}%`)).finally(() =>
    showProgress(''),
  );
  const estimates = estimatesOf(plan, tally, flags.coupon);
  const { targetError = Infinity } = flags;
  const isShort = estimates.tranches.some(({ standardError }) => standardError > targetError);
  return {
    ...estimates,
    remarks: [
      ...estimates.remarks,
      ...(isShort
        ? [
            unsafe(
              'target-error-missed',
              `The paths ran out before the target error of ${bpText(targetError)} was met.`,
            ),
          ]
        : []),
    ],
  };
}

export function simulationOutput(
  { paths, tail, distribution }: Estimates,
  tranches: SimulatedRow[],
  { seed }: RunFlags,
): Pick<Output, 'json' | 'text' | 'report'> {
  const columns = simulatedColumns(tranches);
  return {
    json: { paths, seed, tranches, tail, distribution },
    text: [
      tableText(columns, tranches),
      tableText(TAIL_COLUMNS, tail),
      `${counted(paths, 'path')}, seed ${seed}. ± is one standard error. Upfronts are over ${bpText(tranches[0].coupon, 0)}.`,
    ],
    report: reportOf(columns, tranches),
  };
}
