import type { ReleasedPins } from '../core/screenPins.ts';

const on = (
  page: string,
  titles: ReleasedPins['titles'],
  labels: ReleasedPins['labels'],
  headline?: string,
): ReleasedPins => ({
  // The bare address showed the first lesson.
  routes: page === 'tranches' ? ['learn', 'learn/tranches'] : [`learn/${page}`],
  headline,
  titles,
  labels,
});

export default [
  on('tranches', [['What each tranche has lost', 'tranches-lost']], { Recovery: 'recovery' }, 'tranches-headline'),
  on(
    'losses',
    [
      ["The pool's loss", 'losses-pool'],
      ['Tranches', 'losses-tranches'],
    ],
    { Correlation: 'correlation', 'Index spread': 'indexSpread' },
  ),
  on(
    'two-correlations',
    [['The 3–6% spread', 'two-correlations-spread']],
    { 'Quote of the 3–6% tranche': 'quote' },
    'two-correlations-headline',
  ),
  on(
    'scenarios',
    [
      ["The pool's loss", 'scenarios-pool'],
      ['Tranches', 'scenarios-tranches'],
    ],
    { 'Chance of the crisis': 'chance', 'Its default rate, a year': 'crisisHazard' },
  ),
  on(
    'interpolation',
    [
      ['The skew, joined up', 'interpolation-skew'],
      ['Spreads of thin slices', 'interpolation-slices'],
    ],
    { 'Join the strikes by': 'interpolation', 'Quote of the 3–6% tranche': 'joinedQuote' },
    'interpolation-headline',
  ),
  on('may-2005', [['Profit of selling equity protection', 'may-2005-profit']], {
    'Move in correlation': 'correlationMove',
  }),
  on('overlap', [['Spreads of the CDO-squared', 'overlap-spreads']], { Overlap: 'overlap' }),
  on('measuring', [['Correlation of simulated share prices', 'measuring-paths']], {
    Window: 'window',
    'Show DECO': 'deco',
  }),
  on(
    'tenors',
    [['Price by maturity', 'tenors-prices']],
    { Tranche: 'tranche', Maturity: 'years', 'Fit both tenors at once': 'joint' },
    'tenors-headline',
  ),
  on(
    'hedging',
    [['Profit from each shock alone', 'hedging-profit']],
    {
      'Sell protection on': 'sold',
      'Move in spreads': 'spreadShock',
      'Sudden defaults': 'suddenDefaults',
      'Move in correlation': 'correlationShock',
    },
    'hedging-headline',
  ),
  on(
    'exhibits',
    [
      [/^Exhibit 5: implied correlations of (.+)$/, 'exhibit-5:$1'],
      ['Exhibit 8: the 3–6% spread on pools of other sizes', 'exhibit-8'],
      ["Exhibit 3: more scenarios, with the paper's smoothing", 'exhibit-3:corners'],
      ['Exhibit 3: more scenarios, with direct smoothing', 'exhibit-3:direct'],
      ['Exhibit 9: the 90% quantile of the default rate', 'exhibit-9'],
      ['Exhibits 10 and 12: base case', 'cdo2-base'],
      [/^Exhibit 10: (senior|mixed) case (\d)$/, 'cdo2-$1-$2'],
      [/^Exhibit 12: (\d+)% overlap$/, 'cdo2-overlap-$1'],
    ],
    { 'Scenarios under Corners': 'scenarios' },
  ),
];
