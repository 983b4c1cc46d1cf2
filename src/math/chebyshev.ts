import { normalised, sum, tabulate } from './arrays.ts';

// Interpolation at Chebyshev's points on [0, 1], ends included. Doubling the intervals keeps every point.

export const chebyshevPoints = (intervals: number): number[] =>
  tabulate(intervals + 1, (k) => Math.sin((Math.PI * k) / (2 * intervals)) ** 2);

/** The weights on the values at the points that give the polynomial through them at x: the barycentric formula. */
export function chebyshevWeights(points: number[], x: number): number[] {
  const exact = points.indexOf(x);
  const last = points.length - 1;
  return normalised(
    points.map((point, k) =>
      exact >= 0 ? Number(k === exact) : ((k % 2 ? -1 : 1) * (k === 0 || k === last ? 0.5 : 1)) / (x - point),
    ),
  );
}

/** The largest of the series' last few coefficients, which is about the error of the interpolation. */
export function chebyshevTail(values: number[]): number {
  const last = values.length - 1;
  const coefficient = (degree: number) =>
    (2 / last) *
    sum(values.map((value, k) => value * (k === 0 || k === last ? 0.5 : 1) * Math.cos((Math.PI * degree * k) / last)));
  return Math.max(...[0, 1, 2].map((back) => Math.abs(coefficient(last - back))));
}

const PIECE = chebyshevPoints(16);
/** With fewer arguments than this, a polynomial would save nothing. */
const FEWEST_FOR_PIECE = 3 * PIECE.length;

function pieceAt(values: number[], x: number): number {
  let above = 0;
  let below = 0;
  for (let k = 0; k < PIECE.length; k++) {
    if (x === PIECE[k]) return values[k];
    const weight = ((k % 2 ? -1 : 1) * (k === 0 || k === PIECE.length - 1 ? 0.5 : 1)) / (x - PIECE[k]);
    above += weight * values[k];
    below += weight;
  }
  return above / below;
}

/** A dear function at many rising arguments: from polynomials where it is smooth to the tolerance, and elsewhere from itself. */
export function valuesAtMany(f: (x: number) => number, xs: Float64Array, tolerance: number): Float64Array {
  const into = new Float64Array(xs.length);
  const fill = (from: number, to: number): void => {
    if (to - from < FEWEST_FOR_PIECE) {
      for (let i = from; i < to; i++) into[i] = f(xs[i]);
      return;
    }
    const low = xs[from];
    const width = xs[to - 1] - low;
    const values = PIECE.map((point) => f(low + width * point));
    if (chebyshevTail(values) <= tolerance) {
      for (let i = from; i < to; i++) into[i] = pieceAt(values, (xs[i] - low) / width || 0);
      return;
    }
    const middle = (from + to) >> 1;
    fill(from, middle);
    fill(middle, to);
  };
  fill(0, xs.length);
  return into;
}
