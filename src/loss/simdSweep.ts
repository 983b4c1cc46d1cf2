import { extent } from '../math/arrays.ts';
import { BYTES, layoutOf, simdOf } from '../math/simd.ts';
import { KERNEL_BYTES } from './bytes.generated.ts';
import { type Band, hasUnitSteps, type Lattice } from './lattice.ts';
import type { Sweep } from './plainSweep.ts';

interface Functions {
  unitSteps(
    chances: number,
    names: number,
    cap: number,
    negligible: number,
    pairs: number,
    second: number,
    mass: number,
  ): void;
  mixedSteps(
    chances: number,
    steps: number,
    remainders: number,
    names: number,
    cap: number,
    negligible: number,
    margin: number,
    mass: number,
  ): void;
}

const kernel = simdOf<Functions>(KERNEL_BYTES);

function writeByName(byCredit: Float64Array, names: Int32Array, numbers: Float64Array, start: number): void {
  if (byCredit.length === names.length) numbers.set(byCredit, start);
  else for (let i = 0; i < names.length; i++) numbers[start + i] = byCredit[names[i]];
}

function readBand(numbers: Float64Array, start: number, into: Band): void {
  const { mass } = into;
  const first = (into.first = numbers[0] | 0);
  const last = (into.last = numbers[1] | 0);
  for (let step = first; step <= last; step++) mass[step] = numbers[start + step];
}

/** Undefined where the kernel cannot run. `names` has the credit of each name. */
export function simdSweep(lattice: Lattice, names: Int32Array): Sweep | undefined {
  const simd = kernel();
  if (!simd) return undefined;
  const count = names.length;

  if (hasUnitSteps(lattice)) {
    const [chances, pairs, second, mass, end] = layoutOf(count, count + 8, count, count);
    return (probabilities, cap, negligible, into) => {
      const numbers = simd.numbers(end);
      writeByName(probabilities, names, numbers, chances);
      simd.run.unitSteps(BYTES * chances, count, cap, negligible, BYTES * pairs, BYTES * second, BYTES * mass);
      readBand(numbers, mass, into);
    };
  }

  const margin = extent(lattice.steps).high + 2;
  const wholeSteps = Float64Array.from(lattice.steps);
  const [chances, steps, remainders, , mass, end] = layoutOf(count, count, count, margin, lattice.size);
  return (probabilities, cap, negligible, into) => {
    const numbers = simd.numbers(end);
    writeByName(probabilities, names, numbers, chances);
    writeByName(wholeSteps, names, numbers, steps);
    writeByName(lattice.remainders, names, numbers, remainders);
    simd.run.mixedSteps(
      BYTES * chances,
      BYTES * steps,
      BYTES * remainders,
      count,
      cap,
      negligible,
      margin,
      BYTES * mass,
    );
    readBand(numbers, mass, into);
  };
}
