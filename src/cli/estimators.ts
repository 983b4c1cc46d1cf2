// What the `events` and `eds` commands share: estimating from counts.
import { type Command, Option } from 'commander';
import {
  countRemarks,
  type EstimatorOptions,
  estimatorOptionsOf,
  estimatorsFor,
  EVENT_ESTIMATORS,
  type EventEstimator,
} from '../events/estimate.ts';
import type { EventHistory } from '../events/history.ts';
import { WEIGHTINGS } from '../events/jointDefault.ts';
import { biasOf, drawJobs, intervalsOf } from '../events/resample.ts';
import { assumption } from '../market/remarks.ts';
import {
  BIAS_COLUMNS,
  comparisonTable,
  estimateSentence,
  estimatorRemarks,
  INTERVAL_COLUMNS,
  MATRICES,
  matrixTable,
} from '../tables/eventResults.ts';
import { oneTable, type Output } from './output.ts';
import * as parse from './parse.ts';
import { runAll } from './workers.ts';

export const ESTIMATE_TABLES = ['groups', 'comparison', 'asset', 'event', 'joint', 'intervals', 'bias'] as const;
export type EstimateTable = (typeof ESTIMATE_TABLES)[number];

export interface EstimatorFlags extends EstimatorOptions {
  estimator: EventEstimator;
  draws: number;
  seed?: number;
  workers?: number;
}

export const withEstimatorFlags = (command: Command, tables: readonly string[]): Command =>
  command
    .addOption(
      new Option('--estimator <name>', 'joint default probability, or a likelihood')
        .choices(EVENT_ESTIMATORS)
        .default('jpd'),
    )
    .addOption(new Option('--weights <rule>', 'of the periods, for jpd').choices(WEIGHTINGS).default('size'))
    .option('--without-replacement', 'for jpd: never pair a firm with itself')
    .option('--known-thresholds', 'for the likelihoods: take them from the pooled rates')
    .addOption(new Option('--table <name>', 'what to work out and print').choices(tables).default('groups'))
    .option('--draws <count>', 'for the intervals and the bias study', parse.count, 200)
    .option('--seed <number>', 'the seed', parse.wholeNumber)
    .option('--workers <count>', 'threads to use', parse.count);

export async function estimateOutput(
  counts: EventHistory,
  table: EstimateTable,
  flags: EstimatorFlags,
): Promise<Output> {
  const options = estimatorOptionsOf(flags);
  const usable = estimatorsFor(counts);
  const estimators = table === 'comparison' && usable.includes(flags.estimator) ? usable : [flags.estimator];
  const all = await runAll(
    'estimateEvents',
    estimators.map((estimator) => ({ counts, options: { ...options, estimator } })),
    flags.workers,
  );
  const found = all[estimators.indexOf(flags.estimator)];
  const draws = () => drawJobs(counts, options, flags.draws, flags.seed);
  const intervals =
    table === 'intervals' ? intervalsOf(found, (await runAll('bootstrap', draws(), flags.workers)).flat()) : undefined;
  const bias = table === 'bias' ? biasOf((await runAll('biasTrials', draws(), flags.workers)).flat()) : undefined;
  const { columns, rows } =
    table === 'asset' || table === 'event' || table === 'joint'
      ? matrixTable({ names: found.groups.map(({ name }) => name), rows: found[MATRICES[table].part] })
      : comparisonTable(all);
  const { text, report } = intervals
    ? oneTable(INTERVAL_COLUMNS, intervals)
    : bias
      ? oneTable(BIAS_COLUMNS, bias)
      : oneTable(columns, rows);
  return {
    json: { ...found, comparison: table === 'comparison' ? all : undefined, intervals, bias },
    text: [...text, estimateSentence(found)],
    report,
    remarks: [
      ...countRemarks(counts),
      ...estimatorRemarks(all),
      ...(intervals
        ? [assumption('interval-width', 'The intervals run from the 5% to the 95% point of the draws.')]
        : []),
    ],
  };
}
