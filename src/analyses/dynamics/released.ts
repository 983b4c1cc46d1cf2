import { withScreenParameters } from '../../workspace/migrateParameters.ts';
import type { ReleasedPins } from '../core/screenPins.ts';

export default {
  routes: ['dynamics', 'dynamics/paths', 'dynamics/spreads', 'dynamics/names'],
  headline: 'headline',
  titles: [
    ['Correlation through time', 'paths'],
    ['DECO estimates', 'estimates'],
    ['Co-movement', 'comovement'],
    ['Mean spread', 'mean-spread'],
    ['Mean default intensity', 'mean-intensity'],
    [/^.*, as used$/, 'name-values'],
    ['Daily changes and their volatility', 'name-changes'],
    ['Standardised residuals', 'name-residuals'],
    ['Across names', 'across-names'],
    ['By name', 'by-name'],
    ['Fits', 'fits'],
    ['Names left out', 'left-out'],
  ],
  labels: {
    'CDS spreads': 'cds',
    Equities: 'equity',
    'These are residuals already': 'areResiduals',
    Likelihood: 'likelihood',
    'Keep alpha + beta below 1': 'stationary',
    'Log differences of intensities': 'logDifferences',
    'Rolling window (days)': 'window',
    'Forecast (days)': 'horizon',
    'Its quotes': 'secondIndex',
    'Its spreads': 'secondCds',
    'Its shares': 'secondEquity',
    Dates: 'excludeDates',
    'Keep weekends, stale runs and spikes': 'asIs',
    'Base correlation': 'strike',
    'Rolling mean': 'hasRolling',
    Panel: 'shownPanel',
    'Name shown': 'name',
    'Statistics of': 'subject',
  },
  // Release 0.2 drew a quarter's forecast and the rolling mean, unless told otherwise.
  parametersOf({ scene }) {
    const { parameters, screens } = withScreenParameters(scene);
    return {
      horizon: Object(parameters.dynamics).horizon ?? 63,
      hasRolling: Object(screens.dynamics).hasRolling ?? true,
    };
  },
} satisfies ReleasedPins;
