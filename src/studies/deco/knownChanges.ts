import { cleaned } from '../../series/clean.ts';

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
  const keptTo = (end: number) =>
    cleaned(spreads, { rows: rows.slice(0, end), excluded: [], remarks: [] }, CLEANING).values;
  const changesOf = (kept: Float64Array) =>
    kept.map((value, day) => (day === 0 || Number.isNaN(value + kept[day - 1]) ? NaN : levels[day] - levels[day - 1]));
  const kept = keptTo(rows.length);
  const changes = changesOf(kept);
  return (end) => {
    // Later days can show only a spike on the last day, or a stale run that reaches it, and both drop that day.
    const mayBeHindsight = Number.isNaN(kept[end - 1]) && spreads[rows[end - 1]] > 0;
    return mayBeHindsight ? changesOf(keptTo(end)) : changes.subarray(0, end);
  };
}
