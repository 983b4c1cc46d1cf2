import type { CalibrationOptions } from '../../copulas/implied/calibrate.ts';
import type { SetInMarket } from '../../market/days/marketOn.ts';
import { impliedBoard } from '../../tranches/implied/report.ts';

export { calendar, deco, fitNames } from '../dynamics/tasks.ts';
export { barrierEvents, bootstrap, countsOfCohorts, estimateEvents } from '../events/tasks.ts';
export { skew } from '../skew/tasks.ts';

export const impliedCorrelation = ({ set, options }: SetInMarket<CalibrationOptions>) =>
  impliedBoard(set, options).pairwiseCorrelation;
