import { SIMULATED_FILES, SIMULATED_QUOTES } from '../../../src/workspace/simulatedNames.ts';
import { marketWith, panelFile, PANELS, QUOTES } from '../panels.ts';

const files = [
  panelFile(SIMULATED_FILES.spreads, PANELS.spreads, 'spreads'),
  panelFile(SIMULATED_FILES.truth, PANELS.truth),
];

// A quote a week, for the regressions. The first has no window behind it. Short tranches are quick to price.
const weekly = QUOTES.slice(-60).filter((_, day) => day % 5 === 4);
const sets = [QUOTES[0], ...weekly].map((set) => ({ ...set, tenor: '1Y', tranches: set.tranches.slice(0, 2) }));

export default [
  {
    workspace: marketWith(sets, files, SIMULATED_QUOTES),
    parameters: { window: 20, paths: 256, variantDates: 1 },
  },
];
