import type { Board } from '../../copulas/implied/view.ts';
import { fitJoint, type JointOptions } from '../../copulas/joint/fit.ts';
import { jointBoardOf } from '../../copulas/joint/view.ts';
import { hasLevel } from '../../market/indices/level.ts';
import { buildMarket, specOfIndex } from '../../market/market.ts';
import type { QuoteSet } from '../../market/quotes.ts';
import { surfaceReport, type SurfaceReport } from './report.ts';

/** A fit with the board on which views of one of its tenors are priced. */
export function jointBoard(
  sets: QuoteSet[],
  options: JointOptions & { tenor: string },
): SurfaceReport & { board: Board } {
  const fit = fitJoint(sets, options);
  const shaped = sets.find(({ tenor }) => tenor === options.tenor) ?? fit.anchor;
  const { levels, terms } = hasLevel(shaped)
    ? buildMarket(specOfIndex(shaped, { ...options, pool: undefined }))
    : { ...fit.market, levels: [] };
  return { ...surfaceReport(fit), board: jointBoardOf(fit, options.tenor, { levels, terms }) };
}
