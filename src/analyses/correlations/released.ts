import type { ReleasedPins } from '../core/screenPins.ts';

export default {
  routes: ['premium/all'],
  headline: 'headline',
  titles: [
    ['All the correlations', 'chart'],
    ['Estimates', 'estimates'],
  ],
  labels: {},
} satisfies ReleasedPins;
