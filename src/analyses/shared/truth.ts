import type { DatedCorrelation } from '../../series/dynamics.ts';
import { filesOf } from '../../workspace/selectors.ts';
import { SIMULATED_FILES } from '../../workspace/simulatedNames.ts';
import type { Source } from '../core/source.ts';
import { takePanel } from './panels.ts';

/** The correlation that the simulated market had on each day, where that is loaded. */
export function trueCorrelations(source: Source): DatedCorrelation[] | undefined {
  const file = filesOf(source, 'panel').find(({ name }) => name === SIMULATED_FILES.truth);
  const truth = file && takePanel(source, file).panel;
  return truth?.dates.map((date, day) => ({ date, correlation: truth.series[0].values[day] }));
}
