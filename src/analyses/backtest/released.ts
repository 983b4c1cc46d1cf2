import type { ReleasedPins } from '../core/screenPins.ts';

export default {
  routes: ['history/backtest'],
  titles: [
    ['Pairs that failed', 'failures'],
    ['To other tenors', 'errors:tenor'],
    ['To other indices', 'errors:index'],
    ['Root mean square errors', 'totals'],
    [/^Errors in (value|quote) by tranche$/, 'by-tranche'],
  ],
  labels: { 'Map from': 'from', Interpolation: 'interpolation', Dates: 'mostDates', 'Errors in': 'errorsIn' },
} satisfies ReleasedPins;
