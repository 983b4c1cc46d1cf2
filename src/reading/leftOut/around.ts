// What stands around a table: lines over and under it, columns beyond a gap, and parts and sheets that are no table.
import { assumption } from '../../market/remarks.ts';
import { counted } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { natureOf } from '../cells/natures.ts';
import { isMissing, looksNumeric, roughValue } from '../cells/numbers.ts';
import { addressOf } from '../layout/account.ts';
import { partOf } from '../layout/blocks.ts';
import { headerFrom } from '../layout/header.ts';
import { filled, isSetting, isSummary, isValue, lineOf } from '../layout/lines.ts';
import { recognise } from '../recognise.ts';
import type { Sheet } from '../sheet.ts';
import type { Table } from '../table.ts';
import type { Dataset } from '../types.ts';
import { isOtherFigure, lackedFigure } from './lacks.ts';

const LEAST_LIST_ROWS = 5;
const SAMPLE_ROWS = 20;

/** A preamble is pairs of a key and its value, with each key once. A list is wider, repeats its first cells, or has a row of figures. */
function isList(rows: string[][]): boolean {
  const lines = rows.map(filled).filter((cells) => cells.length > 1 && !isSetting(cells));
  const repeats = lines.length - new Set(lines.map(([first]) => first)).size;
  const wide = lines.filter((cells) => cells.length > 2 && !isSummary(cells));
  const isFigures = (cells: string[]) => cells.filter(isValue).length > Math.max(2, cells.length / 2);
  return (
    (lines.length >= LEAST_LIST_ROWS && repeats > 1) || wide.length >= LEAST_LIST_ROWS || wide.slice(1).some(isFigures)
  );
}

/** However short, a header over a row with a date or several figures is a table. */
function isShortTable(table: Table): boolean {
  const header = headerFrom(table);
  const records = header ? table.rows.slice(header.body).filter((row) => !isSummary(row)) : [];
  return records.some((row) => filled(row).length > 2 && (records.length > 1 || row.filter(isValue).length > 2));
}

const describe = (part: Table): string =>
  `${counted(part.rows.length, 'line')} from ${addressOf(part)}, "${lineOf(part.rows[0]).slice(0, 60)}"`;

/** Other numbers on the sheet may be a table that was missed, or more of this one, cut off by a line that passed for a header. */
export function askAboutOthers(sheet: Sheet, others: Table[]): void {
  const { rowNumbers, columnNumbers } = sheet.table;
  const above = sheet.table.rows.slice(0, rowNumbers.indexOf(sheet.frame.span.from));
  if (isList(above))
    sheet.doubt('rest', `${counted(above.length, 'line')} above the header look like a table, and are left out.`);
  for (const other of others) {
    const records = other.rows.filter((row) => row.some(isValue) && !isSetting(row)).length;
    const isAbove = (other.rowNumbers.at(-1) ?? 0) < rowNumbers[0];
    const isUnder = other.columnNumbers[0] === columnNumbers[0] && other.columnNumbers.length === columnNumbers.length;
    if (records > (isUnder && !isAbove ? 0 : 2))
      sheet.doubt('rest', `${describe(other)}, hold numbers and are not understood. They are left out.`);
    else if (isList(other.rows) || isShortTable(other))
      sheet.doubt('rest', `${describe(other)}, look like a table and are not understood. They are left out.`);
    else if (!isAbove)
      sheet.remark(assumption('unknown-table', `Left out, as no table that is known: ${describe(other)}.`));
  }
}

/** A label with a figure in the next cell, anywhere on the sheet but in the table. */
export function askAboutFigures(sheet: Sheet, data: Dataset, others: Table[]): void {
  const { table, frame } = sheet;
  const [top, bottom] = [frame.span.from, frame.span.to].map((line) => table.rowNumbers.indexOf(line));
  const lines = [...table.rows.slice(0, top), ...table.rows.slice(bottom + 1), ...others.flatMap(({ rows }) => rows)];
  for (const cells of lines.filter((row) => !isSummary(row)).map(filled))
    cells.forEach((text, at) => {
      if (at === 0 || !looksNumeric(text) || isValue(cells[at - 1])) return;
      const lacked = lackedFigure(sheet, data, cells[at - 1], roughValue(text));
      if (lacked)
        sheet.doubt(
          'rest',
          `"${cells[at - 1].slice(0, 40)} ${text}" stands outside the table and would be left out. If it is ${lacked}, give it a column.`,
        );
    });
}

