import { dot } from './arrays.ts';

/**
 * Solves with a small symmetric matrix, of which it reads the lower triangle. A row that depends on the others gets a
 * zero in the solution, where a library's Cholesky would refuse the matrix.
 */
export function choleskySolver(matrix: number[][]): (right: number[]) => number[] {
  const lower: number[][] = [];
  matrix.forEach((row, i) => {
    const factors: number[] = [];
    for (let j = 0; j < i; j++) factors.push((row[j] - dot(factors, lower[j])) / lower[j][j]);
    const pivot = row[i] - dot(factors, factors);
    lower.push([...factors, pivot > 1e-15 * row[i] ? Math.sqrt(pivot) : Infinity]);
  });
  return (right) => {
    const x: number[] = [];
    right.forEach((value, i) => x.push((value - dot(x, lower[i])) / lower[i][i]));
    for (let i = x.length - 1; i >= 0; i--) {
      x[i] /= lower[i][i];
      for (let j = 0; j < i; j++) x[j] -= lower[i][j] * x[i];
    }
    return x;
  };
}
