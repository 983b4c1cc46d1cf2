// A view as probabilities on a board's grid, and what it makes of the quotes. All of it is quick enough for a drag.
import { TIMINGS } from '../../copulas/choices.ts';
import { labelOf, legIn, profitByScenario, tradeablesOf } from '../../book/ticket/instruments.ts';
import type { Colour } from '../../charts/palette.ts';
import { type Dial, dialsOf, turned } from '../../copulas/implied/dials.ts';
import { held } from '../../copulas/implied/locks.ts';
import { atTiming, type Board, type BoardInstrument, weightsOn } from '../../copulas/implied/view.ts';
import type { DatedTilt } from '../../copulas/joint/dated.ts';
import { isRemark, type Remark, unsafe } from '../../market/remarks.ts';
import { fixed } from '../../market/units.ts';
import { clamp, dot } from '../../math/arrays.ts';
import { type ViewPrice, viewPrices } from '../../tranches/implied/viewPrices.ts';
import { rolled } from '../../workspace/desks.ts';
import type { Desk, StoredView } from '../../workspace/schema.ts';
import type { ValuesOf } from '../core/options.ts';
import { DIAL_OPTIONS } from './options.ts';

export interface Shape {
  weights: number[];
  timing: number;
  /** The board that the shape is priced on must have been made with these. */
  dated?: DatedTilt[];
}

export interface NamedView extends Shape {
  name: string;
  colour: Colour;
  /** The market's, with the legs of this view's dates. */
  board: Board;
}

export const hasTiming = (board: Board): boolean => board.instruments[0].byTiming !== undefined;

export const shapeOf = (board: Board, desk: Desk, view = desk.view): Shape =>
  view
    ? {
        weights: weightsOn(board, rolled(desk, view)),
        timing: 0,
        ...(hasTiming(board) && { timing: view.timing ?? 0, dated: view.dated }),
      }
    : { weights: board.market, timing: 0 };

export const storedView = (
  { tenor, hazards, market }: Board,
  date: string,
  { weights, timing, dated }: Shape,
): StoredView => ({ tenor, date, hazards, weights, market, timing: timing || undefined, dated });

export const lockedOn = ({ instruments }: Board, locks: string[]): BoardInstrument[] =>
  instruments.filter((instrument) => locks.includes(labelOf(instrument)));

export const brokenLocksText = (broken: BoardInstrument[]): string =>
  `The lock on ${broken.map(labelOf).join(', ')} cannot hold for that move, so the view stays as it was.`;

export type Turns = ValuesOf<typeof DIAL_OPTIONS>;

const TURNED: [Dial, keyof Turns][] = [
  ['level', 'level'],
  ['dispersion', 'uncertainty'],
  ['tail', 'catastrophe'],
];
/** A dial that ends further than this from where it was set says so. */
const NEAR_ENOUGH = 0.05;

/** The desk with its view turned by the dials, as far as its locks allow. */
export function dialled(board: Board, date: string, desk: Desk, turns: Turns): { desk: Desk; remarks: Remark[] } {
  const moved = TURNED.filter(([, option]) => turns[option] !== 1);
  const start = shapeOf(board, desk);
  const timing = hasTiming(board) ? clamp(start.timing + turns.timing, TIMINGS[0], TIMINGS[TIMINGS.length - 1]) : 0;
  const untimed = turns.timing !== 0 && !hasTiming(board);
  const remarks = untimed ? [unsafe('no-timing', 'Only the joint copula can move defaults earlier or later.')] : [];
  if (moved.length === 0 && timing === start.timing) return { desk, remarks };

  const before = dialsOf(board, start.weights);
  const wanted = moved.reduce((weights, [dial, option]) => {
    const value = before[dial] * turns[option];
    return turned(board, weights, dial, dial === 'tail' ? Math.min(value, 1) : value);
  }, start.weights);
  const timed = atTiming(board, timing);
  const { weights, broken } = held(timed, wanted, new Set(), lockedOn(timed, desk.locks));
  if (broken.length > 0) return { desk, remarks: [...remarks, unsafe('lock-broken', brokenLocksText(broken))] };

  const after = dialsOf(board, weights);
  const shortfalls = moved.map(([dial, option]) => {
    const reached = after[dial] / (before[dial] || 1);
    const text = `${DIAL_OPTIONS[option].label} was set to ${turns[option]} ×, and the scenarios and locks allow ${fixed(reached, 2)} ×.`;
    return Math.abs(reached - turns[option]) > NEAR_ENOUGH * Math.max(turns[option], 1) && unsafe('dial-short', text);
  });
  return {
    desk: { ...desk, view: storedView(board, date, { ...start, weights, timing }) },
    remarks: [...remarks, ...shortfalls.filter(isRemark)],
  };
}

export interface PricedQuote extends ViewPrice {
  label: string;
  /** The better side's expected profit after its cost, over its deviation across scenarios. Negative to sell protection, and zero if neither pays. */
  edgeForRisk: number;
}

/** An edge smaller than a hundredth of a basis point is rounding. */
const LEAST_EDGE = 1e-6;

/** Each quote under a view. `cost` is that of a quote with no bid and offer. */
export function pricedQuotes(market: Board, { weights, timing }: Shape, cost = 0): PricedQuote[] {
  const board = atTiming(market, timing);
  const tradeables = tradeablesOf(market, cost);
  return viewPrices(board, weights, market).map((price, at) => {
    const sign = Math.sign(price.gain) || 1;
    const profits = profitByScenario(board, tradeables, [legIn(tradeables[at], sign)]);
    const edge = dot(weights, profits);
    const squares = profits.map((profit) => (profit - edge) ** 2);
    const deviation = Math.sqrt(dot(weights, squares));
    const edgeForRisk = edge > LEAST_EDGE && deviation > 0 ? (sign * edge) / deviation : 0;
    return { ...price, label: tradeables[at].label, edgeForRisk };
  });
}
