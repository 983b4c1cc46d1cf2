import type { Command } from 'commander';
import events from '../../analyses/events/analysis.ts';
import { COUNT_PARTS } from '../../analyses/events/tabs.ts';
import type { EventEstimator } from '../../events/estimate.ts';
import { needsCounts } from '../../events/history.ts';
import { areRates } from '../../market/records.ts';
import { demand } from '../../math/errors.ts';
import { ESTIMATOR_NAMES, estimatorText } from '../../tables/eventResults.ts';
import { addAnalysis } from '../analysisCommand.ts';
import { ESTIMATE_TABLES, estimateOutput, type EstimateTable, ESTIMATOR_FLAGS, withTableFlags } from '../estimators.ts';
import { loadOne, type ReadingFlags, readOptionsOf, withReadingFlags } from '../inputs.ts';
import { type CommandData, sourceOfFiles } from '../sources.ts';

interface Flags extends ReadingFlags {
  table: EstimateTable;
  estimator: EventEstimator;
  workers?: number;
}

export function addEvents(program: Command): void {
  let isEstimatorChosen = false;
  const data: CommandData<Flags> = {
    declare: (command) =>
      withReadingFlags(
        command.argument('<cohorts>', 'year, group, obligors and defaults; or default rates by year and group'),
      ).on('option:estimator', () => (isEstimatorChosen = true)),

    async load([path], flags, remarks) {
      const { cohorts } = await loadOne(path, 'cohorts', readOptionsOf(flags), remarks);
      // Rates alone go to the asymptotic estimator, but never in place of one that was asked for.
      demand(
        !areRates(cohorts) || !isEstimatorChosen || flags.estimator === 'asymptotic',
        needsCounts(`The ${ESTIMATOR_NAMES[flags.estimator].toLowerCase()} estimator`),
      );
      return sourceOfFiles([{ name: path, data: { kind: 'cohorts', cohorts } }]);
    },
  };
  addAnalysis(program, events, {
    data,
    options: ESTIMATOR_FLAGS,
    parts: COUNT_PARTS,
    declare: (command) => withTableFlags(command, ESTIMATE_TABLES),
    usual: {
      wants: ({ table }) => [ESTIMATE_TABLES[table]],
      output: ({ runs: [{ inputs, result }], flags }) => ({
        ...estimateOutput(result, flags.table),
        remarks: result.remarks,
        assumptions: estimatorText(inputs.estimating),
      }),
    },
  });
}
