import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latticeOf } from '../../src/loss/lattice.ts';
import { plainSweep } from '../../src/loss/plainSweep.ts';
import { simdSweep } from '../../src/loss/simdSweep.ts';
import { tabulate } from '../../src/math/arrays.ts';

const credit = fc.record({
  chance: fc.oneof(fc.constantFrom(0, 1e-300, 1e-9, 1 - 1e-12, 1), fc.double({ min: 0, max: 1, noNaN: true })),
  usualChance: fc.integer({ min: 1, max: 999 }).map((thousandths) => thousandths / 1000),
  isUsual: fc.boolean(),
  count: fc.constantFrom(1, 1, 1, 3),
  size: fc.integer({ min: 0, max: 4 }),
});

const AMOUNTS = { equal: () => 1, whole: (size) => size, ragged: (size, i) => size + Math.sqrt(i + 2) / 7 };

test.each(Object.keys(AMOUNTS))('on %s losses the SIMD sweep gives the plain one, up to any cap', (kind) => {
  fc.assert(
    fc.property(fc.array(credit, { minLength: 1, maxLength: 70, size: 'max' }), fc.nat(120), (credits, percent) => {
      const counts = credits.map(({ count }) => count);
      const lattice = latticeOf(
        credits.map(({ size }, i) => AMOUNTS[kind](size, i)),
        counts,
      );
      const names = Int32Array.from(counts.flatMap((count, i) => tabulate(count, () => i)));
      const chances = Float64Array.from(credits, (own) => (own.isUsual ? own.usualChance : own.chance));
      const cap = Math.min(Math.floor((lattice.size * percent) / 100), lattice.size);
      const [plain, simd] = [plainSweep, simdSweep].map((sweepOf) => {
        const band = { mass: new Float64Array(lattice.size + 1), first: 0, last: 0 };
        sweepOf(lattice, names)(chances, cap, 1e-15, band);
        expect(band.last).toBeLessThanOrEqual(cap);
        return band.mass.map((mass, step) => (step >= band.first && step <= band.last ? mass : 0));
      });
      expect(Math.max(...plain.map((mass, step) => Math.abs(mass - simd[step])))).toBeLessThan(1e-12);
    }),
    { seed: 1, numRuns: 80 },
  );
});
