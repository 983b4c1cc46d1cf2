// Looks for jumps as one quote moves. A steep stretch and a jump look alike on any grid, so the largest change is halved again
// and again. A slope's share of it then vanishes, and a jump's does not.
import { levelOf, type QuoteSet, requote, styleOf } from '../src/market/quotes.ts';
import { evenGrid } from '../src/math/arrays.ts';

/** A place among a set's tranches, or its index. */
export type Swept = number | 'index';

/** The day with one quote times a factor. */
export const withQuoteTimes = (sets: QuoteSet[], tenor: string, swept: Swept, factor: number): QuoteSet[] =>
  sets.map((set) => {
    if (set.tenor !== tenor) return set;
    if (swept === 'index') return { ...set, indexSpread: set.indexSpread && factor * set.indexSpread };
    const quote = set.tranches[swept];
    const level = styleOf(quote) === 'upfront' ? Math.min(factor * levelOf(quote), 0.99) : factor * levelOf(quote);
    return { ...set, tranches: set.tranches.with(swept, requote(quote, { [styleOf(quote)]: level })) };
  });

export interface Sweep {
  /** The factor runs from one over this to this. */
  reach: number;
  points: number;
  halvings: number;
  /** Halving stops early at a change below this. */
  negligible?: number;
}

/** The largest change in proportion, of any of the figures, across the last and narrowest step. Also where that is. */
export function largestJump(
  figuresAt: (factor: number) => number[],
  { reach, points, halvings, negligible = 0 }: Sweep,
): { jump: number; factor: number } {
  const at = (power: number) => ({ power, figures: figuresAt(reach ** power) });
  const grid = evenGrid(-1, 1, points).map(at);
  const sizes = grid[0].figures.map((_, i) => Math.max(...grid.map(({ figures }) => Math.abs(figures[i]))));
  type Step = [ReturnType<typeof at>, ReturnType<typeof at>];
  const changeOver = ([from, to]: Step) =>
    Math.max(...sizes.map((size, i) => Math.abs(to.figures[i] - from.figures[i]) / size));
  const largest = (steps: Step[]) => steps.reduce((most, step) => (changeOver(step) > changeOver(most) ? step : most));

  let step = largest(grid.slice(1).map((to, i): Step => [grid[i], to]));
  for (let halving = 0; halving < halvings && changeOver(step) >= negligible; halving++) {
    const middle = at((step[0].power + step[1].power) / 2);
    step = largest([
      [step[0], middle],
      [middle, step[1]],
    ]);
  }
  return { jump: changeOver(step), factor: reach ** step[0].power };
}
