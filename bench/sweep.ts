// Looks for jumps as one quote moves. A steep stretch and a jump look alike on any grid, so each step is halved, and its middle
// is compared with a curve through the nearest points. A smooth stretch soon follows the curve. A jump misses it by half its size,
// however narrow the step.
import { levelOf, type QuoteSet, requote, styleOf } from '../src/market/quotes.ts';
import { evenGrid, sum } from '../src/math/arrays.ts';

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
  /** A step is halved at most this often, and no more once it can hold no jump as large as `negligible`. */
  halvings: number;
  negligible: number;
  /** For a quick look: how many of the most suspect steps are halved each time. All are, unless given. */
  followed?: number;
}

interface Point {
  power: number;
  figures: number[];
}

/** The figures at a power, by the polynomial through some points. */
function curveThrough(points: Point[], power: number): number[] {
  const weights = points.map((own) =>
    points.reduce(
      (weight, other) => (other === own ? weight : (weight * (power - other.power)) / (own.power - other.power)),
      1,
    ),
  );
  return points[0].figures.map((_, i) => sum(points.map(({ figures }, at) => weights[at] * figures[i])));
}

/** The largest jump that any figure may have, over that figure's greatest size. Also where that is, and how many points it took. */
export function largestJump(
  figuresAt: (factor: number) => number[],
  { reach, points, halvings, negligible, followed = Infinity }: Sweep,
): { jump: number; factor: number; points: number } {
  const at = (power: number): Point => ({ power, figures: figuresAt(reach ** power) });
  const known = evenGrid(-1, 1, points).map(at);
  const sizes = known[0].figures.map((_, i) => Math.max(...known.map(({ figures }) => Math.abs(figures[i]))));
  const gapOf = (left: number[], right: number[]) =>
    Math.max(...sizes.map((size, i) => Math.abs(left[i] - right[i]) / size));
  const halve = (to: Point) => {
    const place = known.indexOf(to);
    const middle = at((known[place - 1].power + to.power) / 2);
    const from = known[place - 1];
    const first = Math.max(Math.min(place - 2, known.length - 4), 0);
    const expected = curveThrough(known.slice(first, first + 4), middle.power);
    const jump = 2 * gapOf(middle.figures, expected);
    known.splice(place, 0, middle);
    return { jump, change: gapOf(from.figures, to.figures), factor: reach ** middle.power, halves: [middle, to] };
  };

  let largest = { jump: 0, factor: 1 };
  for (let ends = known.slice(1), halved = 0; ends.length > 0; halved++) {
    const steps = ends.map(halve);
    const isOpen = ({ jump }: { jump: number }) => jump >= negligible && halved < halvings;
    for (const { jump, change, factor } of steps.filter((step) => !isOpen(step))) {
      // One that never settled has its whole jump within it.
      const size = jump < negligible ? jump : Math.max(jump, change);
      if (!(size <= largest.jump)) largest = { jump: size, factor };
    }
    const worst = steps
      .filter(isOpen)
      .sort((a, b) => b.jump - a.jump)
      .slice(0, followed);
    ends = steps.flatMap((step) => (worst.includes(step) ? step.halves : []));
  }
  return { ...largest, points: known.length };
}
