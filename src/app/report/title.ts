import type { Section } from '../../analyses/core/boards.ts';
import { groupBy } from '../../math/arrays.ts';

/** What a board is called until its user names it: the one that a first pin makes, and any other. */
export const FIRST_BOARD = 'My board';
export const NEW_BOARD = 'New board';

const UNNAMED = new RegExp(`^(${FIRST_BOARD}|${NEW_BOARD})( \\d+)?$`);

/** The index and date that most parts share, which heads the note. */
export const usualAsOf = (sections: Section[]): string | undefined =>
  [
    ...groupBy(
      sections.flatMap(({ parts }) => parts),
      ({ asOf }) => asOf,
    ),
  ].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];

/** A board with no name of its own goes out under its index and date, so each day's files have their own names too. */
export const noteTitle = (name: string, sections: Section[]): string =>
  (UNNAMED.test(name) && usualAsOf(sections)) || name;
