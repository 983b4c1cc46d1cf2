import { lossDistribution, type LossDistribution } from '../loss/distribution.ts';
import type { QuoteSet } from '../market/quotes.ts';
import type { Point } from '../math/roots.ts';
import { marketOrOffer } from './indexLevel.ts';
import { correlationModel } from './model.ts';
import { solveSkew, type Skew, type SkewOptions } from './skew.ts';
import type { SkewTable } from './skewTable.ts';

export interface SkewDetail extends Skew {
  /** By tranche: its quote against one flat correlation. */
  priceCurves: Point[][];
  /** For solving again between frames. Absent where no table holds the legs accurately. */
  table?: SkewTable;
}

/** A skew with the curves that explain it. */
export function skewDetail(set: QuoteSet, options: SkewOptions): SkewDetail {
  const { skew, table, curves } = solveSkew(set, options);
  return { ...skew, table, priceCurves: curves.map(({ points }) => points) };
}

/** The pool's losses at maturity, at one correlation. It needs the whole recursion, so it is asked for apart. */
export function poolLosses(
  set: QuoteSet,
  options: SkewOptions & { correlation: number },
): LossDistribution & { correlation: number } {
  const { correlation, ...assumptions } = options;
  const { engine, copula } = correlationModel(marketOrOffer(set, assumptions));
  return { ...lossDistribution(engine, copula(correlation)), correlation };
}
