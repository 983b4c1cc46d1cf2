// A pool of the index's size that stands for a panel of another size.
import { sum, tabulate } from '../../math/arrays.ts';
import type { Rows } from '../../math/correlationMatrix.ts';

/** A place in the pool: which of the panel's names it copies, and in which copy of the panel it stands. */
export interface Seat {
  name: number;
  copy: number;
  spread: number;
}

/** Whole copies of the panel, and then names evenly spaced by spread and scaled to the panel's mean. */
export function seatsFor(spreads: number[], size: number): Seat[] {
  const [copies, rest] = [Math.floor(size / spreads.length), size % spreads.length];
  const bySpread = [...spreads.keys()].sort((a, b) => spreads[a] - spreads[b]);
  const picked = tabulate(rest, (i) => bySpread[Math.floor(((i + 0.5) * spreads.length) / rest)]);
  const scale = (rest * sum(spreads)) / (spreads.length * sum(picked.map((name) => spreads[name])));
  return [
    ...tabulate(copies, (copy) => spreads.map((spread, name) => ({ name, copy, spread }))).flat(),
    ...picked.map((name) => ({ name, copy: copies, spread: scale * spreads[name] })),
  ];
}

/**
 * Within a copy the correlations are the panel's. Across copies they pass through the names' sum, shrunk to keep the
 * mean correlation. A valid matrix less any part of one of its factors is still valid, so this one is too.
 */
export function matrixOfSeats(seats: Seat[], rows: Rows): Rows {
  const totals = rows.map(sum);
  const [whole, count] = [sum(totals), rows.length];
  const meanCorrelation = Math.max((whole - count) / (count * (count - 1)), 0);
  const loadings = totals.map((total) =>
    meanCorrelation > 0 ? (Math.sqrt(meanCorrelation) * count * total) / whole : 0,
  );
  return seats.map((left) =>
    seats.map((right) =>
      left.copy === right.copy ? rows[left.name][right.name] : loadings[left.name] * loadings[right.name],
    ),
  );
}
