// Quadratic and linear programmes with many non-negative variables, a banded Hessian and a handful of dense rows.
// Dense solvers take cubic time in the variables; this interior-point method (Mehrotra, 1992) takes linear time.
import { dot, type Numbers } from './arrays.ts';
import { choleskySolver } from './cholesky.ts';

/** A target for a linear function. Missing it is allowed at a price, so that every programme has a solution. */
export interface Goal {
  coefficients: Numbers;
  target: number;
  /** The cost of each unit above and below the target. Infinite for a side that must not be missed; 0 for a free one. */
  overCost: number;
  underCost: number;
}

/** A symmetric matrix by its diagonal and the two bands below it: `bands[k][i]` is the entry at row i, column i - k. */
export type Bands = [Float64Array, Float64Array, Float64Array];

export interface Programme {
  /** Of ½ x'Hx + c'x. Either may be absent. */
  hessian?: Bands;
  linear?: Numbers;
  goals: Goal[];
}

export interface Solution {
  x: Float64Array;
  /** The objective, with the cost of the misses. */
  cost: number;
  /** How the cost moves with each goal's target. */
  prices: Float64Array;
  converged: boolean;
}

export const emptyBands = (size: number): Bands => [
  new Float64Array(size),
  new Float64Array(size),
  new Float64Array(size),
];

export const exactly = (coefficients: Numbers, target: number, cost = Infinity): Goal => ({
  coefficients,
  target,
  overCost: cost,
  underCost: cost,
});

const MAX_STEPS = 120;
const WANTED = 1e-11;
const ACCEPTED = 1e-7;

function timesBands([diagonal, first, second]: Bands, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    product[i] += diagonal[i] * x[i];
    if (i > 0) [product[i], product[i - 1]] = [product[i] + first[i] * x[i - 1], product[i - 1] + first[i] * x[i]];
    if (i > 1) [product[i], product[i - 2]] = [product[i] + second[i] * x[i - 2], product[i - 2] + second[i] * x[i]];
  }
  return product;
}

/** Factors the bands plus a diagonal as LDL', and returns the solver. */
function bandedSolver([diagonal, first, second]: Bands, extra: Float64Array): (right: Float64Array) => Float64Array {
  const size = extra.length;
  const [d, l1, l2] = emptyBands(size + 2);
  for (let i = 0; i < size; i++) {
    if (i > 1) l2[i] = second[i] / d[i - 2];
    if (i > 0) l1[i] = (first[i] - second[i] * l1[i - 1]) / d[i - 1];
    const pivot = diagonal[i] + extra[i] - (i > 0 ? l1[i] * l1[i] * d[i - 1] : 0) - l2[i] * second[i];
    d[i] = Math.max(pivot, 1e-15 * diagonal[i], 1e-300);
  }
  return (right) => {
    const x = new Float64Array(size + 2);
    for (let i = 0; i < size; i++) x[i] = right[i] - (i > 0 ? l1[i] * x[i - 1] : 0) - (i > 1 ? l2[i] * x[i - 2] : 0);
    for (let i = size - 1; i >= 0; i--) x[i] = x[i] / d[i] - l1[i + 1] * x[i + 1] - l2[i + 2] * x[i + 2];
    return x.subarray(0, size);
  };
}

/** With a slack variable for each side on which a goal may be missed. */
function standardForm({ hessian, linear, goals }: Programme) {
  const count = goals[0].coefficients.length;
  const slacks = goals
    .flatMap(({ overCost, underCost }, row) => [
      { row, sign: -1, cost: overCost },
      { row, sign: 1, cost: underCost },
    ])
    .filter(({ cost }) => cost < Infinity);
  const padded = (values?: Numbers) => {
    const longer = new Float64Array(count + slacks.length);
    longer.set(values ?? []);
    return longer;
  };
  const rows = goals.map(({ coefficients }) => padded(coefficients));
  const costs = padded(linear);
  slacks.forEach(({ row, sign, cost }, i) => {
    rows[row][count + i] = sign;
    costs[count + i] = cost;
  });
  const bands: Bands = [padded(hessian?.[0]), padded(hessian?.[1]), padded(hessian?.[2])];
  return { count, rows, costs, bands };
}

