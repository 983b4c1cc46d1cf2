import type { ReleasedPins } from '../core/screenPins.ts';

export default {
  routes: ['book/risk'],
  titles: [['Risk by name', 'names']],
  labels: { 'Book as of': 'date' },
} satisfies ReleasedPins;
