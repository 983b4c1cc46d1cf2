// A move in words, apart from its pricing, which the page leaves to its workers.
import { fixed, toPercent } from '../market/units.ts';
import { unique } from '../math/arrays.ts';
import type { DayMove, TrancheMove } from './move.ts';

export const moveOf = ({ before, after }: TrancheMove['base']): number | null =>
  before === null || after === null ? null : after - before;

/** The move in a sentence. */
export function moveSentence({ from, indexSpread, indexPrice, tranches }: DayMove): string {
  const way = (move: number, digits: number, unit: string, [up, down]: string[]) =>
    Number(fixed(move, digits)) === 0
      ? 'unchanged'
      : `${fixed(Math.abs(move), digits)} ${unit} ${move > 0 ? up : down}`;
  const index = indexPrice
    ? way(moveOf(indexPrice) ?? 0, 2, 'points', ['higher', 'lower'])
    : way(1e4 * (moveOf(indexSpread) ?? 0), 1, 'bp', ['wider', 'tighter']);
  const moves = tranches.flatMap(({ base, detach }) =>
    moveOf(base) === null ? [] : { detach, move: moveOf(base) ?? 0 },
  );
  const [largest] = moves.toSorted((a, b) => Math.abs(b.move) - Math.abs(a.move));
  const strikes = largest
    ? unique([moves[0], largest]).map(
        ({ detach, move }) =>
          `${way(100 * move, 1, 'points', ['higher', 'lower'])} at the ${toPercent(detach)}% strike`,
      )
    : [];
  return `Since ${from} the index is ${index}${strikes.length > 0 ? `, and base correlation is ${strikes.join(' and ')}` : ''}.`;
}
