// Exponential decay for hot loops, from a table and a short series. It is as accurate as `Math.exp`, to a few bits, and
// several times as fast, since the compiler can put it in line.

const CELLS_PER_UNIT = 32;
const CELLS = 512;

const LEFT = new Float64Array(CELLS).map((_, cell) => Math.exp(-cell / CELLS_PER_UNIT));
const GONE = new Float64Array(CELLS).map((_, cell) => -Math.expm1(-cell / CELLS_PER_UNIT));

/** 1 - exp(-x), within one cell of zero. */
function goneWithin(x: number): number {
  const square = x * x;
  return x - square * (1 / 2 - x * (1 / 6) + square * (1 / 24 - x * (1 / 120) + square * (1 / 720 - x * (1 / 5040))));
}

/** exp(-x) */
export function leftAfter(x: number): number {
  if (!(x >= 0 && x < CELLS / CELLS_PER_UNIT)) return Math.exp(-x);
  const cell = (x * CELLS_PER_UNIT) | 0;
  return LEFT[cell] * (1 - goneWithin(x - cell / CELLS_PER_UNIT));
}

/** 1 - exp(-x) */
export function goneAfter(x: number): number {
  if (!(x >= 0 && x < CELLS / CELLS_PER_UNIT)) return -Math.expm1(-x);
  const cell = (x * CELLS_PER_UNIT) | 0;
  return GONE[cell] + LEFT[cell] * goneWithin(x - cell / CELLS_PER_UNIT);
}
