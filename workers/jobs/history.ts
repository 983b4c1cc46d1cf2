export { simulatedHighYield } from '../../src/studies/simulatedHighYield.ts';
