// Loads the loops that are written in AssemblyScript. Each has a plain twin, which runs where they cannot.
import { once } from './memo.ts';

const PAGE_BYTES = 65_536;
/** The size of a number. A kernel's addresses are in bytes. */
export const BYTES = 8;

/** A kernel's functions, and the memory that they work in. */
export class Simd<Functions> {
  readonly run: Functions;
  private readonly module: WebAssembly.Module;
  private readonly memory: WebAssembly.Memory;
  private view: Float64Array;

  constructor(module: WebAssembly.Module) {
    const { exports } = new WebAssembly.Instance(module);
    this.module = module;
    this.run = exports as Functions;
    this.memory = exports.memory as WebAssembly.Memory;
    this.view = new Float64Array(this.memory.buffer);
  }

  /** The same functions on a memory of their own. */
  another(): Simd<Functions> {
    return new Simd(this.module);
  }

  /** The memory, with room for at least so many numbers. */
  numbers(count: number): Float64Array {
    if (this.view.length < count) {
      this.memory.grow(Math.ceil((BYTES * (count - this.view.length)) / PAGE_BYTES));
      this.view = new Float64Array(this.memory.buffer);
    }
    return this.view;
  }
}

/** Compiled when first needed. Undefined where WebAssembly or its SIMD is missing, or a page's policy forbids it. */
export const simdOf = <Functions>(bytes: Uint8Array<ArrayBuffer>): (() => Simd<Functions> | undefined) =>
  once(() => {
    try {
      return new Simd<Functions>(new WebAssembly.Module(bytes));
    } catch {
      return undefined;
    }
  });

/** Vectors may run this many numbers past either end of an array. */
const GAP = 16;

/** Where arrays of these lengths start in a kernel's memory, and then where the last one ends. */
export function layoutOf(...lengths: number[]): number[] {
  const starts = [GAP];
  for (const length of lengths) starts.push(starts[starts.length - 1] + length + (length % 2) + GAP);
  return starts;
}
