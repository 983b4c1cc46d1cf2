// A block of cells from a spreadsheet, put into a grid.
import { demand, InputError, messageOf } from '../../../math/errors.ts';
import type { Column } from '../../../tables/columns.ts';
import { typedFigure } from '../../components/typedFigure.ts';

/** How a column takes a figure. Each throws to refuse it. */
export interface Entry {
  /** What a figure is typed in, where that differs by row. */
  unitIn?(row: number): string | undefined;
  change(row: number, value: number): void;
  clear?(row: number): void;
}

export type EnteredColumn = Pick<Column<never>, 'header' | 'unit'> & { entry?: Entry };

export interface Block {
  cells: string[][];
  /** Where its first cell goes. */
  row: number;
  column: number;
}

export const cellsIn = (text: string): string[][] =>
  text
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map((line) => line.split('\t').map((cell) => cell.trim()));

/** `columnsNow` gives columns that change a draft, so that a block with one bad cell changes nothing. */
export function pasteInto(columnsNow: () => EnteredColumn[], rowCount: number, { cells, row, column }: Block): void {
  const room = rowCount - row;
  demand(
    cells.length <= room,
    `Nothing was pasted. The block has ${cells.length} rows, and there is room for ${room}.`,
  );
  for (const [down, line] of cells.entries())
    for (const [across, text] of line.entries()) {
      const { header, unit, entry } = columnsNow().at(column + across) ?? {};
      demand(entry, 'Nothing was pasted. The block is wider than the columns of figures.');
      try {
        if (text === '' && entry.clear) entry.clear(row + down);
        else entry.change(row + down, typedFigure(text, entry.unitIn?.(row + down) ?? unit));
      } catch (error) {
        throw new InputError(`Nothing was pasted. Row ${down + 1} of the block, under ${header}: ${messageOf(error)}`);
      }
    }
}
