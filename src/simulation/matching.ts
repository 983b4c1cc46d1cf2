// The Gaussian correlation that matches a simulated price: Hull and White (2006), exhibit 11.
import { evenGrid } from '../math/arrays.ts';
import { cubicSpline } from '../math/interpolation.ts';
import { rootBetween } from '../math/roots.ts';
import type { SimulatedPrice } from './estimate.ts';

export const MATCHING_CORRELATIONS = [0, 0.01, 0.025, 0.05, 0.08, 0.12, 0.17, 0.25, 0.35, 0.5, 0.7, 0.9];

export interface MatchedCorrelation {
  correlation: number;
  standardError: number;
  /** A junior tranche can have a second, higher one. */
  higher?: number;
}

/** The lowest correlation at which each tranche has its price, from its Gaussian prices on the grid above. */
export function matchedCorrelations(
  prices: SimulatedPrice[],
  byCorrelation: SimulatedPrice[][],
): (MatchedCorrelation | null)[] {
  return prices.map(({ parSpread, standardError }, tranche) => {
    const curveOf = (pick: (price: SimulatedPrice) => number) =>
      cubicSpline(
        MATCHING_CORRELATIONS,
        byCorrelation.map((all) => pick(all[tranche])),
      );
    // Square roots straighten a senior tranche's rise from zero.
    const root = curveOf((price) => Math.sqrt(price.parSpread));
    const misfit = (correlation: number) => root(correlation) - Math.sqrt(parSpread);
    const points = evenGrid(0, MATCHING_CORRELATIONS[MATCHING_CORRELATIONS.length - 1], 181).map((x) => ({
      x,
      y: misfit(x),
    }));
    const after = points.findIndex(({ y }) => y > 0 !== points[0].y > 0);
    if (after < 0 || parSpread === 0) return null;
    const { x } = rootBetween(misfit, points[after - 1], points[after], 1e-8);
    const slope = (root(x + 1e-3) ** 2 - root(x - 1e-3) ** 2) / 2e-3;
    const back = points.findIndex(({ y }, i) => i > after && y > 0 === points[0].y > 0);
    const higher = back < 0 ? undefined : rootBetween(misfit, points[back - 1], points[back], 1e-8).x;
    return {
      higher,
      correlation: x,
      standardError: Math.hypot(standardError, curveOf((price) => price.standardError)(x)) / Math.abs(slope),
    };
  });
}
