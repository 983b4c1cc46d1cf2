// AssemblyScript. The loops of ../normalTable.ts and ../innerProducts.ts, two numbers to a vector.

/** Adding this rounds a number to a whole one, which is then its lowest bits. */
const ROUNDER: f64 = 4503599627370496.0;

/** Replaces each value by its cubic in the table. One more cell, past the `cells`, holds the constant 1. */
export function cubicsAt(table: usize, cells: f64, values: usize, count: i32, scale: f64, offset: f64): void {
  const scales = f64x2.splat(scale);
  const offsets = f64x2.splat(offset);
  const zero = f64x2.splat(0);
  const top = f64x2.splat(cells);
  const rounder = f64x2.splat(ROUNDER);
  for (let at = values, end = values + ((<usize>count) << 3); at < end; at += 16) {
    const position = f64x2.pmin(f64x2.pmax(f64x2.add(f64x2.mul(v128.load(at), scales), offsets), zero), top);
    const cell = f64x2.floor(position);
    const t = f64x2.sub(position, cell);
    // The mask keeps a value that is not a number inside the memory.
    const index = f64x2.add(cell, rounder);
    const left = table + ((<usize>(i32x4.extract_lane(index, 0) & 2047)) << 5);
    const right = table + ((<usize>(i32x4.extract_lane(index, 2) & 2047)) << 5);
    let value = v128.load64_lane(right, v128.load64_zero(left, 24), 1, 24);
    value = f64x2.add(v128.load64_lane(right, v128.load64_zero(left, 16), 1, 16), f64x2.mul(t, value));
    value = f64x2.add(v128.load64_lane(right, v128.load64_zero(left, 8), 1, 8), f64x2.mul(t, value));
    value = f64x2.add(v128.load64_lane(right, v128.load64_zero(left), 1), f64x2.mul(t, value));
    v128.store(at, v128.and(value, f64x2.ne(position, zero)));
  }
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