function longestStep(values: Float64Array, moves: Float64Array): number {
  let step = Infinity;
  for (let i = 0; i < values.length; i++) if (moves[i] < 0) step = Math.min(step, -values[i] / moves[i]);
  return step;
}

function addScaled(into: Float64Array, scale: number, values: Numbers): Float64Array {
  for (let i = 0; i < into.length; i++) into[i] += scale * values[i];
  return into;
}

export function solveProgramme(programme: Programme): Solution {
  const { count, rows, costs, bands } = standardForm(programme);
  const size = costs.length;
  const scale = costs.reduce((largest, cost) => Math.max(largest, Math.abs(cost)), 1);
  const x = costs.map((_, i) => (i < count ? 1 / count : 1));
  const z = costs.map((cost, i) => (i < count ? scale : Math.max(cost, 1)));
  const y = new Float64Array(rows.length);
  let best = { x, prices: y, cost: NaN, error: Infinity };

  for (let step = 0, sinceBest = 0; step < MAX_STEPS && sinceBest < 15; step++, sinceBest++) {
    const curvature = timesBands(bands, x);
    const cost = dot(x, curvature) / 2 + dot(x, costs);
    const dual = addScaled(addScaled(curvature, 1, costs), -1, z);
    rows.forEach((row, i) => addScaled(dual, -y[i], row));
    const primal = rows.map((row, i) => dot(row, x) - programme.goals[i].target);
    const gap = dot(x, z);
    const error = Math.max(...primal.map(Math.abs), (gap + dot(x, dual.map(Math.abs))) / (1 + Math.abs(cost)));
    if (error < best.error || (error > 1e-3 && gap > 0))
      [best, sinceBest] = [{ x: x.slice(0, count), prices: y.slice(), cost, error }, 0];
    if (!(error > WANTED)) break;

    const solveBands = bandedSolver(
      bands,
      z.map((value, i) => value / x[i]),
    );
    const images = rows.map(solveBands);
    const solveRows = choleskySolver(rows.map((row, i) => images.slice(0, i + 1).map((image) => dot(row, image))));
    const direction = (excess: Float64Array) => {
      const dx = solveBands(dual.map((value, i) => -value - excess[i] / x[i]));
      const dy = new Float64Array(rows.length);
      // Twice: the second pass mends the rounding of the first, which grows as the solution nears its bounds.
      for (let pass = 0; pass < 2; pass++) {
        const change = solveRows(rows.map((row, i) => -primal[i] - dot(row, dx)));
        images.forEach((image, i) => addScaled(dx, change[i], image));
        addScaled(dy, 1, change);
      }
      const dz = z.map((value, i) => -(excess[i] + value * dx[i]) / x[i]);
      return { dx, dy, dz, reach: Math.min(longestStep(x, dx), longestStep(z, dz)) };
    };
    const products = x.map((value, i) => value * z[i]);
    const guess = direction(products);
    const guessStep = Math.min(guess.reach, 1);
    const guessGap = dot(addScaled(x.slice(), guessStep, guess.dx), addScaled(z.slice(), guessStep, guess.dz));
    const centre = (Math.max((guessGap / gap) ** 3, 1e-3) * gap) / size;
    const { dx, dy, dz, reach } = direction(
      products.map((product, i) => product + guessStep * guess.dx[i] * guess.dz[i] - centre),
    );
    const length = Math.min(0.995 * reach, 1);
    addScaled(x, length, dx);
    addScaled(y, length, dy);
    addScaled(z, length, dz);
  }
  return { x: best.x, prices: best.prices, cost: best.cost, converged: best.error < ACCEPTED };
}
