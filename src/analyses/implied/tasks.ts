import type { CalibrationOptions } from '../../copulas/implied/calibrate.ts';
import { dialsOf } from '../../copulas/implied/dials.ts';
import type { SetInMarket } from '../../market/days/marketOn.ts';
import { orWhyNot, within } from '../../math/errors.ts';
import * as comparisons from '../../tranches/implied/comparisons.ts';
import { impliedCopula } from '../../tranches/implied/price.ts';
import { impliedBoard as boardOf } from '../../tranches/implied/report.ts';
import { jointBoard } from '../../tranches/joint/board.ts';
import { jointSurface } from '../../tranches/joint/surface.ts';
import { jointCopula } from '../../valuation/jointCopula.ts';
import { onSet, onSets } from '../shared/onSet.ts';

export { profitByDefaults } from '../../book/ticket/breakEven.ts';
export { furtherRisks } from '../../book/ticket/marks.ts';
export { ticketFor as ticket } from '../../book/ticket/ticket.ts';
export { diversificationOf as diversification } from '../../series/diversification.ts';
export { skew } from '../skew/tasks.ts';

export const impliedBoard = onSet(boardOf);
export const implied = onSet(impliedCopula);
export const tranchelets = onSet(comparisons.tranchelets);
export const poolSizes = onSet(comparisons.poolSizes);
export const defaultRates = onSet(comparisons.defaultRateQuantiles);
export const joint = onSets(jointCopula);
export const jointFit = onSets(jointBoard);
export const surface = onSets(jointSurface);

/** Each day's distribution without its legs, or why it has none. */
export const dayFits = (days: SetInMarket<CalibrationOptions>[]) =>
  days.map((day) =>
    orWhyNot(() => {
      const { board, date, family, exact, summary, indexBasis, pairwiseCorrelation } = within(day.set.date, () =>
        impliedBoard(day),
      );
      const { hazards, market } = board;
      const { tail } = dialsOf(board, market);
      return { date, family, exact, summary, indexBasis, pairwiseCorrelation, hazards, market, tail };
    }),
  );
