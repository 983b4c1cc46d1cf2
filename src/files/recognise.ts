import { type Frame, headerRows, sidewaysFrame, uprightFrame } from './frame.ts';
import { cohorts } from './kinds/cohorts.ts';
import type { Layout } from './kinds/layout.ts';
import { matrix } from './kinds/matrix.ts';
import { panel } from './kinds/panel.ts';
import { pool } from './kinds/pool.ts';
import { longQuotes, wideQuotes } from './kinds/quotes.ts';
import { discountFactors, rateQuotes } from './kinds/rates.ts';
import { Sheet } from './sheet.ts';
import type { Table } from './table.ts';
import type { Kind, ReadOptions } from './types.ts';

/** The most distinctive first. Within a tier, upright tables come before turned ones. */
const TIERS: Layout[][] = [[longQuotes, wideQuotes], [cohorts, matrix, discountFactors, rateQuotes], [pool], [panel]];

export const EXPECTED_COLUMNS: Record<Kind, string> = {
  quotes: 'tranches (attach and detach, or labels such as 3-6%) with a spread, an upfront, or a bid and offer',
  pool: 'names with one spread column a tenor, such as 5Y',
  panel: 'dates with one column a name',
  cohorts: 'year, group, obligors and defaults',
  rates: 'tenor and rate, or date and discount_factor',
  matrix: 'the same names across and down',
};

/** A table of this many rows, turned, would have more columns than any layout takes. */
const MAX_TURNED_ROWS = 10_100;

function lazySheet(frameOf: () => Frame, options: ReadOptions): () => Sheet {
  let sheet: Sheet | undefined;
  return () => (sheet ??= new Sheet(frameOf(), options));
}

/** The first layout that fits the table, with the header that it fits; or no layout, and the likeliest header. */
export function recognise(table: Table, options: ReadOptions): { sheet: Sheet; layout?: Layout } {
  const candidates = headerRows(table);
  const upright = candidates.map((row) => lazySheet(() => uprightFrame(table, row), options));
  const turned =
    table.rows.length > MAX_TURNED_ROWS
      ? []
      : candidates.slice(0, 1).map((row) => lazySheet(() => sidewaysFrame(table, row), options));
  for (const tier of TIERS) {
    const layouts = tier.filter(({ kind }) => kind === (options.kind ?? kind));
    for (const sheetOf of [...upright, ...turned]) {
      const layout = layouts.find(
        ({ turns, fits }) => (turns || upright.includes(sheetOf)) && sheetOf().rowCount > 0 && fits(sheetOf()),
      );
      if (layout) return { sheet: sheetOf(), layout };
    }
  }
  return { sheet: upright[0]?.() ?? new Sheet(uprightFrame(table, 0), options) };
}
