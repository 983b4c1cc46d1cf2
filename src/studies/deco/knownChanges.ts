import { cleanedAsKnown } from '../../series/clean.ts';

export const CLEANING = { kind: 'cds' } as const;

/**
 * A name's daily changes in `levelOf` its spread, cleaned from the first `end` of `rows` alone. NaN where there is none.
 * The arrays are shared between calls.
 */
export function knownChanges(
  spreads: Float64Array,
  rows: number[],
  levelOf: (spread: number) => number,
): (end: number) => Float64Array {
  const levels = Float64Array.from(rows, (row) => levelOf(spreads[row]));
  const keptOn = cleanedAsKnown(spreads, { rows, excluded: [], remarks: [] }, CLEANING);
  const changesOf = (kept: Float64Array) =>
    kept.map((value, day) => (day === 0 || Number.isNaN(value + kept[day - 1]) ? NaN : levels[day] - levels[day - 1]));
  const kept = keptOn(rows.length - 1);
  const changes = changesOf(kept);
  return (end) => {
    const known = keptOn(end - 1);
    return known === kept ? changes.subarray(0, end) : changesOf(known);
  };
}
