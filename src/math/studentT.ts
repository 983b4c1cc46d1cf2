import { demand } from './errors.ts';
import { gaussLegendre, integrate } from './quadrature.ts';

/** A symmetric distribution with mean 0 and variance 1. */
export interface UnitDistribution {
  /** Up to a constant factor. */
  shape(x: number): number;
  cdf(x: number): number;
  /** Writes the CDF of (x - mean) / deviation for each x. */
  cdfs(xs: Float64Array, mean: number, deviation: number, into: Float64Array): void;
  /** The width of its centre, against a normal's 1. */
  core: number;
  /** Beyond this, about 1e-8 of the probability is left. */
  reach: number;
}

const CELLS = 1024;
const SQUEEZE = 4;
const CELL_RULE = gaussLegendre(4);
const MIN_DEGREES = 2.1;

/** `cubics` hold four coefficients for each cell of the lower half. */
function tabulatedCdf(cubics: Float64Array, squeeze: number, x: number): number {
  const position = (CELLS * squeeze) / (squeeze + Math.abs(x));
  const cell = position | 0;
  const t = position - cell;
  const at = cell << 2;
  const cubic = cubics[at] + t * (cubics[at + 1] + t * (cubics[at + 2] + t * cubics[at + 3]));
  const tail = cubic < 0 ? 0 : cubic;
  return x < 0 ? tail : 1 - tail;
}

/** Student's t scaled to unit variance, or the normal for infinite degrees of freedom. The CDF is tabulated, to 1e-9. */
export function unitStudentT(degrees: number): UnitDistribution {
  demand(
    degrees >= MIN_DEGREES,
    `Degrees of freedom must be at least ${MIN_DEGREES}, so that the variance is finite, not ${degrees}.`,
  );
  const isNormal = degrees > 1e6;
  const core = isNormal ? 1 : Math.sqrt((degrees - 2) / degrees);
  const shape = (x: number) =>
    isNormal ? Math.exp((-x * x) / 2) : (1 + (x * x) / (degrees - 2)) ** (-(degrees + 1) / 2);

  // The lower half, over u = s / (s + |x|), which maps it onto [0, 1].
  const squeeze = SQUEEZE * core;
  const densityInU = (u: number) => (u === 0 ? 0 : (shape(squeeze / u - squeeze) * squeeze) / (u * u));
  const values = new Float64Array(CELLS + 2);
  const slopes = new Float64Array(CELLS + 2);
  for (let cell = 1; cell <= CELLS; cell++) {
    values[cell] = values[cell - 1] + integrate(CELL_RULE, densityInU, (cell - 1) / CELLS, cell / CELLS);
    slopes[cell] = densityInU(cell / CELLS) / CELLS;
  }
  const perTotal = 0.5 / values[CELLS];
  const cubics = new Float64Array(4 * (CELLS + 1));
  for (let cell = 0; cell <= CELLS; cell++) {
    const rise = values[cell + 1] - values[cell];
    cubics[4 * cell] = perTotal * values[cell];
    cubics[4 * cell + 1] = perTotal * slopes[cell];
    cubics[4 * cell + 2] = perTotal * (3 * rise - 2 * slopes[cell] - slopes[cell + 1]);
    cubics[4 * cell + 3] = perTotal * (slopes[cell] + slopes[cell + 1] - 2 * rise);
  }
  return {
    shape,
    cdf: (x) => tabulatedCdf(cubics, squeeze, x),
    cdfs(xs, mean, deviation, into) {
      const scale = 1 / deviation;
      for (let i = 0; i < xs.length; i++) into[i] = tabulatedCdf(cubics, squeeze, (xs[i] - mean) * scale);
    },
    core,
    reach:
      (squeeze * CELLS) /
        Math.max(
          values.findIndex((value) => perTotal * value > 1e-8),
          1,
        ) -
      squeeze,
  };
}
