// A block with its layout undone: one label a column, one record a row, and a reason for everything else.
import { ascending, extent, groupBy, tabulate } from '../../math/arrays.ts';
import { looksLikeDate } from '../cells/dates.ts';
import { unitOfLabel } from '../cells/headers.ts';
import { isMissing, roughValue } from '../cells/numbers.ts';
import type { Table } from '../table.ts';
import { type Block, partOf } from './blocks.ts';
import { hasGapAbove, type Header, headerAt, headerFrom, valueColumnsFrom } from './header.ts';
import { labelsOf, type Stack } from './levels.ts';
import {
  filled,
  isComment,
  isKnownLabel,
  isRule,
  isSetting,
  isSummary,
  isValue,
  lineOf,
  OWN_UNITS_LINE,
} from './lines.ts';

/** A row or a column of the file, by its own number. */
export type Line = number;

export interface Omission {
  reason: string;
  /** Rows of the file, or its columns where the frame is turned. */
  lines: Line[];
}

export interface Frame {
  block: Block;
  /** The table is read with its rows as columns. */
  isTurned: boolean;
  /** The columns made of keys in the header, such as names over fields. */
  keyColumns: number[];
  headers: string[];
  /** What a row of units, or a label above the header, says of each column's unit. */
  units: string[];
  rows: string[][];
  /** Where each record stands, and where each of its cells does. */
  lines: Line[];
  crossLine(row: number, column: number): Line;
  headerLines: Line[];
  /** The lines above the header and below the body, and labels that head no column. */
  titles: string[];
  footers: string[];
  clues: string[];
  /** Lines within the body that are no records. */
  omissions: Omission[];
  /** The rows of the file that the table spans. Those of the block before and after are titles and footers. */
  span: { from: Line; to: Line };
}

/** Rows are taken from the bottom while they are sums, remarks, or words alone. */
function bodyEnd(table: Table, body: number, hasNumbers: boolean): number {
  const { rows } = table;
  const ownEnd = rows.findLastIndex(([first]) => first === OWN_UNITS_LINE);
  if (ownEnd >= body) return ownEnd;
  // In a table of words, such as a list of firms, a short row is still a record.
  const narrowest = hasNumbers ? Math.max(2, filled(rows[body] ?? []).length / 2 + 1) : 2;
  let end = rows.length;
  for (; end > body + 1; end--) {
    const cells = filled(rows[end - 1]);
    const hasData = cells.some((cell) => isValue(cell) || looksLikeDate(cell) || isMissing(cell));
    const isWords = !hasData && ((hasNumbers && hasGapAbove(table, end - 1)) || cells.length < narrowest);
    if (!isWords && !isSummary(cells) && !isRule(cells) && !(cells[0].endsWith(':') && cells.length === 2)) break;
  }
  return end;
}

function reasonToSkip(row: string[], headerLines: string[][], isSectioned: boolean): string | undefined {
  if (isComment(row) && !row.slice(1).some(isValue)) return 'a comment';
  if (
    headerLines.some(
      (line) => row[0] === line[0] && row.length === line.length && row.every((cell, i) => cell === line[i]),
    )
  )
    return 'the header again';
  if (/^[-–—=_]*$/.test(row[0] ?? '') && isRule(row) && row.some((cell) => cell.length > 1)) return 'a rule';
  return isSectioned && row.length === 1 && !/\d/.test(row[0]) ? 'a line with no numbers' : undefined;
}

