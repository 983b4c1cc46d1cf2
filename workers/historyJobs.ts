import { runBacktest } from '../src/studies/backtest.ts';
import { baseHistory } from '../src/studies/history.ts';

export const historyJobs = { baseHistory, backtest: runBacktest };
