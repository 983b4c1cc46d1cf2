import type { Market } from '../market/market.ts';
import { normalised, tabulate } from '../math/arrays.ts';
import { unitStudentT } from '../math/studentT.ts';
import { latentScenarios } from './factorCopula.ts';
import { turningWidth } from './factorGrid.ts';
import { checkCorrelation, type Copula } from './gaussian.ts';

/** Of the common factor and of each name's own; `Infinity` is normal. */
export interface Degrees {
  factor: number;
  own: number;
}

/** Nodes are even out to about here, and then spread out to follow a heavy tail. */
const EVEN_STRETCH = 5;

/** The double-t copula of Hull and White (2004), with both factors scaled to unit variance. */
export function studentTCopula(market: Market, degrees: Degrees, refinement = 1): Copula {
  const [factor, own] = [unitStudentT(degrees.factor), unitStudentT(degrees.own)];
  return (correlation) => {
    checkCorrelation(correlation);
    const [loading, noise] = [Math.sqrt(correlation), Math.sqrt(1 - correlation)];
    const step =
      Math.min((0.7 * own.core * turningWidth(market.pool) * noise) / loading, 0.3 * factor.core) / refinement;
    const half = Math.ceil((EVEN_STRETCH * Math.asinh(factor.reach / EVEN_STRETCH)) / step);
    const angles = tabulate(2 * half + 1, (i) => ((i - half) * step) / EVEN_STRETCH);
    const nodes = angles.map((angle) => EVEN_STRETCH * Math.sinh(angle));
    return latentScenarios(market, {
      weights: normalised(nodes.map((node, i) => factor.shape(node) * Math.cosh(angles[i]))),
      common: nodes.map((node) => loading * node),
      ownCdfs: (levels, shift, into) => own.cdfs(levels, shift, noise, into),
    });
  };
}
