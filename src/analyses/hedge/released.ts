import type { ReleasedPins } from '../core/screenPins.ts';

export default {
  routes: ['history/hedges'],
  headline: 'headline',
  titles: [
    ['Ranking', 'ranking'],
    ['Error left by tranche', 'error-left'],
    ['Errors on the shared pairs', 'shared-errors'],
    ['Errors on all pairs', 'errors'],
    ['Pairs that each model solves', 'counts'],
    [/^Profit of .+, sold and hedged$/, 'profit'],
    ['Profit at the last date', 'last-profit'],
    ['Pairs left out', 'left-out'],
  ],
  labels: { 'Test on': 'track', 'Tranche to hedge': 'tranche' },
} satisfies ReleasedPins;
