// Random amounts as their loadings on independent shocks of unit variance, so that a covariance is a dot product.
// A shorter vector has no loading on the later shocks.
import { denseDot, extent } from './arrays.ts';
import { choleskySolver } from './cholesky.ts';

export type Loadings = Float64Array;

export const covarianceOf = (left: Loadings, right: Loadings): number =>
  left.length <= right.length ? denseDot(left, right) : denseDot(right, left);

export const deviationOf = (loadings: Loadings): number => Math.sqrt(denseDot(loadings, loadings));

export function weightedSum(amounts: Loadings[], weights: number[]): Loadings {
  const total = new Float64Array(extent([0, ...amounts.map(({ length }) => length)]).high);
  amounts.forEach((loadings, i) => {
    const weight = weights[i];
    for (let shock = 0; shock < loadings.length; shock++) total[shock] += weight * loadings[shock];
  });
  return total;
}

/** The lower triangle of the amounts' covariances. */
export const covariancesOf = (amounts: Loadings[]): number[][] =>
  amounts.map((own, i) => amounts.slice(0, i + 1).map((other) => covarianceOf(own, other)));

/** Given an amount's covariances with some others, the mix of them nearest to it. Each has that much `noise` of its own, as a variance. */
export const regressionWith = (covariances: number[][], noise: number[]): ((covariances: number[]) => number[]) =>
  choleskySolver(covariances.map((row, i) => row.with(i, row[i] + noise[i])));
