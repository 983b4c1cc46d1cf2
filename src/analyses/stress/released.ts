import type { ReleasedPins } from '../core/screenPins.ts';

export default {
  routes: ['book/stress'],
  headline: 'outcome',
  titles: [
    ['Profit under each stress', 'stresses'],
    ['Stress by trade', 'stress-by-trade'],
  ],
  labels: {
    'Book as of': 'date',
    Spreads: 'spreads',
    Correlation: 'correlations',
    'Names that default': 'defaults',
    'A view': 'view',
    "A past day's moves": 'pastDay',
  },
  // The screen started with spreads half as wide again, and stored nothing until a control was moved.
  parametersOf: ({ scene }) => ({ spreads: Object(Object(scene.screens)['book/stress']).spread ?? 0.5 }),
} satisfies ReleasedPins;
