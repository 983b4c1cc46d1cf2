import { BYTES, layoutOf, simdOf } from '../../math/simd.ts';
import { KERNEL_BYTES } from './bytes.generated.ts';
import { BLOCK, drawnCount, type Kernel, type Names, PAIR } from './kernel.ts';

interface Functions {
  drawNormals(state: number, from: number, to: number): void;
  findDefaults(
    rows: number,
    amounts: number,
    names: number,
    dates: number,
    normals: number,
    own: number,
    market: number,
    isMirrored: number,
    latents: number,
    totals: number,
  ): void;
  addCapped(
    totals: number,
    weights: number,
    paths: number,
    dates: number,
    onLoss: number,
    onRecovery: number,
    sums: number,
  ): void;
}

const STATE_WORDS = 16;
const SINGLE_BYTES = 4;

const first = simdOf<Functions>(KERNEL_BYTES);

export const hasSimd = (): boolean => first() !== undefined;

/** Each has a memory of its own, since it keeps its names there. */
export function simdKernel({ rows, losses, recoveries }: Names, layers: number): Kernel | undefined {
  const simd = first()?.another();
  if (!simd) return undefined;
  const { values, names, dates, factors } = rows;
  const normalCount = BLOCK * (factors + names);
  const singles = [STATE_WORDS, 2 * BLOCK, 2 * BLOCK, normalCount, values.length];
  const [totalCount, sumCount] = [2 * BLOCK * dates * PAIR, layers * dates * PAIR];
  const layout = layoutOf(
    ...singles.map((count) => Math.ceil(count / 2)),
    names * PAIR,
    2 * BLOCK,
    totalCount,
    sumCount,
  );
  const [state, market, latents, normals, packed, amounts, weights, totals, sums, end] = layout.map(
    (start) => BYTES * start,
  );
  const { buffer } = simd.numbers(end / BYTES);
  new Float32Array(buffer, packed).set(values);
  const pairs = new Float64Array(buffer, amounts);
  losses.forEach((loss, name) => {
    pairs[PAIR * name] = loss;
    pairs[PAIR * name + 1] = recoveries[name];
  });
  const own = normals + SINGLE_BYTES * BLOCK * factors;
  const { run } = simd;
  return {
    state: new Int32Array(buffer, state, STATE_WORDS),
    normals: new Float32Array(buffer, normals, normalCount),
    market: new Float32Array(buffer, market, 2 * BLOCK),
    weights: new Float64Array(buffer, weights, 2 * BLOCK),
    totals: new Float64Array(buffer, totals, totalCount),
    sums: new Float64Array(buffer, sums, sumCount),
    drawNormals: () => run.drawNormals(state, normals, normals + SINGLE_BYTES * drawnCount(rows)),
    findDefaults: (isMirrored) =>
      run.findDefaults(packed, amounts, names, dates, normals, own, market, Number(isMirrored), latents, totals),
    addCapped: (paths, layer, onLoss, onRecovery) =>
      run.addCapped(totals, weights, paths, dates, onLoss, onRecovery, sums + BYTES * PAIR * dates * layer),
  };
}
