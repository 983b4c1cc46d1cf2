import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { dot, extent, numbersOf, tabulate } from './arrays.ts';
import { accelerator } from './fixedPoint.ts';

export type Rows = number[][];

const SINGULAR = 1e-9;

/**
 * Strictly from left to right, unlike `denseDot`. Once the market is taken out of a matrix its last two pivots are
 * equal, so the last bit chooses between them, and with that which paths a seed gives.
 */
function dotInOrder(left: Float64Array, right: Float64Array, offset: number): number {
  let total = 0;
  for (let i = 0; i < left.length; i++) total += left[i] * right[offset + i];
  return total;
}

/**
 * Rows B with BB' equal to the matrix, by Cholesky's method with pivoting. A singular matrix gets fewer columns, and
 * a row ends at its own pivot. Undefined if the matrix is indefinite.
 */
export function squareRoot(matrix: Rows): Rows | undefined {
  const size = matrix.length;
  const entries = new Float64Array(size * size);
  const lengths = new Int32Array(size);
  const variances = numbersOf(matrix, (row, i) => row[i]);
  const waiting = [...matrix.keys()];
  let column = 0;
  const rowOf = (i: number) => entries.subarray(i * size, i * size + column);
  for (; waiting.length > 0; column++) {
    const pivot = waiting.reduce((best, i) => (variances[i] > variances[best] ? i : best));
    if (variances[pivot] < SINGULAR) break;
    waiting.splice(waiting.indexOf(pivot), 1);
    const deviation = Math.sqrt(variances[pivot]);
    const pivotRow = rowOf(pivot);
    for (const i of waiting) {
      const entry = (matrix[i][pivot] - dotInOrder(pivotRow, entries, i * size)) / deviation;
      entries[i * size + column] = entry;
      variances[i] -= entry * entry;
    }
    entries[pivot * size + column] = deviation;
    lengths[pivot] = column + 1;
  }
  const isLeftOver = waiting.some((i) => {
    const row = rowOf(i);
    return waiting.some((j) => Math.abs(matrix[i][j] - dotInOrder(row, entries, j * size)) > 1e3 * SINGULAR);
  });
  if (isLeftOver) return undefined;
  return matrix.map((_, i) => {
    const row: number[] = [];
    for (let at = 0, length = lengths[i] || column; at < length; at++) row.push(entries[i * size + at]);
    return row;
  });
}

/** Loadings on the largest positive principal components, and the least eigenvalue. */
function principalLoadings(matrix: Rows, count: number): { loadings: Rows; least: number } {
  const { realEigenvalues: values, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(new Matrix(matrix), {
    assumeSymmetric: true,
  });
  const order = [...values.keys()].sort((a, b) => values[b] - values[a]).slice(0, count);
  const scales = order.map(
    (k) =>
      Math.sqrt(Math.max(values[k], 0)) * (vectors.getColumn(k).reduce((total, entry) => total + entry) < 0 ? -1 : 1),
  );
  return {
    loadings: matrix.map((_, i) => order.map((k, at) => vectors.get(i, k) * scales[at])),
    least: extent(values).low,
  };
}

export const outerProducts = (rows: Rows): Rows => rows.map((left) => rows.map((right) => dot(left, right)));

export const withUnitDiagonal = (matrix: Rows): Rows => matrix.map((row, i) => row.with(i, 1));

export interface Distance {
  largestChange: number;
  /** The root mean square over pairs of names. */
  typicalChange: number;
}

function distance(left: Rows, right: Rows): Distance {
  const gaps = left.flatMap((row, i) => row.slice(0, i).map((entry, j) => Math.abs(entry - right[i][j])));
  return {
    largestChange: Math.max(extent(gaps).high, 0),
    typicalChange: Math.sqrt(dot(gaps, gaps) / Math.max(gaps.length, 1)),
  };
}

export interface Repair extends Distance {
  matrix: Rows;
  leastEigenvalue: number;
  converged: boolean;
}

/** The nearest correlation matrix, by Higham's (2002) alternating projections. The result is valid even if they stop short. */
export function nearestCorrelation(matrix: Rows, maxSteps = 300): Repair {
  // With Dykstra's correction, only the diagonal of the projected matrix ever differs from the given one.
  let shifts = matrix.map(() => 0);
  const accelerated = accelerator();
  let leastEigenvalue: number | undefined;
  for (let step = 1; ; step++) {
    const { loadings, least } = principalLoadings(
      matrix.map((row, i) => row.with(i, 1 + shifts[i])),
      matrix.length,
    );
    leastEigenvalue ??= least;
    const variances = loadings.map((row) => dot(row, row));
    const converged = variances.every((variance) => Math.abs(variance - 1) < 1e-6);
    if (converged || step === maxSteps) {
      const repaired = withUnitDiagonal(
        outerProducts(loadings.map((row, i) => row.map((entry) => entry / Math.sqrt(variances[i])))),
      );
      return { matrix: repaired, leastEigenvalue, converged, ...distance(matrix, repaired) };
    }
    shifts = accelerated(
      shifts,
      variances.map((variance) => 1 - variance),
    );
  }
}

export interface FactorFit extends Distance {
  loadings: Rows;
  converged: boolean;
}

const MOST_COMMON = 0.999;

/** Least squares on the entries off the diagonal: Tarashev and Zhu (2008), appendix B, by Andersen et al.'s (2003) iteration. */
export function fitFactors(matrix: Rows, count: number, maxSteps = 200): FactorFit {
  let shares = tabulate(matrix.length, () => 1);
  for (let step = 1; ; step++) {
    const raw = principalLoadings(
      matrix.map((row, i) => row.with(i, shares[i])),
      count,
    ).loadings;
    const loadings = raw.map((row) => row.map((entry) => entry * Math.min(Math.sqrt(MOST_COMMON / dot(row, row)), 1)));
    const next = loadings.map((row) => dot(row, row));
    const converged = next.every((share, i) => Math.abs(share - shares[i]) < 1e-6);
    if (converged || step === maxSteps) return { loadings, converged, ...distance(matrix, outerProducts(loadings)) };
    shares = next;
  }
}
