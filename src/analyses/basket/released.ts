import type { ReleasedPins } from '../core/screenPins.ts';
import { POOL_LABELS } from '../shared/dealOptions.ts';

export default {
  routes: ['price/baskets'],
  headline: 'headline',
  titles: [
    ['Spread by rank', 'spreads'],
    ['Nth-to-default swaps', 'ranks'],
  ],
  labels: {
    ...POOL_LABELS,
    Copula: 'copula',
    'Correlation (%)': 'correlation',
    "Factor's degrees": 'factorDegrees',
    "Names' degrees": 'ownDegrees',
  },
} satisfies ReleasedPins;
