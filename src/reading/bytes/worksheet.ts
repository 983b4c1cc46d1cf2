// One sheet as a table, at a cost that follows its filled cells.
import type { CellObject, utils as Utils, WorkSheet } from '@e965/xlsx';
import { assumption, doubt, isRemark, type Remark } from '../../market/remarks.ts';
import { checkCellCount } from '../limits.ts';
import { type Table, tableOf } from '../table.ts';
import { type Entry, entryOf, type Format, formatOf, textRows } from './formats.ts';
import type { Place, Survey } from './sheetXml.ts';

export interface SheetContext {
  source: string;
  sheet: string;
  isHidden: boolean;
  /** The day of serial number 0. */
  epoch: number;
  survey?: Survey;
  utils: typeof Utils;
}

type Visit = (row: number, column: number, cell: CellObject) => void;
const LISTED = 5;

function forEachFilled(cells: WorkSheet, { utils, survey }: SheetContext, visit: Visit): void {
  const visitFilled: Visit = (row, column, cell) => {
    if (cell.t === 'e' || (typeof cell.v === 'string' ? cell.v.trim() : cell.v !== undefined)) visit(row, column, cell);
  };
  const dense: CellObject[][] | undefined = cells['!data'];
  dense?.forEach((line, row) => line.forEach((cell, column) => visitFilled(row, column, cell)));
  for (const address of Object.keys(cells)) {
    if (address.startsWith('!')) continue;
    const { r, c } = utils.decode_cell(address);
    visitFilled(r, c, cells[address] as CellObject);
  }
  // Last, so that they replace any stand-in value.
  for (const { row, column } of survey?.uncalculated ?? []) visit(row, column, { t: 'e' });
}

const listed = (items: (string | number)[]): string =>
  items.slice(0, LISTED).join(', ') + (items.length > LISTED ? ` and ${items.length - LISTED} more` : '');

function remarksOn(
  cells: WorkSheet,
  context: SheetContext,
  rows: number[],
  columns: number[],
  strays: Place[],
): Remark[] {
  const { sheet, isHidden, survey, utils } = context;
  const addresses = (places: Place[]) => places.map(({ row, column }) => utils.encode_cell({ r: row, c: column }));
  const hiddenRows = rows.filter((row) => survey?.hiddenRows.has(row) ?? cells['!rows']?.[row]?.hidden);
  const hiddenColumns = columns.filter(
    (column) =>
      survey?.hiddenColumns.some(({ from, to }) => from <= column && column <= to) ?? cells['!cols']?.[column]?.hidden,
  );
  const about = (items: (string | number)[], what: string) => `Sheet ${sheet} has ${what}: ${listed(items)}.`;
  const uncalculated = addresses(survey?.uncalculated ?? []);
  return [
    isHidden && assumption('hidden-sheet', `Sheet ${sheet} is hidden, and is read like the others.`),
    hiddenRows.length > 0 &&
      doubt(
        'hidden-rows',
        about(
          hiddenRows.map((row) => row + 1),
          'hidden rows, which are read like the others',
        ),
      ),
    hiddenColumns.length > 0 &&
      doubt(
        'hidden-columns',
        about(
          hiddenColumns.map((column) => utils.encode_col(column)),
          'hidden columns, which are read like the others',
        ),
      ),
    uncalculated.length > 0 &&
      doubt(
        'uncalculated-formulas',
        `${about(uncalculated, 'formulas with no stored value, which are read as missing')} To calculate them, open the workbook in a spreadsheet and save it.`,
      ),
    strays.length > 0 &&
      doubt('numbers-in-date-format', about(addresses(strays), 'numbers in a date format, which are read as numbers')),
  ].filter(isRemark);
}

export function tableOfSheet(cells: WorkSheet, context: SheetContext): Table {
  const { source, sheet, epoch } = context;
  const used = [new Set<number>(), new Set<number>()];
  forEachFilled(cells, context, (row, column) => {
    used[0].add(row);
    used[1].add(column);
  });
  checkCellCount(source, used[0].size, used[1].size);
  const [rows, columns] = used.map((numbers) => [...numbers].sort((a, b) => a - b));
  const [rowAt, columnAt] = [rows, columns].map((numbers) => new Map(numbers.map((number, at) => [number, at])));

  const formats = new Map<CellObject['z'], Format>();
  const entries = rows.map((): Entry[] => []);
  forEachFilled(cells, context, (row, column, { t, v, z }) => {
    const format = formats.get(z) ?? formatOf(typeof z === 'string' ? z : 'General');
    formats.set(z, format);
    entries[rowAt.get(row) ?? 0][columnAt.get(column) ?? 0] =
      t === 'e' ? '#N/A' : typeof v === 'number' ? entryOf(v, format) : String(v);
  });
  const text = textRows(entries, epoch);
  const strays = text.strays.map(([row, column]) => ({ row: rows[row], column: columns[column] }));
  const table = tableOf(text.rows, { source, sheet, remarks: remarksOn(cells, context, rows, columns, strays) });
  return {
    ...table,
    epoch,
    rowNumbers: table.rowNumbers.map((number) => rows[number - 1] + 1),
    columnNumbers: table.columnNumbers.map((number) => columns[number - 1] + 1),
  };
}
