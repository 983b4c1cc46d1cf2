// Quadratic and linear programmes with many non-negative variables, a banded Hessian and a handful of dense rows.
// Dense solvers take cubic time in the variables; this interior-point method (Mehrotra, 1992) takes linear time.
import { addScaled, denseDot, type Numbers, numbersOf, tabulate } from './arrays.ts';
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

function timesBands([diagonal, first, second]: Bands, x: Float64Array, product: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) {
    product[i] = diagonal[i] * x[i];
    if (i < 1) continue;
    product[i] += first[i] * x[i - 1];
    product[i - 1] += first[i] * x[i];
    if (i < 2) continue;
    product[i] += second[i] * x[i - 2];
    product[i - 2] += second[i] * x[i];
  }
  return product;
}

/** The bands plus a diagonal, factored as LDL'. */
class BandedSolver {
  private readonly bands: Bands;
  private readonly factors: Bands;
  /** As in a linear programme. */
  private readonly isDiagonal: boolean;

  constructor(bands: Bands) {
    this.bands = bands;
    this.factors = emptyBands(bands[0].length);
    this.isDiagonal = bands.slice(1).every((band) => band.every((entry) => entry === 0));
  }

  /** The diagonal that is added is z over x. */
  factor(z: Float64Array, x: Float64Array): void {
    const [diagonal, first, second] = this.bands;
    const [d, l1, l2] = this.factors;
    for (let i = 0; i < x.length; i++) {
      let pivot = diagonal[i] + z[i] / x[i];
      if (i > 0 && !this.isDiagonal) {
        if (i > 1) l2[i] = second[i] / d[i - 2];
        l1[i] = (first[i] - second[i] * l1[i - 1]) / d[i - 1];
        pivot = pivot - l1[i] * l1[i] * d[i - 1] - l2[i] * second[i];
      }
      d[i] = Math.max(pivot, 1e-15 * diagonal[i], 1e-300);
    }
  }

  /** The solution may be written over the right-hand side. */
  solve(right: Float64Array, x: Float64Array): void {
    const [d, l1, l2] = this.factors;
    if (this.isDiagonal) {
      for (let i = 0; i < x.length; i++) x[i] = right[i] / d[i];
      return;
    }
    for (let i = 0, back1 = 0, back2 = 0; i < x.length; i++) {
      x[i] = right[i] - l1[i] * back1 - l2[i] * back2;
      back2 = back1;
      back1 = x[i];
    }
    for (let i = x.length - 1, near = 0, far = 0, nextFar = 0; i >= 0; i--) {
      x[i] = x[i] / d[i] - near - far;
      near = l1[i] * x[i];
      far = nextFar;
      nextFar = l2[i] * x[i];
    }
  }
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
  return { count, rows, targets: goals.map(({ target }) => target), costs, bands };
}

// Each loop is a function of its own, which is quick to compile. Their callers then never need to be.

function longestStep(values: Float64Array, moves: Float64Array): number {
  let step = Infinity;
  for (let i = 0; i < values.length; i++) if (moves[i] < 0) step = Math.min(step, -values[i] / moves[i]);
  return step;
}

function weightedSize(weights: Float64Array, values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += weights[i] * Math.abs(values[i]);
  return total;
}

function addProducts(into: Float64Array, scale: number, left: Float64Array, right: Float64Array, less: number): void {
  for (let i = 0; i < into.length; i++) into[i] = into[i] + scale * left[i] * right[i] - less;
}

function gapAfter(step: number, x: Float64Array, dx: Float64Array, z: Float64Array, dz: Float64Array): number {
  let gap = 0;
  for (let i = 0; i < x.length; i++) gap += (x[i] + step * dx[i]) * (z[i] + step * dz[i]);
  return gap;
}

function writeRightSide(into: Float64Array, dual: Float64Array, excess: Float64Array, x: Float64Array): void {
  for (let i = 0; i < x.length; i++) into[i] = -dual[i] - excess[i] / x[i];
}

function writeCostMoves(
  dz: Float64Array,
  excess: Float64Array,
  z: Float64Array,
  dx: Float64Array,
  x: Float64Array,
): void {
  for (let i = 0; i < x.length; i++) dz[i] = -(excess[i] + z[i] * dx[i]) / x[i];
}

