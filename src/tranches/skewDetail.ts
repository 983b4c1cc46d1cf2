import { type LossDistribution, lossDistribution } from '../loss/distribution.ts';
import type { QuoteSet } from '../market/quotes.ts';
import type { Point } from '../math/roots.ts';
import { type Skew, type SkewOptions, solveSkew } from './skew.ts';

export interface TrancheDetail {
  /** The tranche's quote against one flat correlation. */
  priceCurve: Point[];
  /** The pool's losses at the tranche's base correlation, or failing that the nearest one below. */
  distribution: LossDistribution & { correlation: number };
}

export interface SkewDetail extends Skew {
  details: TrancheDetail[];
}

const CORRELATION_WHEN_NONE_SOLVES = 0.3;

/** A skew with the curves that explain it. */
export function skewDetail(set: QuoteSet, options: SkewOptions): SkewDetail {
  const { skew, model, curves } = solveSkew(set, options);
  let correlation = CORRELATION_WHEN_NONE_SOLVES;
  const details = skew.tranches.map(({ base }, i) => {
    correlation = base ?? correlation;
    return {
      priceCurve: curves[i].points,
      distribution: { ...lossDistribution(model.engine, model.copula(correlation)), correlation },
    };
  });
  return { ...skew, details };
}
