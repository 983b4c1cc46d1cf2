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
