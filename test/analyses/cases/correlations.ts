import { marketWith, QUOTES, SPREADS } from '../panels.ts';

const cohorts = [3, 9, 1, 14, 5, 2].map((defaults, at) => ({ year: 2020 + at, group: 'All', obligors: 300, defaults }));
const counts = { name: 'counts.csv', data: { kind: 'cohorts', cohorts } };

export default [{ workspace: marketWith(QUOTES.slice(-1), [SPREADS, counts]), parameters: { draws: 20, window: 20 } }];
