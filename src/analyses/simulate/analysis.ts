import { matrixChart } from '../../charts/matrixChart.ts';
import { chart } from '../core/parts.ts';
import { defineAnalysis } from '../core/record.ts';
import type { Work } from '../core/work.ts';
import { simulated } from './course.ts';
import { readSimulation, type SimulateInputs } from './inputs.ts';
import { OPTIONS } from './options.ts';
import { RUN_PARTS, trancheOffer } from './parts.ts';
import type * as tasks from './tasks.ts';

function price(inputs: SimulateInputs, work: Work<typeof tasks>) {
  const { request, quotes } = inputs;
  const prepared = work.result('prepareSimulation', request);
  const run = prepared && simulated(prepared, inputs, work);
  if (!run) return undefined;
  const rows = run.estimates.tranches.map((own, at) => ({ ...own, exactSpread: run.prepared.exact?.[at] }));
  const isFlat = request.structure !== undefined && 'correlation' in request.structure;
  return { ...run, rows, quotes, matrix: isFlat ? undefined : run.prepared.matrix };
}

export default defineAnalysis({
  id: 'simulate',
  summary: 'price tranches by Monte Carlo',
  isDaily: true,
  options: OPTIONS,
  read: readSimulation,
  basis: ({ basis }) => basis,
  tasks: () => import('./tasks.ts'),
  run: price,

  parts: {
    ...RUN_PARTS,
    correlations: ({ matrix }) =>
      matrix && chart('Correlations in use', matrixChart(matrix, 'Name', 'Correlation'), { isWide: true, height: 420 }),
  },

  choices: ({ request }, result, { tranche }) => ({
    tranches: { among: [], inUse: request.tranches },
    tranche: trancheOffer(result, tranche),
  }),
});
