// The one bounded optimiser: damped Newton steps on the variables that their bounds do not hold.
import { dot, type Numbers, tabulate } from './arrays.ts';
import { choleskySolver } from './cholesky.ts';

export interface Slope {
  gradient: number[];
  /** The Hessian or a stand-in for it, such as Gauss and Newton's or Fisher's. Without it, BFGS learns one. */
  curvature?: number[][];
}

export interface Problem {
  /** Infinite or NaN where the point is not allowed. */
  value(x: number[]): number;
  /** By central differences unless given. It is called only at the point that `value` last saw. */
  slope?(x: number[]): Slope;
  start: number[];
  lower?: number[];
  upper?: number[];
  /** Stops once a full step promises to gain less than this. */
  tolerance?: number;
  maxSteps?: number;
}

export interface Optimum {
  x: number[];
  value: number;
  converged: boolean;
}

const DIFFERENCE = 1e-6;
const MOST_DAMPING = 1e12;

/** Differences of a vector function along each variable, one-sided where a bound or a forbidden point is in the way. */
export function differences(
  f: (x: number[]) => Numbers,
  x: number[],
  { lower, upper }: Pick<Problem, 'lower' | 'upper'> = {},
  size = DIFFERENCE,
): number[][] {
  return x.map((centre, i) => {
    const step = size * Math.max(Math.abs(centre), 0.1);
    const [left, right] = [
      Math.max(centre - step, lower?.[i] ?? -Infinity),
      Math.min(centre + step, upper?.[i] ?? Infinity),
    ].map((at) => {
      const values = f(x.with(i, at));
      return Number.isFinite(values[0]) ? { at, values } : { at: centre, values: f(x) };
    });
    return Array.from(right.values, (value, k) => (value - left.values[k]) / (right.at - left.at) || 0);
  });
}

function bfgsUpdate(curvature: number[][], move: number[], change: number[]): number[][] {
  const pushed = curvature.map((row) => dot(row, move));
  const [bend, expected] = [dot(move, change), dot(move, pushed)];
  if (!(bend > 1e-10 * expected)) return curvature;
  return curvature.map((row, i) =>
    row.map((entry, j) => entry + (change[i] * change[j]) / bend - (pushed[i] * pushed[j]) / expected),
  );
}

export function minimise(problem: Problem): Optimum {
  const { lower, upper, tolerance = 1e-10, maxSteps = 200 } = problem;
  const within = (point: number[]) =>
    point.map((value, i) => Math.min(Math.max(value, lower?.[i] ?? -Infinity), upper?.[i] ?? Infinity));
  const slopeAt =
    problem.slope ??
    ((point: number[]): Slope => ({ gradient: differences((moved) => [problem.value(moved)], point, problem).flat() }));
  let x = within(problem.start);
  let value = problem.value(x);
  if (!Number.isFinite(value)) return { x, value: Infinity, converged: false };
  let { gradient, curvature: given } = slopeAt(x);
  let curvature =
    given ??
    tabulate(x.length, (i) => tabulate(x.length, (j) => (i === j ? Math.max(10 * Math.abs(gradient[i]), 1) : 0)));
  let damping = 1e-4;

  for (let step = 0; step < maxSteps; step++) {
    const free = [...x.keys()].filter(
      (i) => !(x[i] === lower?.[i] && gradient[i] >= 0) && !(x[i] === upper?.[i] && gradient[i] <= 0),
    );
    const downhill = free.map((i) => -gradient[i]);
    const moveWith = (extra: number) =>
      choleskySolver(
        free.map((i) => free.map((j) => curvature[i][j] + (i === j ? extra * (Math.abs(curvature[i][i]) + 1e-12) : 0))),
      )(downhill);
    const promised = dot(moveWith(1e-9), downhill) / 2;
    if (promised <= tolerance) return { x, value, converged: true };

    for (;;) {
      const move = moveWith(damping);
      const trial = [...x];
      free.forEach((i, at) => (trial[i] += move[at]));
      const next = within(trial);
      const nextValue = problem.value(next);
      if (nextValue < value) {
        const gained = value - nextValue;
        const slope = slopeAt(next);
        given = slope.curvature;
        curvature =
          given ??
          bfgsUpdate(
            curvature,
            next.map((at, i) => at - x[i]),
            slope.gradient.map((part, i) => part - gradient[i]),
          );
        [x, value, gradient] = [next, nextValue, slope.gradient];
        damping = gained > dot(move, downhill) / 8 ? damping / 8 : damping * 2;
        // A stand-in can overstate the gain along a flat valley for ever.
        if (gained <= tolerance && damping < 1) return { x, value, converged: true };
        break;
      }
      damping = Math.max(damping * 6, 1e-4);
      // No step gains: that is an optimum if what was promised is lost in rounding.
      if (damping > MOST_DAMPING) return { x, value, converged: promised < 1e4 * tolerance };
    }
  }
  return { x, value, converged: false };
}

/** Minimises a sum of squares, by Levenberg and Marquardt's method. */
export function leastSquares(residuals: (x: number[]) => number[], search: Omit<Problem, 'value' | 'slope'>): Optimum {
  let last: number[] = [];
  return minimise({
    ...search,
    value: (x) => dot((last = residuals(x)), last),
    slope(x) {
      const columns = differences(residuals, x, search, 1e-4);
      return {
        gradient: columns.map((column) => 2 * dot(column, last)),
        curvature: columns.map((left) => columns.map((right) => 2 * dot(left, right))),
      };
    },
  });
}

/** The best of several searches, for a function with local optima. One that converged wins a near tie. */
export const bestOf = <Found extends Optimum>(optima: Found[]): Found =>
  optima.reduce((best, optimum) =>
    optimum.value - (optimum.converged ? 1e-6 : 0) < best.value - (best.converged ? 1e-6 : 0) ? optimum : best,
  );
