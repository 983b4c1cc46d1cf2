// AssemblyScript. The loops of ../normalTable.ts and ../innerProducts.ts, two numbers to a vector.

/** Adding this rounds a number to a whole one, which is then its lowest bits. */
const ROUNDER: f64 = 4503599627370496.0;

/**
 * Replaces each value by its cubic in the table, and returns their sum. One more cell, past the `cells`, holds the
 * constant 1. An odd count is made even by a value that gives 0.
 */
export function cubicsAt(table: usize, cells: f64, values: usize, count: i32, scale: f64, offset: f64): f64 {
  const scales = f64x2.splat(scale);
  const offsets = f64x2.splat(offset);
  const zero = f64x2.splat(0);
  const top = f64x2.splat(cells);
  const rounder = f64x2.splat(ROUNDER);
  let total = zero;
  store<f64>(values + ((<usize>count) << 3), -Infinity);
  for (let at = values, end = values + ((<usize>count) << 3); at < end; at += 16) {
    const position = f64x2.pmin(f64x2.pmax(f64x2.add(f64x2.mul(v128.load(at), scales), offsets), zero), top);
    const cell = f64x2.floor(position);
    const t = f64x2.sub(position, cell);
    // The mask keeps a value that is not a number inside the memory.
    const index = f64x2.add(cell, rounder);
    const left = table + ((<usize>(i32x4.extract_lane(index, 0) & 2047)) << 5);
    const right = table + ((<usize>(i32x4.extract_lane(index, 2) & 2047)) << 5);
    const leftLow = v128.load(left);
    const leftHigh = v128.load(left, 16);
    const rightLow = v128.load(right);
    const rightHigh = v128.load(right, 16);
    let value = f64x2.mul(t, v128.shuffle<f64>(leftHigh, rightHigh, 1, 3));
    value = f64x2.mul(t, f64x2.add(v128.shuffle<f64>(leftHigh, rightHigh, 0, 2), value));
    value = f64x2.mul(t, f64x2.add(v128.shuffle<f64>(leftLow, rightLow, 1, 3), value));
    value = v128.and(f64x2.add(v128.shuffle<f64>(leftLow, rightLow, 0, 2), value), f64x2.ne(position, zero));
    v128.store(at, value);
    total = f64x2.add(total, value);
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

export function innerProducts(vectors: usize, count: i32, width: i32, products: usize): void {
  const bytes = (<usize>width) << 3;
  for (let i = 0; i < count; i++) {
    const row = vectors + <usize>i * bytes;
    for (let j = 0, right = vectors; j <= i; j++) {
      let ab = f64x2.splat(0);
      let cd = ab;
      for (let left = row; left < row + bytes; left += 32, right += 32) {
        ab = f64x2.add(ab, f64x2.mul(v128.load(left), v128.load(right)));
        cd = f64x2.add(cd, f64x2.mul(v128.load(left, 16), v128.load(right, 16)));
      }
      const sum = f64x2.extract_lane(ab, 0) + f64x2.extract_lane(ab, 1) + f64x2.extract_lane(cd, 0);
      store<f64>(products + ((<usize>(i * count + j)) << 3), sum + f64x2.extract_lane(cd, 1));
    }
  }
}
