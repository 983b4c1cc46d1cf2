export { baseHistory } from '../../src/studies/history.ts';
export { simulatedHighYield } from '../../src/studies/simulatedHighYield.ts';
