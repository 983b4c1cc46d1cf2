import type { ReleasedPins } from '../core/screenPins.ts';

export default {
  routes: ['history', 'history/bases', 'history/quotes', 'history/statistics', 'history/regressions'],
  headline: 'headline',
  titles: [
    ['What changed', 'move'],
    ['Odd days', 'odd-days'],
    ['Dates that failed', 'failures'],
    ['Base correlations by date', 'days'],
    ['Bid-offer widths', 'widths'],
    ['Moments of quotes', 'quote-moments'],
    ['Correlations of quotes', 'quote-matrix'],
    ['Moments of base correlations', 'base-moments'],
    ['Correlations of base correlations', 'base-matrix'],
    ['Quotes on the index spread', 'regressions'],
    ['Correlations of residuals', 'residual-matrix'],
    [/^(.+) residuals of (spread|upfront)s$/, 'residuals:$1 $2'],
    [/^(.+) (spread|upfront)s$/, 'quotes:$1 $2'],
    [/^(.+) base correlations$/, 'bases:$1'],
  ],
  labels: { Regression: 'quadratic', 'Compare with': 'since' },
  parametersOf: () => ({ chain: true }),
} satisfies ReleasedPins;
