import type { Band, Lattice } from './lattice.ts';

/** Adds every name to an empty pool, as far as the step `cap`, and drops tails that are `negligible`. Chances are by credit. */
export type Sweep = (probabilities: Float64Array, cap: number, negligible: number, into: Band) => void;

/** The reference for the SIMD sweep, and its fallback. `names` has the credit of each name. */
export const plainSweep =
  ({ steps, remainders }: Lattice, names: Int32Array): Sweep =>
  (probabilities, cap, negligible, into) => {
    const { mass } = into;
    let first = 0;
    let last = 0;
    mass[0] = 1;
    for (let i = 0; i < names.length && first <= last; i++) {
      const credit = names[i];
      const p = probabilities[credit];
      if (p <= negligible) continue;
      const step = steps[credit];
      const survives = 1 - p;
      const long = p * remainders[credit];
      const short = p - long;
      const top = Math.min(last + step + (long > 0 ? 1 : 0), cap);
      for (let j = last + 1; j <= top; j++) mass[j] = 0;
      last = top;

      let j = last;
      for (; j > first + step; j--) mass[j] = survives * mass[j] + short * mass[j - step] + long * mass[j - step - 1];
      if (j === first + step) mass[j--] = survives * mass[first + step] + short * mass[first];
      for (; j >= first; j--) mass[j] *= survives;
      while (first <= last && mass[first] < negligible) first++;
      while (last > first && mass[last] < negligible) last--;
    }
    into.first = first;
    into.last = last;
  };
