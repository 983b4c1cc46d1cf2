import type { QuoteSet } from '../../src/market/quotes.ts';
import { jointBoard as boardOf } from '../../src/tranches/joint/board.ts';
import { jointCopula } from '../../src/valuation/jointCopula.ts';
import { jointSurface as surfaceOf } from '../../src/tranches/joint/surface.ts';

/** A job on every tenor of one index and date. */
const onSets =
  <Options, Result>(work: (sets: QuoteSet[], options: Options) => Result) =>
  ({ sets, options }: { sets: QuoteSet[]; options: Options }) =>
    work(sets, options);

export const joint = onSets(jointCopula);
export const jointBoard = onSets(boardOf);
export const jointSurface = onSets(surfaceOf);