function framed(
  block: Block,
  table: Table,
  header: Header,
  end: number,
): Omit<Frame, 'isTurned' | 'titles' | 'footers' | 'span'> {
  const { rows, rowNumbers, columnNumbers } = table;
  const headerRows = rows.slice(header.top, header.body);
  const { headers, units, clues, long } = labelsOf(headerRows, header.valueColumns, columnNumbers.length);
  const isSectioned = header.valueColumns.length > 0 && columnNumbers.length > 2;
  const skipped = groupBy(
    tabulate(end - header.body, (i) => header.body + i),
    (row) => reasonToSkip(rows[row], headerRows, isSectioned),
  );
  const body = skipped.get(undefined) ?? [];
  const omissions = [...skipped].flatMap(([reason, own]) =>
    reason ? { reason, lines: own.map((row) => rowNumbers[row]) } : [],
  );
  const common = { block, clues, omissions, headerLines: rowNumbers.slice(header.top, header.body) };
  if (!long)
    return {
      ...common,
      keyColumns: [],
      headers,
      units,
      rows: body.map((row) => rows[row]),
      lines: body.map((row) => rowNumbers[row]),
      crossLine: (_, column) => columnNumbers[column],
    };

  const { idColumns, keyHeaders, fields, stacks } = long;
  const columnOf = ({ columns }: Stack, column: number) =>
    idColumns[column] ??
    columns[column - idColumns.length - keyHeaders.length] ??
    columns.find((own) => own !== undefined) ??
    0;
  const unitOfField = (_: string, i: number) =>
    units[stacks.find(({ columns }) => columns[i] !== undefined)?.columns[i] ?? -1] ?? '';
  return {
    ...common,
    keyColumns: keyHeaders.map((_, i) => idColumns.length + i),
    headers: [...idColumns.map((column) => headers[column]), ...keyHeaders, ...fields],
    units: [...idColumns.map((column) => units[column]), ...keyHeaders.map(() => ''), ...fields.map(unitOfField)],
    rows: stacks.flatMap(({ key, columns }) =>
      body.map((row) => [
        ...idColumns.map((column) => rows[row][column] ?? ''),
        ...key,
        ...columns.map((column) => rows[row][column ?? -1] ?? ''),
      ]),
    ),
    lines: stacks.flatMap(() => body.map((row) => rowNumbers[row])),
    crossLine: (row, column) => columnNumbers[columnOf(stacks[Math.floor(row / body.length)], column)],
  };
}

function margins({ table, titles }: Block, top: number, end: number): Pick<Frame, 'titles' | 'footers' | 'span'> {
  const { rows, rowNumbers } = table;
  return {
    titles: [...titles, ...rows.slice(0, top).map(lineOf)],
    footers: rows.slice(end).map(lineOf),
    span: { from: rowNumbers[top], to: rowNumbers[end - 1] },
  };
}

/** In a table with no numbers the first row is the header, so that an error can name its columns. */
const overWords = ({ rows }: Table): Header | undefined =>
  rows.slice(0, 50).some((row) => row.some(isValue)) ? undefined : { top: 0, body: 1, valueColumns: [] };

/** Undefined where the block has no header. */
export function uprightFrame(block: Block, headerRows?: number[]): Frame | undefined {
  const found = headerRows ? headerAt(block.table, headerRows) : (headerFrom(block.table) ?? overWords(block.table));
  if (!found) return undefined;
  const end = bodyEnd(block.table, found.body, found.valueColumns.length > 0);
  const table = partOf(block.table, { from: found.top, to: end });
  const body = found.body - found.top;
  const header = { top: 0, body, valueColumns: valueColumnsFrom(table, body) };
  return { ...framed(block, table, header, table.rows.length), ...margins(block, found.top, end), isTurned: false };
}

