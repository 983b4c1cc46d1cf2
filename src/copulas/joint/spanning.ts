// What the quotes say of another amount on the same paths. To first order a new fit moves its mean as its regression on the
// quotes does, and what the regression leaves is what the quotes do not fix.
import { sum } from '../../math/arrays.ts';
import {
  covarianceOf,
  covariancesOf,
  deviationOf,
  type Loadings,
  regressionWith,
  weightedSum,
} from '../../math/loadings.ts';
import { memoised } from '../../math/memo.ts';
import { loadingsOf } from './covariance.ts';
import type { JointFit } from './fit.ts';
import { costsOf } from './newton.ts';

/** By constraint: its loadings, and the variance that stands for how freely the fit lets it go. */
export const constraintRisks = memoised(({ problem, tilt }: JointFit) => {
  const loadings = problem.amounts.map((amount) => loadingsOf(tilt.chain, amount));
  const noise = costsOf(problem.gives, tilt.multipliers).map(({ bend }) => bend);
  const covariances = covariancesOf(loadings);
  return { loadings, covariances, noise, solve: regressionWith(covariances, noise) };
}, new WeakMap());

/** The part of an amount that no mix of the quotes follows, and its standard deviation with that of quotes that give way. */
export function unspanned(fit: JointFit, amount: Loadings): { residual: Loadings; deviation: number } {
  const { loadings, noise, solve } = constraintRisks(fit);
  const mix = solve(loadings.map((own) => covarianceOf(own, amount)));
  const residual = weightedSum([amount, ...loadings], [1, ...mix.map((weight) => -weight)]);
  const loose = sum(mix.map((weight, i) => noise[i] * weight ** 2));
  return { residual, deviation: Math.sqrt(deviationOf(residual) ** 2 + loose) };
}
