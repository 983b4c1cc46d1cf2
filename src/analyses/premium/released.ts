import type { ReleasedPins } from '../core/screenPins.ts';

const labels = {
  'CDS spreads': 'panel',
  'Window (days)': 'window',
  Estimator: 'estimator',
  'Loss given default (%)': 'lgd',
  'Scale the names to the index': 'scaleToIndex',
  'Paths a day': 'paths',
  'Factors to fit': 'factors',
  'Leave out weekends, stale runs and spikes': 'clean',
  'Losses from': 'lossFile',
  'That file holds': 'lossFileHolds',
  Tranche: 'tranche',
  Show: 'decoShows',
  'Date of the matrix': 'matrixDate',
  Dates: 'variantDates',
  'Newey-West errors': 'neweyWest',
};

export default [
  {
    routes: ['premium', 'premium/days', 'premium/names', 'premium/regressions'],
    headline: 'headline',
    titles: [
      ['The range', 'range'],
      ['Spreads against one correlation', 'curves'],
      ['By strike, through time', 'strike-chart'],
      ['The premium at each strike', 'strike-chart'],
      ['By strike', 'strikes'],
      ['The premium', 'premium'],
      ['Predicted and observed', 'spreads'],
      ['Mean default probability', 'probabilities'],
      ['By day', 'days'],
      ['Why each date was left out', 'left-out'],
      ['Mean pairwise correlation', 'mean-correlation'],
      ['Summary', 'summary'],
      ['Physical correlations', 'matrix'],
      ['What moves the premium', 'regressions:premium'],
      ['What moves physical correlation', 'regressions:physical'],
      ['What moves tranche spreads', 'regressions:spreads'],
      ['What moves the errors in predicted spreads', 'regressions:errors'],
    ],
    labels,
  },
  {
    routes: ['premium/deco'],
    headline: 'deco-headline',
    titles: [
      ['The premium by strike', 'deco-strikes'],
      ['Priced at DECO', 'deco-prices'],
      ['By strike through time', 'deco-history'],
      ['The skew from dynamics alone', 'dynamic-skew'],
      ['Priced by simulated dynamics', 'dynamic-prices'],
      ['The fits', 'deco-fits'],
    ],
    labels,
  },
  {
    routes: ['premium/variants'],
    titles: [
      ['Mean spreads', 'variants:mean'],
      ['Mean absolute errors', 'variants:absoluteError'],
      ['Mean percentage errors', 'variants:percentageError'],
      ['Why each date was left out', 'variants-left-out'],
    ],
    labels,
  },
] satisfies ReleasedPins[];
