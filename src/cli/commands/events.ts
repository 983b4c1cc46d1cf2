import type { Command } from 'commander';
import { estimatorsFor } from '../../events/estimate.ts';
import type { Remark } from '../../market/remarks.ts';
import { estimatorText } from '../../tables/eventResults.ts';
import {
  ESTIMATE_TABLES,
  estimateOutput,
  type EstimateTable,
  type EstimatorFlags,
  withEstimatorFlags,
} from '../estimators.ts';
import { loadOne, type ReadingFlags, readOptionsOf, withReadingFlags } from '../inputs.ts';
import { type OutputFlags, print, withOutputFlags } from '../output.ts';
import { run } from '../workers.ts';

type Flags = EstimatorFlags & ReadingFlags & OutputFlags & { table: EstimateTable };

export function addEvents(program: Command): void {
  const command = program
    .command('events')
    .description('default and asset correlations, from yearly counts or rates of defaults')
    .argument('<cohorts>', 'year, group, obligors and defaults; or default rates by year and group');
  withOutputFlags(withReadingFlags(withEstimatorFlags(command, ESTIMATE_TABLES))).action(
    async (path: string, flags: Flags) => {
      const remarks: Remark[] = [];
      const { cohorts } = await loadOne(path, 'cohorts', readOptionsOf(flags), remarks);
      const history = await run('countsOfCohorts', cohorts);
      const isChosen = command.getOptionValueSource('estimator') !== 'default';
      const settled = { ...flags, estimator: isChosen ? flags.estimator : estimatorsFor(history)[0] };
      const output = await estimateOutput(history, flags.table, settled);
      await print(flags, { ...output, remarks: [...remarks, ...output.remarks], assumptions: estimatorText(settled) });
    },
  );
}
