import type { Plan } from '../../simulation/plan.ts';
import { type Batch, runBatch } from '../../simulation/tally.ts';

export { prepareSimulation } from '../../simulation/prepare.ts';

export const simulateBatch = ({ batch, plan }: { batch: Batch; plan: Plan }) => runBatch(plan, batch);
