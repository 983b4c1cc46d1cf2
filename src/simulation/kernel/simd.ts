import { KERNEL_BYTES } from './bytes.generated.ts';
import { BLOCK, drawnCount, type Kernel, type PackedRows } from './kernel.ts';

interface Exports {
  memory: WebAssembly.Memory;
  drawNormals(state: number, from: number, to: number): void;
  findDefaults(
    rows: number,
    names: number,
    dates: number,
    normals: number,
    own: number,
    market: number,
    isMirrored: number,
    scratch: number,
    events: number,
  ): number;
}

const PAGE_BYTES = 65_536;
const SCRATCH_WORDS = 32;

let compiled: WebAssembly.Module | undefined;

export const hasSimd = (): boolean => typeof WebAssembly === 'object' && WebAssembly.validate(KERNEL_BYTES);

export function simdKernel(rows: PackedRows): Kernel {
  const { values, names, dates, factors } = rows;
  const wasm = new WebAssembly.Instance((compiled ??= new WebAssembly.Module(KERNEL_BYTES)))
    .exports as unknown as Exports;
  let end = wasm.memory.buffer.byteLength;
  const reserve = (words: number) => (end += 4 * words) - 4 * words;
  const [normalWords, eventWords] = [BLOCK * (factors + names), 2 * BLOCK * names];
  const [state, market, scratch, normals, events, packed] = [
    16,
    2 * BLOCK,
    SCRATCH_WORDS,
    normalWords,
    eventWords,
    values.length,
  ].map(reserve);
  wasm.memory.grow(Math.ceil(end / PAGE_BYTES));
  const { buffer } = wasm.memory;
  new Float32Array(buffer, packed).set(values);
  return {
    state: new Int32Array(buffer, state, 16),
    normals: new Float32Array(buffer, normals, normalWords),
    market: new Float32Array(buffer, market, 2 * BLOCK),
    events: new Int32Array(buffer, events, eventWords),
    drawNormals: () => wasm.drawNormals(state, normals, normals + 4 * drawnCount(rows)),
    findDefaults: (isMirrored) =>
      wasm.findDefaults(
        packed,
        names,
        dates,
        normals,
        normals + 4 * BLOCK * factors,
        market,
        Number(isMirrored),
        scratch,
        events,
      ),
  };
}
