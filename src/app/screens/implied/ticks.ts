// Round ticks for the editor's two uneven axes.
import { tabulate } from '../../../math/arrays.ts';

/** From 0.001% to 500%: powers of ten first, then fives, and then twos. */
const ROUND_VALUES = [1, 5, 2].flatMap((digit) => tabulate(6, (power) => Number(`${digit}e${-power}`)));

/** The round values that have room for their labels. `placeOf` is in pixels, and undefined off the axis. */
export function roundTicks(
  placeOf: (value: number) => number | undefined,
  room: number,
): { value: number; at: number }[] {
  const ticks: { value: number; at: number }[] = [];
  for (const value of [0, ...ROUND_VALUES]) {
    const at = placeOf(value);
    if (at !== undefined && ticks.every((tick) => Math.abs(tick.at - at) >= room)) ticks.push({ value, at });
  }
  return ticks;
}

/** Where a value lies among rising ones, counted from the first. */
export function positionAmong(values: number[], value: number): number | undefined {
  const above = values.findIndex((own) => own >= value);
  if (above === 0) return values[0] === value ? 0 : undefined;
  return above < 0 ? undefined : above - (values[above] - value) / (values[above] - values[above - 1]);
}
