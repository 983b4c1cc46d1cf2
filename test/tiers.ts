import { test } from 'vitest';

export const SEED = 20050830;

/** A test's or a suite's options that leave it to `npm run test:all`. */
export const FULL = { tags: ['full'] };

/**
 * A property in both tiers. `check` hands its argument to `fc.assert`.
 * The full tier has another seed, so that it does not repeat the quick cases.
 */
export function testProperty(name, { quick, full }, check) {
  test(`${name} (${quick} cases)`, () => check({ numRuns: quick, seed: SEED }));
  test(`${name} (${full} cases)`, FULL, () => check({ numRuns: full, seed: SEED + 1 }));
}

/** As `test.each`, with the first `quick` cases in the quick tier and the others in the full one. */
export const testEach =
  (cases, quick = 1) =>
  (name, check) => {
    test.each(cases.slice(0, quick))(name, check);
    test.each(cases.slice(quick))(name, FULL, check);
  };
