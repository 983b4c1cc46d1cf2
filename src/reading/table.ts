import type { Remark } from '../market/remarks.ts';
import { checkCellCount } from './limits.ts';

/** Cells as text, trimmed, with no empty rows or columns. */
export interface Table {
  /** The file, and the sheet where there is one. */
  source: string;
  sheet?: string;
  rows: string[][];
  /** Where each row and column stood in the file, from 1. */
  rowNumbers: number[];
  columnNumbers: number[];
  /** Absent for a workbook, whose numbers are numbers already. */
  separator?: string;
  /** The day of serial number 0, in a workbook that does not count from 1900. */
  epoch?: number;
  remarks: Remark[];
}

/** A spreadsheet would run such text as a formula, so it is written behind an apostrophe. */
export const FORMULA_LIKE = /^'*[=+\-@\t\r]/;

function plainText(cell: string): string {
  const text = cell.trim();
  if (text[0] === "'" && FORMULA_LIKE.test(text)) return text.slice(1);
  return text[0] === '=' ? (/^="([^"]*)"$/.exec(text)?.[1] ?? text) : text;
}

/** Takes the rows over, to spare a copy of a large file. A row may be shorter than the table is wide. */
export function tableOf(raw: string[][], origin: Pick<Table, 'source' | 'sheet' | 'separator' | 'remarks'>): Table {
  const isUsed: boolean[] = [];
  const rowNumbers: number[] = [];
  let rows = raw.filter((row, index) => {
    let width = 0;
    for (let column = 0; column < row.length; column++) {
      const text = origin.separator ? plainText(row[column] ?? '') : (row[column] ?? '').trim();
      row[column] = text;
      if (text === '') continue;
      isUsed[column] = true;
      width = column + 1;
    }
    row.length = width;
    if (width > 0) rowNumbers.push(index + 1);
    return width > 0;
  });
  const used = isUsed.flatMap((_, column) => [column]);
  checkCellCount(origin.source, rows.length, used.length);
  if (used.length < isUsed.length) rows = rows.map((row) => row.filter((_, column) => isUsed[column]));
  return { ...origin, rows, rowNumbers, columnNumbers: used.map((column) => column + 1) };
}
