import { normalCdf, normalDensity } from './normal.ts';

const EDGE = 32;
const CELLS_PER_UNIT = 64;

const exact = (x: number) => (x > 0 ? Math.log1p(-normalCdf(-x)) : Math.log(normalCdf(x)));

let table: Float64Array | undefined;

/** Four coefficients a cell: the cubic that matches the function and its slope at both ends. */
function cubics(): Float64Array {
  const coefficients = new Float64Array(8 * EDGE * CELLS_PER_UNIT);
  for (let at = 0; at < coefficients.length; at += 4) {
    const ends = [0, 1].map((end) => (at / 4 + end) / CELLS_PER_UNIT - EDGE);
    const [left, right] = ends.map((x) => normalDensity(x) / normalCdf(x) / CELLS_PER_UNIT);
    const rise = exact(ends[1]) - exact(ends[0]);
    coefficients.set([exact(ends[0]), left, 3 * rise - 2 * left - right, left + right - 2 * rise], at);
  }
  return coefficients;
}

/** The logarithm of the normal CDF and its slope, for hot loops: it keeps its result, and allocates nothing. */
export class LogNormalCdf {
  value = 0.5;
  slope = 0.5;
  private readonly cubics = (table ??= cubics());

  at(x: number): this {
    if (x >= EDGE) this.value = this.slope = 0;
    else if (x < -EDGE) {
      this.value = -0.5 * x * x - Math.log(-x * Math.sqrt(2 * Math.PI)) - 1 / (x * x);
      this.slope = -x - 1 / x;
    } else {
      const position = (x + EDGE) * CELLS_PER_UNIT;
      const cell = position | 0;
      const t = position - cell;
      const { cubics } = this;
      const b = cubics[4 * cell + 1];
      const c = cubics[4 * cell + 2];
      const d = cubics[4 * cell + 3];
      this.value = cubics[4 * cell] + t * (b + t * (c + t * d));
      this.slope = CELLS_PER_UNIT * (b + t * (2 * c + 3 * t * d));
    }
    return this;
  }
}
