// Finds which lines of a block are its header.
import { thinned, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { once } from '../../math/memo.ts';
import { looksLikeDate } from '../cells/dates.ts';
import { fieldOf } from '../cells/fields.ts';
import { roleOf } from '../cells/headers.ts';
import { isMissing } from '../cells/numbers.ts';
import type { Table } from '../table.ts';
import {
  filled,
  isComment,
  isKnownLabel,
  isRecord,
  isRule,
  isSetting,
  isUnitLine,
  isValue,
  OWN_UNITS_LINE,
} from './lines.ts';

/** By position among the block's rows. Lines above `top` are titles. */
export interface Header {
  top: number;
  /** The first line after it. */
  body: number;
  /** The columns that hold numbers. */
  valueColumns: number[];
}

const MOST_TITLES = 40;
const MOST_LEVELS = 4;
const SAMPLE_ROWS = 20;

export const hasGapAbove = ({ rowNumbers }: Table, row: number): boolean => rowNumbers[row] > rowNumbers[row - 1] + 1;

/** A date alone on its line is a title, unless more dates follow it. */
const isRecordAt = ({ rows, columnNumbers }: Table, row: number): boolean =>
  isRecord(rows[row], columnNumbers.length) ||
  (rows[row].length === 1 && [row, row + 1].every((own) => looksLikeDate(rows[own]?.[0] ?? '')));

/** A few of the dated rows that follow without a break, spread from the first to the last. */
function laterRecords(rows: string[][], first: number): string[][] {
  const isDated = (row: number) => /^\d/.test(rows[row][0] ?? '') || looksLikeDate(rows[row][0] ?? '');
  let end = first + 1;
  while (end < rows.length && isDated(end)) end++;
  return [...thinned(rows.slice(first, end), SAMPLE_ROWS), rows[end - 1]].filter(([date = '']) => looksLikeDate(date));
}

export function valueColumnsFrom(table: Table, first: number): number[] {
  const { rows, columnNumbers } = table;
  const sample: string[][] = [];
  for (const [i, row] of rows.slice(first, first + SAMPLE_ROWS).entries()) {
    const startsAnother = () => filled(row).filter(isKnownLabel).length > 1 || hasGapAbove(table, first + i);
    if (isRecordAt(table, first + i)) sample.push(row);
    else if (sample.length > 0 && startsAnother()) break;
  }
  // A history may begin with any number of dates on which a name, or every name, has no value.
  const later = once(() => (looksLikeDate(sample[0]?.[0] ?? '') ? laterRecords(rows, first) : []));
  const cellsIn = (records: string[][], column: number) =>
    records.map((row) => row[column] ?? '').filter((cell) => !isMissing(cell));
  return [...columnNumbers.keys()].filter((column) => {
    const early = cellsIn(sample, column);
    const cells = early.length > 0 ? early : cellsIn(later(), column);
    if (cells.length === 0) return later().length > 0 && sample.every((row) => row[column]?.startsWith('#'));
    return cells.filter(isValue).length >= cells.length / 2;
  });
}

const isAside = (row: string[]): boolean => isComment(row) || isSetting(row);

/** The header over the record at `first`, if the lines above it hold one. */
function headerOver(table: Table, from: number, first: number): Header | undefined {
  const { rows, columnNumbers } = table;
  const valueColumns = valueColumnsFrom(table, first);
  const labelsOf = (row: string[]) =>
    valueColumns.map((column) => row[column] ?? '').filter((cell) => !isMissing(cell));
  const covers = (row: number) =>
    row >= from &&
    !isAside(rows[row]) &&
    !isUnitLine(rows[row]) &&
    labelsOf(rows[row]).length >= Math.min(valueColumns.length / 2, 2) &&
    (rows[row].length > 1 || columnNumbers.length === 1);
  const isLabels = (row: number) => row >= from && !isRecord(rows[row], columnNumbers.length);

  let bottom = first - 1;
  while (isLabels(bottom) && !covers(bottom)) bottom--;
  if (valueColumns.length === 0 || !isLabels(bottom)) return undefined;
  // A name or a date with words where its numbers belong is a faulty record, and must not vanish into the header.
  const isNamed = (row: number) =>
    rows[row][0] !== '' && !rows[row].some(isKnownLabel) && roleOf(rows[row - 1][0]) === 'name';
  const isDated = (row: number) =>
    rows[row].some((cell, column) => looksLikeDate(cell) && looksLikeDate(rows[first][column] ?? ''));
  const isFaultyRecord = (row: number) =>
    !hasGapAbove(table, row) && isLabels(row - 1) && covers(row - 1) && (isNamed(row) || isDated(row));
  while (isFaultyRecord(bottom)) bottom--;

  const isPair = (row: string[]) =>
    columnNumbers.length > 2 && row.length === 2 && row[0] !== '' && !roleOf(row[0]) && !fieldOf(row[0]);
  const isLevel = (row: number) =>
    isLabels(row) &&
    !hasGapAbove(table, row + 1) &&
    !isAside(rows[row]) &&
    !isRule(rows[row]) &&
    rows[row].slice(1).some(Boolean) &&
    !isPair(rows[row]);
  let top = bottom;
  while (bottom - top + 1 < MOST_LEVELS && isLevel(top - 1)) top--;
  // Under the labels may come units, a rule, or the first column's own header, as pandas writes it.
  const isLower = (row: string[]) => isUnitLine(row) || (labelsOf(row).length === 0 && filled(row).every(roleOf));
  let body = bottom + 1;
  while (body < first && isLower(rows[body])) body++;
  return { top, body, valueColumns };
}

const isListHeader = (row: string[]): boolean => {
  if (row.some(isValue)) return false;
  const roles = unique(row.flatMap((cell) => roleOf(cell) ?? []));
  return roles.length > 1 && roles.includes('name');
};

/** The first header at or after a row. */
export function headerFrom(table: Table, from = 0): Header | undefined {
  const { rows, columnNumbers } = table;
  // The product's own files have one header row, whatever their names look like.
  if (
    from === 0 &&
    rows[0]?.[0] === roleOf(rows[0]?.[0] ?? '') &&
    rows.slice(-MOST_TITLES).some(([first]) => first === OWN_UNITS_LINE)
  )
    return { top: 0, body: 1, valueColumns: valueColumnsFrom(table, 1) };
  const end = Math.min(rows.length, from + MOST_TITLES);
  let found: Header | undefined;
  for (let row = from + 1; row < end && !found; row++)
    if (isRecordAt(table, row) && !(isSetting(rows[row]) && columnNumbers.length > 2 && rows[row][0].endsWith(':')))
      found = headerOver(table, from, row);
  // A list of words, such as firms and their ratings, has no numbers to go by.
  const list = rows.slice(from, end).findIndex(isListHeader) + from;
  if (list < from || (found && list >= found.top - 1)) return found;
  return {
    top: list,
    body: list + (isUnitLine(rows[list + 1] ?? ['?']) ? 2 : 1),
    valueColumns: rows.slice(list + 1, list + 3).some((row) => row.some(isValue))
      ? valueColumnsFrom(table, list + 1)
      : [],
  };
}

/** Where the user has pointed, by the file's own row numbers. With none, there is no header. */
export function headerAt(table: Table, rowNumbers: number[]): Header {
  const at = rowNumbers.map((number) => {
    const row = table.rowNumbers.indexOf(number);
    demand(row >= 0, `${table.source}: row ${number} is empty or outside the table, so it cannot be a header.`);
    return row;
  });
  const [top, body] = at.length > 0 ? [Math.min(...at), Math.max(...at) + 1] : [0, 0];
  return { top, body, valueColumns: valueColumnsFrom(table, body) };
}
