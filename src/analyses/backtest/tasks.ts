export { runBacktest as backtest } from '../../studies/backtest.ts';