/** A point strictly inside the bounds: the variables x, their reduced costs z and the goals' prices y. */
class Iterate {
  readonly x: Float64Array;
  readonly y: Float64Array;
  private readonly z: Float64Array;
  private readonly form: ReturnType<typeof standardForm>;
  private readonly banded: BandedSolver;
  // Every step works in the same arrays.
  private readonly dx: Float64Array;
  private readonly dy: Float64Array;
  private readonly dz: Float64Array;
  private readonly dual: Float64Array;
  private readonly excess: Float64Array;
  private readonly images: Float64Array[];
  private primal: number[] = [];

  constructor(form: ReturnType<typeof standardForm>) {
    const { count, rows, costs, bands } = (this.form = form);
    const scale = costs.reduce((largest, cost) => Math.max(largest, Math.abs(cost)), 1);
    const zeros = () => new Float64Array(costs.length);
    this.x = numbersOf(costs, (_, i) => (i < count ? 1 / count : 1));
    this.z = numbersOf(costs, (cost, i) => (i < count ? scale : Math.max(cost, 1)));
    [this.y, this.dy] = tabulate(2, () => new Float64Array(rows.length));
    [this.dx, this.dz, this.dual, this.excess] = tabulate(4, zeros);
    this.images = rows.map(zeros);
    this.banded = new BandedSolver(bands);
  }

  /** Its cost, and how far it is from the solution. `advance` then works from the same residuals. */
  measure(): { cost: number; gap: number; error: number } {
    const { x, y, z, dual } = this;
    const { rows, targets, costs, bands } = this.form;
    const cost = denseDot(x, timesBands(bands, x, dual)) / 2 + denseDot(x, costs);
    addScaled(dual, 1, costs);
    addScaled(dual, -1, z);
    rows.forEach((row, i) => addScaled(dual, -y[i], row));
    this.primal = rows.map((row, i) => denseDot(row, x) - targets[i]);
    const gap = denseDot(x, z);
    const error = Math.max(...this.primal.map(Math.abs), (gap + weightedSize(x, dual)) / (1 + Math.abs(cost)));
    return { cost, gap, error };
  }

  /** Mehrotra's predictor, and then his corrector. */
  advance(gap: number): void {
    const { x, y, z, dx, dy, dz, excess, images, banded } = this;
    const { rows } = this.form;
    banded.factor(z, x);
    rows.forEach((row, i) => banded.solve(row, images[i]));
    const solveRows = choleskySolver(rows.map((row, i) => tabulate(i + 1, (j) => denseDot(row, images[j]))));

    addProducts(excess.fill(0), 1, x, z, 0);
    const guess = Math.min(this.direct(solveRows), 1);
    const guessGap = gapAfter(guess, x, dx, z, dz);
    const centre = (Math.max((guessGap / gap) ** 3, 1e-3) * gap) / x.length;
    addProducts(excess, guess, dx, dz, centre);
    const length = Math.min(0.995 * this.direct(solveRows), 1);
    addScaled(x, length, dx);
    addScaled(y, length, dy);
    addScaled(z, length, dz);
  }

  /** Sets the direction that removes the residuals and the excess of each x z, and returns how far the bounds let it go. */
  private direct(solveRows: (right: number[]) => number[]): number {
    const { x, z, dx, dy, dz, dual, excess, primal } = this;
    writeRightSide(dx, dual, excess, x);
    this.banded.solve(dx, dx);
    dy.fill(0);
    // Twice: the second pass mends the rounding of the first, which grows as the solution nears its bounds.
    for (let pass = 0; pass < 2; pass++)
      solveRows(this.form.rows.map((row, i) => -primal[i] - denseDot(row, dx))).forEach((change, i) => {
        addScaled(dx, change, this.images[i]);
        dy[i] += change;
      });
    writeCostMoves(dz, excess, z, dx, x);
    return Math.min(longestStep(x, dx), longestStep(z, dz));
  }
}

export function solveProgramme(programme: Programme): Solution {
  const form = standardForm(programme);
  const point = new Iterate(form);
  let best = { x: point.x, prices: point.y, cost: NaN, error: Infinity };

  for (let step = 0, sinceBest = 0; step < MAX_STEPS && sinceBest < 15; step++, sinceBest++) {
    const { cost, gap, error } = point.measure();
    if (error < best.error || (error > 1e-3 && gap > 0))
      [best, sinceBest] = [{ x: point.x.slice(0, form.count), prices: point.y.slice(), cost, error }, 0];
    if (!(error > WANTED)) break;
    point.advance(gap);
  }
  return { x: best.x, prices: best.prices, cost: best.cost, converged: best.error < ACCEPTED };
}