/** The table's columns, in the runs that empty columns part. */
function runsOf({ frame, columns }: Sheet): number[][] {
  const runs: number[][] = [];
  let last = -Infinity;
  for (const column of columns.filter((own) => !frame.keyColumns.includes(own))) {
    const line = frame.crossLine(0, column);
    if (line > last + 1) runs.push([]);
    runs[runs.length - 1].push(column);
    last = line;
  }
  return runs;
}

/** An empty column is taken for a spacer. It may instead part the table from one whose headers are not known. */
export function askAboutNeighbours(sheet: Sheet, data: Dataset): void {
  const { frame, table, used } = sheet;
  if (sheet.rowCount === 0) return;
  const runs = runsOf(sheet);
  const isUnread = (column: number) => !used.has(column);
  const isStrange = (column: number) =>
    isUnread(column) && sheet.holdsNumbers(column) && !isOtherFigure(sheet.headers[column], data);
  const startOf = ([first]: number[]) => table.columnNumbers.indexOf(frame.crossLine(0, first));
  const isTable = (from: number, to = table.columnNumbers.length) => {
    if (frame.isTurned) return false;
    const part = partOf(table, { from: 0, to: 3 * SAMPLE_ROWS }, { from, to });
    return recognise({ table: part, titles: frame.titles }, {}, { mayTurn: false }).layout !== undefined;
  };
  const apart = runs.findIndex((run, at) => {
    const own = run.filter((column) => sheet.sample(column).length > 0);
    if (own.length < 2 || !own.some(isUnread)) return false;
    if (at > 0) return own.some(isStrange) && (own.every(isUnread) || isTable(0, startOf(run)));
    const isBeforeTable = runs.slice(1).some((later) => !later.every(isUnread));
    return isBeforeTable && (own.every(isUnread) || isTable(startOf(runs[1])));
  });
  if (apart < 0) return;
  const ignored = Object.fromEntries(runs[apart].map((column) => [sheet.keys[column], 'ignore']));
  const isPartlyRead = !runs[apart].every(isUnread);
  sheet.doubt(
    'rest',
    `The ${frame.isTurned ? 'rows' : 'columns'} from ${sheet.spot(0, runs[apart][0])} stand apart, and ${isPartlyRead ? 'may be another table. They are read as part of this one' : 'are not understood. They are left out'}.`,
    isPartlyRead ? [{ label: 'They are another table', options: { columns: ignored } }] : [],
  );
}

/** A sheet or a table of no known kind. */
export interface Stray {
  source: string;
  table: Table;
  hasHeader: boolean;
}

const shapeOf = (row: string[]): string[] => row.map((cell) => natureOf(isMissing(cell) ? [] : [cell]));

/** One that is like this table may be the rest of it: a second page with no header, or trades under other headers. */
export function askAboutStrays(sheet: Sheet, { kind }: Dataset, strays: Stray[]): void {
  if (strays.length === 0) return;
  const shapes = sheet.frame.rows.slice(0, SAMPLE_ROWS).map((row) => shapeOf(row).join());
  const isAlike = (shape: string[]) => unique(shape).length > 1 && shapes.includes(shape.join());
  const isTrade = (shape: string[]) =>
    shape.includes('date') &&
    (shape.includes('number') || shape.includes('amount')) &&
    (shape.includes('side') || shape.includes('amount'));
  const stray = strays.find(({ table, hasHeader }) =>
    table.rows
      .slice(0, SAMPLE_ROWS)
      .map(shapeOf)
      .some((shape) => (kind === 'trades' ? isTrade(shape) || isAlike(shape) : !hasHeader && isAlike(shape))),
  );
  if (stray)
    sheet.doubt(
      'rest',
      `${stray.source} looks like more rows of this table, and is not understood. It is left out, unless you give it the same header.`,
    );
}
