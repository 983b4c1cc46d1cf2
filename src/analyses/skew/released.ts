import type { ReleasedPins } from '../core/screenPins.ts';

export default {
  routes: ['skew'],
  headline: 'headline',
  titles: [
    ['Correlation skew', 'skew'],
    ['What changed', 'move'],
    ['Quotes at the live index level', 'live'],
    ['Price against correlation', 'price'],
    ['Implied correlations', 'correlations'],
    ['Loss distribution', 'losses'],
    ['Base correlation surface', 'surface'],
  ],
  labels: { Method: 'method', 'Compare with': 'since', Tranche: 'tranche', Curves: 'curves', 'Log scale': 'isLog' },
  // With no curves chosen, both were drawn.
  parametersOf: ({ scene }) => ({ curves: Object(scene.screens?.['skew/chart']).curves ?? undefined }),
} satisfies ReleasedPins;
