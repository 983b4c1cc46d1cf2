// A view as probabilities on a board's grid, and what it makes of the quotes. All of it is quick enough for a drag.
import { costOf, labelOf, menuOf, type Notionals } from '../../book/menu.ts';
import type { Colour } from '../../charts/palette.ts';
import { type Dial, dialsOf, turned } from '../../copulas/implied/dials.ts';
import { held } from '../../copulas/implied/locks.ts';
import { atTiming, type Board, type BoardInstrument, TIMINGS, weightsOn } from '../../copulas/implied/view.ts';
import { levelText } from '../../market/quotes.ts';
import { doubt, isRemark, type Remark } from '../../market/remarks.ts';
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
}

export interface NamedView extends Shape {
  name: string;
  colour: Colour;
}

export const hasTiming = (board: Board): boolean => board.instruments[0].byTiming !== undefined;

export const shapeOf = (board: Board, desk: Desk, view = desk.view): Shape =>
  view
    ? { weights: weightsOn(board, rolled(desk, view)), timing: hasTiming(board) ? (view.timing ?? 0) : 0 }
    : { weights: board.market, timing: 0 };

export const storedView = (
  { tenor, hazards, market }: Board,
  date: string,
  { weights, timing }: Shape,
): StoredView => ({ tenor, date, hazards, weights, market, timing: timing || undefined });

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
  const remarks = untimed ? [doubt('no-timing', 'Only the joint copula can move defaults earlier or later.')] : [];
  if (moved.length === 0 && timing === start.timing) return { desk, remarks };

  const before = dialsOf(board, start.weights);
  const wanted = moved.reduce((weights, [dial, option]) => {
    const value = before[dial] * turns[option];
    return turned(board, weights, dial, dial === 'tail' ? Math.min(value, 1) : value);
  }, start.weights);
  const timed = atTiming(board, timing);
  const { weights, broken } = held(timed, wanted, new Set(), lockedOn(timed, desk.locks));
  if (broken.length > 0) return { desk, remarks: [...remarks, doubt('lock-broken', brokenLocksText(broken))] };

  const after = dialsOf(board, weights);
  const shortfalls = moved.map(([dial, option]) => {
    const reached = after[dial] / (before[dial] || 1);
    const text = `${DIAL_OPTIONS[option].label} was set to ${turns[option]} ×, and the scenarios and locks allow ${fixed(reached, 2)} ×.`;
    return Math.abs(reached - turns[option]) > NEAR_ENOUGH * Math.max(turns[option], 1) && doubt('dial-short', text);
  });
  return {
    desk: { ...desk, view: storedView(board, date, { weights, timing }) },
    remarks: [...remarks, ...shortfalls.filter(isRemark)],
  };
}

export interface PricedQuote extends ViewPrice {
  label: string;
  edgeForRisk: number;
  notional: number;
  profit: number;
}

/** Each quote under a view, with the trade's leg in it. */
export function pricedQuotes(board: Board, shape: Shape, notionals?: Notionals): PricedQuote[] {
  const { offers } = menuOf(board, shape);
  return viewPrices(atTiming(board, shape.timing), shape.weights).map((price, at) => {
    const { label, edgeForRisk, values } = offers[at];
    const notional = notionals?.[at] ?? 0;
    const profit = notional * dot(shape.weights, values.view) - costOf(offers[at], notional);
    return { ...price, label, edgeForRisk, notional, profit };
  });
}

/** Where the view is wider than the market, the tranche pays too little for its risk. */
export function verdict({ style, market, view }: ViewPrice): string {
  const gap = levelText(style, Math.abs(view - market));
  return /[1-9]/.test(gap) ? `${view > market ? 'rich' : 'cheap'} by ${gap}` : 'fair';
}

export const isOffQuote = ({ style, quote, market }: ViewPrice): boolean =>
  levelText(style, quote) !== levelText(style, market);
