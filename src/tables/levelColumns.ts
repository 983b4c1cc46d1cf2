// Levels in the style of their quotes, as plain figures: an upfront in percent, and a spread in basis points.
import type { QuoteStyle } from '../market/quotes.ts';
import { fixed } from '../market/units.ts';
import { type Column, unitScale } from './columns.ts';

type Styled = { style?: QuoteStyle };

const UNITS = { upfront: '%', spread: 'bp' };
const QUOTED_DIGITS = 2;

/** It says what the figures of each row's `levelColumn`s are in. */
export const UNIT_COLUMN: Column<Styled> = { header: 'Quoted in', value: ({ style }) => style && UNITS[style] };

/** To the two decimals that levels are quoted to. */
export const levelColumn = <Row extends Styled>(header: string, levelIn: (row: Row) => number | undefined) => ({
  header,
  digits: QUOTED_DIGITS,
  value(row: Row) {
    const level = levelIn(row);
    return level === undefined
      ? undefined
      : row.style && Number(fixed(level * unitScale(UNITS[row.style]), QUOTED_DIGITS));
  },
});
