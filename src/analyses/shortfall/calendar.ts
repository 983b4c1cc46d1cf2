import { unique } from '../../math/arrays.ts';

export interface DatedMove {
  date: string;
  since: string;
}

/**
 * The dates on which several indices can be repeated together, oldest first. They start once every index has. An index
 * with no quotes on one of them has its move in its next, as it does in the book's own profit.
 */
export function commonDates(histories: DatedMove[][]): string[] {
  const start = histories.map(([first]) => first.since).sort()[histories.length - 1];
  return unique(histories.flat().flatMap(({ date }) => (date > start ? date : []))).sort();
}
