import type { Plan } from '../../src/simulation/plan.ts';
import { type Batch, runBatch } from '../../src/simulation/tally.ts';

export { gaussianCdoSquared, prepareCdoSquared } from '../../src/simulation/cdoSquared.ts';
export { prepareSimulation } from '../../src/simulation/prepare.ts';
export { simulateCdoSquared } from '../../src/simulation/simulate.ts';
export const simulateBatch = ({ plan, batch }: { plan: Plan; batch: Batch }) => runBatch(plan, batch);
