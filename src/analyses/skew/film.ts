// The frames of Skew's film. They are drawn by hand over the skew, so there is no part to pin: History has their figures.
import { inMarket } from '../../market/days/marketOn.ts';
import { chunksOf } from '../../math/arrays.ts';
import { SETS_A_JOB } from '../../studies/history.ts';
import { beforePricing } from '../../tranches/fromCorrelations.ts';
import { historyOf } from '../../workspace/market.ts';
import { toggleOption } from '../core/options.ts';
import { defineAnalysis } from '../core/record.ts';
import { requiredSet } from '../core/source.ts';
import { METHOD } from '../shared/options.ts';

export const FILM = defineAnalysis({
  // It runs on Skew's tasks.
  id: 'skew',
  summary: 'the base correlations of every date',
  options: { method: METHOD, isPlaying: toggleOption({ label: 'Play the dates', help: 'solve them', default: false }) },
  read: (source, { method, isPlaying }) =>
    isPlaying
      ? historyOf(source, requiredSet(source)).sets.map((set) =>
          inMarket(beforePricing(source.marketOf(set)), { method }),
        )
      : [],
  basis: () => ({ asOf: '', assumptions: [], remarks: [] }),
  tasks: () => import('./tasks.ts'),
  run(sets, work) {
    const solved = work.stream('baseHistory', chunksOf(sets, SETS_A_JOB), { total: sets.length, noun: 'dates' });
    return solved?.isComplete && sets.length > 0 ? { days: solved.items, remarks: [] } : undefined;
  },
  parts: {},
});
