import type { ReleasedPins } from '../core/screenPins.ts';

export const RUN_TITLES: ReleasedPins['titles'] = [
  ['Simulated prices', 'prices'],
  ['Convergence', 'convergence'],
  ['Loss distribution', 'losses'],
  ['Sample loss paths', 'paths'],
  ['Tail of the loss', 'tail'],
];

export const RUN_LABELS = { Paths: 'paths', 'Or stop at error (bp)': 'targetError', Seed: 'seed', Tranche: 'tranche' };

export default {
  routes: ['simulate', 'simulate/pool'],
  headline: 'headline',
  titles: [...RUN_TITLES, ['Correlations in use', 'correlations']],
  // Release 0.2 opened on one correlation, and a pin holds only what was changed.
  parametersOf: ({ scene }) => ({ model: Object(scene.simulation).model ?? 'correlation' }),
  labels: {
    ...RUN_LABELS,
    Model: 'model',
    View: 'view',
    'Correlation (%)': 'correlation',
    'Within sectors (%)': 'correlation',
    'Between them (%)': 'between',
    'Sectors, if the pool has none': 'sectors',
    Factors: 'factors',
    "Factors' degrees": 'factorDegrees',
    "Names' degrees": 'ownDegrees',
    Sampling: 'sampling',
    'Tranches (%)': 'tranches',
  },
} satisfies ReleasedPins;
