// The columns of a move between two dates, and of quotes at a live index level.
import type { QuoteStyle } from '../market/quotes.ts';
import { toPrice } from '../market/units.ts';
import type { TrancheMove } from '../studies/move.ts';
import { moveOf } from '../studies/moveSentence.ts';
import type { LiveQuote } from '../tranches/live.ts';
import { type Column, figureColumn, percentColumn, unitScale } from './columns.ts';
import { quoteText, trancheColumn } from './results.ts';

const unitOf = (style: QuoteStyle): string => (style === 'spread' ? 'bp' : '%');

const moveColumn = (header: string, value: Column<TrancheMove>['value'], unit?: string): Column<TrancheMove> => ({
  ...figureColumn(header, 2, value, unit),
  holds: 'move',
});

/** Upfronts and spreads share the table, so each row has its own unit. With `inPrices`, upfronts show as prices. */
export function moveColumns(inPrices: boolean): Column<TrancheMove>[] {
  const isPrice = ({ style }: TrancheMove) => inPrices && style === 'upfront';
  const level = (header: string, side: 'before' | 'after') =>
    figureColumn<TrancheMove>(header, 2, (row) => {
      const value = row.quote[side];
      return value === null ? null : isPrice(row) ? toPrice(value) : value * unitScale(unitOf(row.style));
    });
  const move = (header: string, pick: (row: TrancheMove) => number | null | undefined) =>
    moveColumn(header, (row) => (pick(row) ?? NaN) * unitScale(unitOf(row.style)) * (isPrice(row) ? -1 : 1));
  return [
    trancheColumn,
    { header: 'Unit', value: (row) => (isPrice(row) ? 'price' : unitOf(row.style)) },
    level('Before', 'before'),
    level('Now', 'after'),
    move('Move', ({ quote }) => moveOf(quote)),
    move('From the index', ({ parts }) => parts?.index),
    move('Time and other', ({ parts }) => parts?.market),
    move('Correlation', ({ parts }) => parts?.rest),
    percentColumn('Base now', ({ base }) => base.after),
    moveColumn('Base move', ({ base }) => 100 * (moveOf(base) ?? NaN), 'points'),
  ];
}

export const MOVE_CAPTION =
  'The three parts add up to the move. The index’s part holds the earlier base correlations. “Time and other” is the date, rates, the pool and defaults. “Correlation” is the rest, which for a tranche to 100% includes its basis.';

/** As `liveColumns`, with the quote in figures. */
export const liveFigureColumns = (inPrices: boolean): Column<LiveQuote>[] =>
  liveColumns(inPrices).toSpliced(
    1,
    1,
    inPrices
      ? figureColumn('Price', 3, ({ quote }) => toPrice(quote.upfront))
      : percentColumn('Upfront', ({ quote }) => quote.upfront),
    figureColumn('Running', 2, ({ quote }) => quote.spread, 'bp'),
  );

export const liveColumns = (inPrices: boolean): Column<LiveQuote>[] => [
  trancheColumn,
  { header: 'At the live level', value: ({ quote }) => quoteText(quote, inPrices) },
  figureColumn('Delta', 2, ({ delta }) => delta),
  { header: 'Delta from', value: ({ deltaFrom }) => `the ${deltaFrom}` },
];
