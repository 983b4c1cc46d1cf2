import type { ReleasedPins } from '../core/screenPins.ts';
import { RUN_LABELS, RUN_TITLES } from '../simulate/released.ts';

export default {
  routes: ['simulate/cdo2'],
  headline: 'headline',
  titles: [...RUN_TITLES, ['Overlap between the children', 'overlaps']],
  labels: {
    ...RUN_LABELS,
    Children: 'count',
    'Names in each': 'names',
    'Overlap (%)': 'overlap',
    'Child tranches (%)': 'childTranches',
    'Parent tranches (%)': 'tranches',
    'Under your view': 'useView',
  },
} satisfies ReleasedPins;
