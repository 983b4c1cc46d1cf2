export { gaussianCdoSquared, prepareCdoSquared } from '../../simulation/cdoSquared.ts';
export { simulateBatch } from '../simulate/tasks.ts';
