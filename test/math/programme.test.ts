import fc from 'fast-check';
import { solveQP } from 'quadprog';
import { expect, test } from 'vitest';
import { roughness } from '../../src/copulas/implied/grid.ts';
import { dot, evenGrid, tabulate } from '../../src/math/arrays.ts';
import { bivariateNormalCdf, latentCorrelation } from '../../src/math/bivariateNormal.ts';
import { cubicSpline } from '../../src/math/interpolation.ts';
import { exactly, solveProgramme } from '../../src/math/programme.ts';
import { expectNear } from '../helpers.ts';

const SIZE = 20;
const GRID = evenGrid(0, 1, SIZE);
const vector = (min, max) =>
  fc.array(
    fc.integer({ min, max }).map((value) => value / 100),
    { minLength: SIZE, maxLength: SIZE },
  );
/** The first four moments of some positive weights, which makes them feasible. */
const goalsFrom = (weights) =>
  [0, 1, 2, 3].map((power) => GRID.map((x) => x ** power)).map((row) => exactly(row, dot(row, weights)));

test('a quadratic programme has the solution that quadprog finds', () => {
  fc.assert(
    fc.property(vector(1, 100), vector(-900, 900), (weights, linear) => {
      const hessian = roughness(GRID, SIZE);
      hessian[0].forEach((_, i) => (hessian[0][i] += 0.5));
      const goals = goalsFrom(weights);
      const fromOne = (values) => [undefined, ...values];
      const dense = tabulate(SIZE, (i) =>
        fromOne(tabulate(SIZE, (j) => hessian[Math.abs(i - j)]?.[Math.max(i, j)] ?? 0)),
      );
      const constraints = tabulate(SIZE, (i) =>
        fromOne([...goals.map(({ coefficients }) => coefficients[i]), ...tabulate(SIZE, (j) => Number(i === j))]),
      );
      const targets = fromOne([...goals.map(({ target }) => target), ...tabulate(SIZE, () => 0)]);
      const { solution } = solveQP(
        fromOne(dense),
        fromOne(linear.map((cost) => -cost)),
        fromOne(constraints),
        targets,
        goals.length,
      );
      const ours = solveProgramme({ hessian, linear, goals });
      expect(ours.converged).toBe(true);
      expectNear(ours.x, solution.slice(1), { abs: 1e-5 });
    }),
  );
});

test('a linear programme is proved optimal by its own prices', () => {
  fc.assert(
    fc.property(vector(1, 100), vector(-100, 100), (weights, linear) => {
      const goals = goalsFrom(weights);
      const targets = goals.map(({ target }) => target);
      const { x, prices } = solveProgramme({ linear, goals });
      // Both are feasible and their objectives agree, so by duality neither can be bettered.
      expectNear(
        goals.map(({ coefficients }) => dot(coefficients, x)),
        targets,
        { abs: 1e-7 },
      );
      expect(Math.min(...x)).toBeGreaterThanOrEqual(0);
      const paidFor = (i) =>
        dot(
          prices,
          goals.map(({ coefficients }) => coefficients[i]),
        );
      expect(Math.min(...linear.map((cost, i) => cost - paidFor(i)))).toBeGreaterThan(-1e-6);
      expectNear(dot(linear, x), dot(prices, targets), { abs: 1e-6 });
    }),
  );
});

test('a goal out of reach is missed at its price', () => {
  const { x, cost } = solveProgramme({ goals: [exactly([1, 1], 1), exactly([0, 1], 3, 10)] });
  expectNear([...x, cost], [0, 1, 20], { abs: 1e-8 });
});

test('the bivariate normal has its closed form at the origin, and gives its correlation back', () => {
  expectNear(bivariateNormalCdf(0, 0, 0.5), 1 / 3, { abs: 1e-14 });
  expectNear(latentCorrelation(0.5, 0.5, 1 / 3).x, 0.5, { abs: 1e-9 });
});

test('the natural spline bends between its knots and is straight beyond them', () => {
  expectNear([-1, 0.5, 1, 3].map(cubicSpline([0, 1, 2], [0, 1, 0])), [-1.5, 0.6875, 1, -1.5], { abs: 1e-14 });
});
