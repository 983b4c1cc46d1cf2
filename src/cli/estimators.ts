// What the `events` and `eds` commands share: the tables of estimates from counts.
import { type Command, Option } from 'commander';
import { DRAW_OPTIONS, ESTIMATOR_OPTIONS, idsOf } from '../analyses/events/options.ts';
import type { EventResult } from '../analyses/events/result.ts';
import {
  BIAS_COLUMNS,
  comparisonTable,
  estimateSentence,
  INTERVAL_COLUMNS,
  MATRICES,
  matrixTable,
} from '../tables/eventResults.ts';
import { oneTable, type Output } from './output.ts';
import * as parse from './parse.ts';

/** Each `--table`, and the part whose work it needs. */
export const ESTIMATE_TABLES = {
  groups: 'estimate',
  comparison: 'estimators',
  asset: 'matrix',
  event: 'matrix',
  joint: 'matrix',
  intervals: 'intervals',
  bias: 'bias',
};

export type EstimateTable = keyof typeof ESTIMATE_TABLES;

export const ESTIMATOR_FLAGS = [...idsOf({ ...ESTIMATOR_OPTIONS, ...DRAW_OPTIONS }), 'matrix' as const];

export const withTableFlags = (command: Command, tables: object): Command =>
  command
    .addOption(
      new Option('--table <name>', 'what to work out and print')
        .choices(Object.keys(tables))
        .default('groups')
        .conflicts('part'),
    )
    .option('--workers <count>', 'threads to use', parse.count);

/** What a finished run has for the parts that it was asked for. */
export function worked<Found>(found: Found | undefined): Found {
  if (found === undefined) throw new Error('The analysis left out what this table needs.');
  return found;
}

export function estimateOutput(result: EventResult, table: EstimateTable): Omit<Output, 'remarks'> {
  const { all, intervals, bias } = result;
  const found = worked(result.found);
  const { columns, rows } =
    table === 'asset' || table === 'event' || table === 'joint'
      ? matrixTable({ names: found.groups.map(({ name }) => name), rows: found[MATRICES[table].part] })
      : comparisonTable(all ?? [found]);
  const { text, report } = intervals
    ? oneTable(INTERVAL_COLUMNS, intervals)
    : bias
      ? oneTable(BIAS_COLUMNS, bias)
      : oneTable(columns, rows);
  return { json: { ...found, comparison: all, intervals, bias }, text: [...text, estimateSentence(found)], report };
}
