export { runBacktest as backtest } from '../../src/studies/backtest.ts';
export { baseHistory } from '../../src/studies/history.ts';
