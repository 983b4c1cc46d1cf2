import { dot, sum, tabulate, unique } from './arrays.ts';
import { choleskySolver } from './cholesky.ts';
import { mean, moments, paired } from './statistics.ts';

export interface Coefficient {
  estimate: number;
  standardError: number;
  tRatio: number;
}

export interface Regression {
  count: number;
  /** Of 1, x, x² and so on. */
  coefficients: Coefficient[];
  rSquared: number;
  /** One a position of the inputs, and NaN where either is missing. */
  residuals: number[];
}

const choose = (n: number, k: number): number => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

/** Least squares of y on powers of x, skipping NaN. Undefined when too few points leave no error to estimate. */
export function fitPolynomial(x: ArrayLike<number>, y: ArrayLike<number>, degree: number): Regression | undefined {
  const [xs, ys] = paired(x, y);
  const terms = degree + 1;
  if (xs.length <= terms || unique(xs).length < terms) return undefined;

  // Powers of a spread are nearly collinear, so the fit is in standard units and is converted back.
  const { mean: centre, deviation: scale } = moments(xs);
  const powersAt = (value: number) => tabulate(terms, (power) => ((value - centre) / scale) ** power);
  const columns = tabulate(terms, (power) => xs.map((value) => ((value - centre) / scale) ** power));
  const solve = choleskySolver(columns.map((left) => columns.map((right) => dot(left, right))));
  const level = mean(ys);
  const centred = ys.map((value) => value - level);
  const standard = solve(columns.map((column) => dot(column, centred)));

  const residuals = Array.from(y, (value, i) => value - level - dot(standard, powersAt(x[i])));
  const unexplained = sum(residuals.map((residual) => (Number.isNaN(residual) ? 0 : residual ** 2)));
  const variance = unexplained / (xs.length - terms);
  const coefficients = tabulate(terms, (power) => {
    const weights = tabulate(terms, (k) =>
      k < power ? 0 : (choose(k, power) * (-centre) ** (k - power)) / scale ** k,
    );
    const estimate = dot(weights, standard) + (power === 0 ? level : 0);
    const standardError = Math.sqrt(variance * dot(weights, solve(weights)));
    return { estimate, standardError, tRatio: standardError > 0 ? estimate / standardError : NaN };
  });
  return { count: xs.length, coefficients, rSquared: 1 - unexplained / dot(centred, centred), residuals };
}

export interface LinearFit {
  count: number;
  /** The constant, and then one a regressor. */
  coefficients: Coefficient[];
  adjustedRSquared: number;
}

/**
 * Least squares on a constant and several regressors, skipping positions with a NaN. Newey and West's errors take
 * 4 (n/100)^(2/9) lags. Undefined when there are too few points, or the regressors are collinear.
 */
export function fitLinear(y: number[], xs: number[][], neweyWest = false): LinearFit | undefined {
  const isKept = y.map((value, i) => !Number.isNaN(value + sum(xs.map((x) => x[i]))));
  const [count, terms] = [isKept.filter(Boolean).length, xs.length + 1];
  if (count <= terms) return undefined;
  const [level, ...centres] = [y, ...xs].map((values) => mean(values.filter((_, i) => isKept[i])));
  // A position that is skipped stays as a zero, so that lags keep their meaning.
  const centred = (values: number[], centre: number) => values.map((value, i) => (isKept[i] ? value - centre : 0));
  const [target, columns] = [centred(y, level), [isKept.map(Number), ...xs.map((x, k) => centred(x, centres[k]))]];
  const solve = choleskySolver(columns.map((left) => columns.map((right) => dot(left, right))));
  const combined = (weights: number[]) =>
    y.map((_, i) =>
      dot(
        weights,
        columns.map((column) => column[i]),
      ),
    );
  const fitted = combined(solve(columns.map((column) => dot(column, target))));
  const residuals = target.map((value, i) => value - fitted[i]);
  const variance = dot(residuals, residuals) / (count - terms);
  const lags = Math.floor(4 * (count / 100) ** (2 / 9));

  const coefficients = tabulate(terms, (term): Coefficient => {
    // Each estimate is a weighted sum of the observations.
    const weights = combined(
      solve(term === 0 ? [1, ...centres.map((centre) => -centre)] : tabulate(terms, (k) => Number(k === term))),
    );
    const scores = weights.map((weight, i) => weight * residuals[i]);
    const estimate = dot(weights, target) + (term === 0 ? level : 0);
    const standardError = Math.sqrt(
      neweyWest
        ? sum(
            tabulate(lags + 1, (lag) => (lag === 0 ? 1 : 2 * (1 - lag / (lags + 1))) * dot(scores.slice(lag), scores)),
          )
        : variance * dot(weights, weights),
    );
    return { estimate, standardError, tRatio: estimate / standardError };
  });
  return coefficients.every(({ standardError }) => standardError > 0)
    ? { count, coefficients, adjustedRSquared: 1 - (variance * (count - 1)) / dot(target, target) }
    : undefined;
}
