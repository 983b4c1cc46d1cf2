import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dot, evenGrid, sum, tabulate } from '../../src/math/arrays.ts';
import { squareRoot } from '../../src/math/correlationMatrix.ts';
import { goneAfter, leftAfter } from '../../src/math/decay.ts';
import { innerProducts } from '../../src/math/innerProducts.ts';
import { normalCdf, normalQuantile } from '../../src/math/normal.ts';
import { fastNormalCdfs } from '../../src/math/normalTable.ts';
import { findRoot, leastOn, refineExtremum } from '../../src/math/roots.ts';
import { expectNear } from '../helpers.ts';

test('the tabulated normal CDF agrees with the exact one to 1e-10', () => {
  const xs = Float64Array.from(evenGrid(-9, 9, 7001));
  const tabulated = new Float64Array(xs.length);
  expectNear(fastNormalCdfs(xs, 0.3, 0.8, tabulated), sum(tabulated), { abs: 1e-9 });
  expectNear(
    tabulated,
    xs.map((x) => normalCdf((x - 0.3) / 0.8)),
    { abs: 1e-10 },
  );
  // Part of an array is done without the SIMD kernel.
  const plain = new Float64Array(xs.length);
  fastNormalCdfs(xs, 0.3, 0.8, plain, 1);
  expect(plain).toEqual(tabulated);
});

test('the normal quantile has its published values and infinite ends', () => {
  expectNear([0.975, 0.001].map(normalQuantile), [1.959963984540054, -3.090232306167814], { abs: 1e-13 });
  expect([0, 1].map(normalQuantile)).toEqual([-Infinity, Infinity]);
});

test('a root is found from any guess, on steep, flat and kinked functions', () => {
  const shapes = [(x) => Math.expm1(20 * x), Math.cbrt, (x) => Math.tanh(200 * x), (x) => (x < 0 ? x / 1000 : 50 * x)];
  const unit = fc.double({ min: 0.01, max: 0.99, noNaN: true });
  fc.assert(
    fc.property(fc.constantFrom(...shapes), unit, unit, (shape, root, guess) => {
      const found = findRoot((x) => shape(x - root), { low: 0, high: 1, guess, rises: true });
      expect(found.converged).toBe(true);
      expectNear(found.x, root, { abs: 1e-7 });
    }),
    { numRuns: 400 },
  );
});

test('without a root in range the search says so and ends at the closer bound', () => {
  expect(findRoot((x) => x - 2, { low: 0, high: 1, guess: 0.5, rises: true })).toMatchObject({
    x: 1,
    converged: false,
  });
  expect(findRoot((x) => -x - 2, { low: 0, high: 1, guess: 0.5, rises: false })).toMatchObject({
    x: 0,
    converged: false,
  });
  expect(findRoot(() => NaN, { low: 0, high: 1, guess: 0.5, rises: true }).converged).toBe(false);
});

test('a peak is sharpened', () => {
  const hump = (x) => x * Math.exp(-4 * x);
  expectNear(
    refineExtremum(
      hump,
      [0, 0.4, 1].map((x) => ({ x, y: hump(x) })),
      1e-7,
    ).x,
    0.25,
    { abs: 1e-5 },
  );
});

test.each([1, 3, 20])('a trough between a plateau and a wall of power %d is found, wherever it lies', (power) => {
  for (let trough = 0.004; trough < 0.94; trough += 0.003) {
    const misfit = (x) => ((x / trough) ** power - 1) ** 2 + (Math.exp(trough - x) - 1) ** 2;
    expect(Math.abs(leastOn([0, 0.06, 0.14, 0.24, 0.36, 0.5, 0.65, 0.8, 0.95], misfit) - trough)).toBeLessThan(2e-4);
  }
});

test.each([3, 20, 126, 127])(
  'inner products over %i numbers are the same to the last bit with and without SIMD',
  (length) => {
    const vectors = [1, 2, 3].map((k) => Float64Array.from({ length }, (_, i) => Math.sin(k * i + 1)));
    const products = innerProducts(vectors);
    expect(innerProducts(vectors, false)).toEqual(products);
    expectNear(
      products.slice(6),
      vectors.map((vector) => dot(vectors[2], vector)),
      { abs: 1e-12 },
    );
  },
);

test('tabulated decay is the exponential, to a few bits', () => {
  for (const x of [1e-300, 1e-9, ...evenGrid(-1, 20, 1000)]) {
    expect(Math.abs(leftAfter(x) / Math.exp(-x) - 1)).toBeLessThan(2e-15);
    expect(Math.abs(goneAfter(x) / Math.expm1(-x) + 1)).toBeLessThan(2e-15);
  }
});

test("a matrix's square root adds in a fixed order, which seeded simulations rely on", () => {
  const matrix = tabulate(30, (i) => tabulate(30, (j) => 0.9 ** Math.abs(i - j) / 2 + (i === j ? 0.5 : 0)));
  const rows = squareRoot(matrix);
  for (const [i, row] of rows.entries())
    for (const [j, pivotRow] of rows.entries()) {
      const column = pivotRow.length - 1;
      if (row.length > pivotRow.length)
        expect(row[column]).toBe((matrix[i][j] - dot(row.slice(0, column), pivotRow)) / pivotRow[column]);
    }
});
