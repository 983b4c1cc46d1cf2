import { KERNEL_BYTES } from './bytes.generated.ts';
import { once } from './memo.ts';
import { normalCdf, normalDensity } from './normal.ts';
import { BYTES, simdOf } from './simd.ts';

const TABLE_EDGE = 8;
const CELLS_PER_UNIT = 64;
const CELLS = 2 * TABLE_EDGE * CELLS_PER_UNIT;

/** Four coefficients a cell: the cubic that matches the CDF and its slope at both ends. A last cell is 1 throughout. */
const CUBICS = new Float64Array(4 * (CELLS + 1));

function fillCubics(): void {
  let left = normalCdf(-TABLE_EDGE);
  let leftSlope = normalDensity(-TABLE_EDGE) / CELLS_PER_UNIT;
  for (let cell = 0; cell < CELLS; cell++) {
    const edge = (cell + 1) / CELLS_PER_UNIT - TABLE_EDGE;
    const right = normalCdf(edge);
    const rightSlope = normalDensity(edge) / CELLS_PER_UNIT;
    CUBICS[4 * cell] = left;
    CUBICS[4 * cell + 1] = leftSlope;
    CUBICS[4 * cell + 2] = 3 * (right - left) - 2 * leftSlope - rightSlope;
    CUBICS[4 * cell + 3] = leftSlope + rightSlope - 2 * (right - left);
    left = right;
    leftSlope = rightSlope;
  }
  CUBICS[4 * CELLS] = 1;
}

interface Functions {
  cubicsAt(table: number, cells: number, values: number, count: number, scale: number, offset: number): number;
}

/** Fewer values are quicker here than copied to the kernel and back. */
const FEWEST_FOR_KERNEL = 24;
/** The kernel's values follow its copy of the table. */
const VALUES = 8192;

const kernel = once(() => {
  const simd = simdOf<Functions>(KERNEL_BYTES)();
  simd?.numbers(VALUES).set(CUBICS);
  return simd;
});

let values: Float64Array = new Float64Array();

/**
 * Writes the normal CDF of (x - mean) / deviation for each x, to 1e-10, from a table, and returns their sum. It is
 * exactly 0 and 1 beyond eight standard deviations.
 */
export function fastNormalCdfs(
  xs: Float64Array,
  mean: number,
  deviation: number,
  into: Float64Array,
  from = 0,
  to = xs.length,
): number {
  if (CUBICS[4 * CELLS] === 0) fillCubics();
  const scale = CELLS_PER_UNIT / deviation;
  const offset = CELLS / 2 - mean * scale;
  const simd = to - from === xs.length && xs.length >= FEWEST_FOR_KERNEL ? kernel() : undefined;
  if (simd) {
    if (values.length !== xs.length) values = simd.numbers(VALUES + xs.length + 1).subarray(VALUES, VALUES + xs.length);
    values.set(xs);
    const total = simd.run.cubicsAt(0, CELLS, BYTES * VALUES, xs.length, scale, offset);
    into.set(values);
    return total;
  }
  let total = 0;
  for (let i = from; i < to; i++) {
    const position = xs[i] * scale + offset;
    if (position <= 0) into[i] = 0;
    else if (position >= CELLS) into[i] = 1;
    else {
      const cell = position | 0;
      const t = position - cell;
      const at = cell << 2;
      into[i] = CUBICS[at] + t * (CUBICS[at + 1] + t * (CUBICS[at + 2] + t * CUBICS[at + 3]));
    }
    total += into[i];
  }
  return total;
}
