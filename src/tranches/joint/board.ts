import type { Board } from '../../copulas/implied/view.ts';
import type { DatedTilt } from '../../copulas/joint/dated.ts';
import { fitJoint, type JointFit, type JointOptions } from '../../copulas/joint/fit.ts';
import { jointBoardOf } from '../../copulas/joint/view.ts';
import { hasLevel } from '../../market/indices/level.ts';
import { buildMarket, specOfIndex } from '../../market/market.ts';
import type { QuoteSet } from '../../market/quotes.ts';
import { surfaceReport, type SurfaceReport } from './report.ts';

type BoardOptions = JointOptions & { tenor: string; dated?: DatedTilt[] };

export function indexOfBoard(fit: JointFit, sets: QuoteSet[], options: BoardOptions): Board['index'] {
  const shaped = sets.find(({ tenor }) => tenor === options.tenor) ?? fit.anchor;
  const { levels, terms } = hasLevel(shaped)
    ? buildMarket(specOfIndex(shaped, { ...options, pool: undefined }))
    : { ...fit.market, levels: [] };
  return { levels, terms };
}

/** A fit with the board on which views of one of its tenors are priced. */
export function jointBoard(sets: QuoteSet[], options: BoardOptions): SurfaceReport & { board: Board } {
  const fit = fitJoint(sets, options);
  const board = jointBoardOf(fit, options.tenor, indexOfBoard(fit, sets, options), options.dated);
  return { ...surfaceReport(fit), board };
}