export function turnedFrame(block: Block): Frame | undefined {
  const { rows } = block.table;
  const widths = rows.slice(0, 50).map((row) => filled(row).length);
  const widest = extent(widths).high;
  // In a table two columns wide, only a known label tells its first line from a setting.
  const isFirst = (row: string[]) => (widest > 2 ? !isSetting(row) : isKnownLabel(row[0]) && !row[0].endsWith(':'));
  const firstWide = widths.findIndex((width, row) => width > widest / 2 && !isComment(rows[row]) && isFirst(rows[row]));
  // A figure that adjoins such a table is one of its lines, whatever its label.
  const isFigure = (row: number) =>
    widest === 2 && rows[row].length === 2 && isValue(rows[row][1]) && !isSetting(rows[row]) && !isComment(rows[row]);
  let top = Math.max(firstWide, 0);
  while (top > 0 && isFigure(top - 1) && !hasGapAbove(block.table, top)) top--;
  const end = bodyEnd(block.table, top, true);
  const upright = partOf(block.table, { from: top, to: end });
  const kept = [...upright.rows.keys()].filter((row) => !isComment(upright.rows[row]) && !isRule(upright.rows[row]));
  const table = {
    ...upright,
    rows: upright.columnNumbers.map((_, column) =>
      withoutTrailingBlanks(kept.map((row) => upright.rows[row][column] ?? '')),
    ),
    rowNumbers: upright.columnNumbers,
    columnNumbers: kept.map((row) => upright.rowNumbers[row]),
  };
  const header = headerFrom(table);
  return header?.top === 0
    ? { ...framed(block, table, header, table.rows.length), ...margins(block, top, end), isTurned: true }
    : undefined;
}

const withoutTrailingBlanks = (row: string[]): string[] => row.slice(0, row.findLastIndex(Boolean) + 1);

/** The frame with some records among its omissions. */
export function withoutRecords(frame: Frame, reasons: Map<number, string>): Frame {
  const kept = [...frame.rows.keys()].filter((row) => !reasons.has(row));
  const omitted = [...groupBy(reasons, ([, reason]) => reason)].map(([reason, own]) => ({
    reason,
    lines: ascending(own.map(([row]) => frame.lines[row])),
  }));
  return {
    ...frame,
    rows: kept.map((row) => frame.rows[row]),
    lines: kept.map((row) => frame.lines[row]),
    crossLine: (row, column) => frame.crossLine(kept[row] ?? 0, column),
    omissions: [...frame.omissions, ...omitted],
  };
}

/** The frame with some columns as one: their keys make a new column, and each record is repeated for each of them. */
export function stackedFrame(frame: Frame, keys: Map<number, string>, keyHeader: string, field: string): Frame {
  const { headers, units, rows, lines } = frame;
  const ids = [...headers.keys()].filter((column) => !keys.has(column));
  const stacked = [...keys.keys()];
  return {
    ...frame,
    keyColumns: [ids.length],
    headers: [...ids.map((column) => headers[column]), keyHeader, field],
    units: [
      ...ids.map((column) => units[column]),
      '',
      lineOf([units[stacked[0]], unitOfLabel(headers[stacked[0]]) ?? '']),
    ],
    rows: [...keys].flatMap(([own, key]) =>
      rows.map((row) => [...ids.map((column) => row[column] ?? ''), key, row[own] ?? '']),
    ),
    lines: stacked.flatMap(() => lines),
    crossLine: (row, column) =>
      frame.crossLine(row % rows.length, ids[column] ?? stacked[Math.floor(row / rows.length)]),
  };
}

/** A square of numbers with ones down its diagonal needs no header. Its names are their places. */
export function bareMatrixFrame(block: Block): Frame | undefined {
  const top = block.table.rows.findIndex(([first = '']) => isValue(first));
  const end = top < 0 ? 0 : bodyEnd(block.table, top, true);
  const table = partOf(block.table, { from: top, to: end });
  const { rows, rowNumbers, columnNumbers } = table;
  const isMatrix =
    rows.length > 1 &&
    rows.length === columnNumbers.length &&
    rows.every((row, i) => [1, 100].includes(roughValue(row[i] ?? '')) && filled(row).every(isValue));
  if (!isMatrix) return undefined;
  const names = rows.map((_, i) => `Name ${i + 1}`);
  return {
    ...margins(block, top, end),
    block,
    isTurned: false,
    keyColumns: [0],
    headers: ['name', ...names],
    units: [],
    rows: rows.map((row, i) => [names[i], ...row]),
    lines: rowNumbers,
    crossLine: (_, column) => columnNumbers[Math.max(column - 1, 0)],
    headerLines: [],
    clues: [],
    omissions: [],
  };
}
