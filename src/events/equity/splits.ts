import { dayOf } from '../../market/dates.ts';
import type { DatedPanel } from '../../series/clean.ts';

export interface SuspectedSplit {
  name: string;
  date: string;
  /** New shares for one old. */
  ratio: number;
}

const RATIOS = [2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 50];
const AROUND = 5;
/** An ordinary day's move, and one that is not. */
const [ORDINARY, LARGE] = [0.035, 0.1];

/** A fall to very nearly a whole fraction, with calm prices on both sides. A real crash is seldom so tidy. */
export function suspectedSplits({ dates, series }: DatedPanel): SuspectedSplit[] {
  // Moves grow with the root of the time between prices, until no split could be told from them.
  const scale = Math.min(Math.sqrt((dayOf(dates[dates.length - 1]) - dayOf(dates[0])) / dates.length), 2);
  return series.flatMap(({ name, values }) => {
    const rows = [...values.keys()].filter((row) => values[row] > 0);
    const falls = rows.slice(1).map((row, i) => Math.log(values[rows[i]] / values[row]));
    const found: SuspectedSplit[] = [];
    falls.forEach((fall, i) => {
      const ratio = fall > 0.5 && RATIOS.find((whole) => Math.abs(fall - Math.log(whole)) < ORDINARY * scale);
      if (
        ratio &&
        falls.slice(Math.max(i - AROUND, 0), i + AROUND + 1).filter((move) => Math.abs(move) > LARGE * scale).length ===
          1
      )
        found.push({ name, date: dates[rows[i + 1]], ratio });
    });
    return found;
  });
}
