import type { ReleasedPins } from '../core/screenPins.ts';
import { DEAL_LABELS } from '../shared/dealOptions.ts';

const PANELS: Pick<ReleasedPins, 'titles' | 'labels'> = {
  titles: [
    ['Price and legs', 'legs'],
    ['Mapped skew', 'mapped-skew'],
    ['Mapped strikes', 'mapped-strikes'],
    ['Expected cash flows', 'cash-flows'],
    ['Cash flows by period', 'periods'],
    ['By the correlation between the indices', 'mix'],
    ['Par spread by model', 'by-model'],
    ['Every mapping and model', 'models'],
    ['By how much the fitted copulas miss the quotes', 'misses'],
    ['Model-free bounds', 'bounds'],
    ["Tranchelets on the deal's pool", 'tranchelet-spreads'],
    ['Tranchelets', 'tranchelets'],
  ],
  labels: DEAL_LABELS,
};

export default [
  { ...PANELS, routes: ['price', 'price/deal'], headline: 'headline' },
  { ...PANELS, routes: ['price/models'], headline: 'disagreement' },
  { ...PANELS, routes: ['price/arbitrage'], headline: 'consistency' },
] satisfies ReleasedPins[];
