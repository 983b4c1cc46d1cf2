// Products are added up in four sums, and always in one order: the last bit of a correlation can decide between two
// equal pivots of its matrix, and so which paths a seed gives.
import { KERNEL_BYTES } from './bytes.generated.ts';
import { BYTES, layoutOf, simdOf } from './simd.ts';

interface Functions {
  innerProducts(vectors: number, count: number, width: number, products: number): void;
}

const kernel = simdOf<Functions>(KERNEL_BYTES);

const LANES = 4;

function plainProducts(numbers: Float64Array, count: number, width: number, products: Float64Array): void {
  const sums = new Float64Array(LANES);
  for (let i = 0; i < count; i++)
    for (let j = 0; j <= i; j++) {
      sums.fill(0);
      for (let at = 0; at < width; at++) sums[at % LANES] += numbers[i * width + at] * numbers[j * width + at];
      products[i * count + j] = sums[0] + sums[1] + sums[2] + sums[3];
    }
}

/** Of vectors of one length, by row and column, up to the diagonal. */
export function innerProducts(vectors: Float64Array[], useSimd = true): Float64Array {
  const count = vectors.length;
  const { length } = vectors[0];
  // Each number beyond the last whole four goes to the first sum, with zeros for the others.
  const whole = length - (length % LANES);
  const width = whole + LANES * (length - whole);
  const [start, products, end] = layoutOf(count * width, count * count);
  const simd = useSimd ? kernel() : undefined;
  const numbers = simd?.numbers(end).fill(0, 0, end) ?? new Float64Array(end);
  vectors.forEach((vector, i) => {
    numbers.set(vector.subarray(0, whole), start + i * width);
    for (let at = whole; at < length; at++) numbers[start + i * width + whole + LANES * (at - whole)] = vector[at];
  });
  if (simd) simd.run.innerProducts(BYTES * start, count, width, BYTES * products);
  else plainProducts(numbers.subarray(start), count, width, numbers.subarray(products));
  return numbers.slice(products, products + count * count);
}
