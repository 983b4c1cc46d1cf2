import { baseHistory } from '../src/studies/history.ts';

export const historyJobs = { baseHistory };
