import type { ReleasedPins } from '../core/screenPins.ts';
import { DEAL_LABELS } from '../shared/dealOptions.ts';

export default {
  routes: ['price/risk'],
  headline: 'headline',
  titles: [
    ['Risk', 'measures'],
    ['The hedge in the quoted tranches', 'hedge'],
    ['Profit', 'profit'],
    ['Profit with the delta hedge', 'hedged-profit'],
    ['Risk by name', 'names'],
    ['Risk by strike', 'strikes'],
  ],
  labels: DEAL_LABELS,
} satisfies ReleasedPins;
