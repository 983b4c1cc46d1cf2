import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import Papa from 'papaparse';
import { dayFrom, dayOf, isIsoDate } from '../market/dates.ts';
import { FORMULA_LIKE } from '../reading/table.ts';

export type Cell = string | number | undefined;

/** A table to export, in the units of its headers. */
export interface Report {
  headers: string[];
  rows: Cell[][];
  /** By column: the decimals that a workbook shows. Its cells keep the whole figure. */
  digits?: (number | undefined)[];
  /** Assumptions, one a line under the table. */
  footers?: string[];
}

function gridOf({ headers, rows, footers = [] }: Report): Cell[][] {
  return [headers, ...rows, ...(footers.length > 0 ? [[], ...footers.map((line) => [line])] : [])];
}

const isBlank = (cell: Cell): cell is undefined => cell === undefined || Number.isNaN(cell);

/** Text that a spreadsheet would run as a formula goes behind an apostrophe, which the reader takes off again. */
export function toDelimited(report: Report, delimiter: ',' | '\t' = ','): string {
  const guarded = (cell: Cell) =>
    isBlank(cell) ? '' : typeof cell === 'string' && FORMULA_LIKE.test(cell) ? `'${cell}` : cell;
  const quotes = (cell: unknown) => typeof cell === 'string' && /[;|\t]/.test(cell);
  return `${Papa.unparse(
    gridOf(report).map((row) => row.map(guarded)),
    { delimiter, newline: '\n', quotes },
  )}\n`;
}

/** In a workbook `_x0041_` stands for "A", unless its first underscore is itself written that way. */
const escaped = (text: string): string => text.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');

export interface NamedReport {
  name: string;
  report: Report;
}

/** Spreadsheets allow 31 characters in a sheet's name, and not these. */
const sheetName = (name: string): string =>
  name
    .replace(/[:\\/?*[\]']/g, ' ')
    .slice(0, 31)
    .trim();

const WIDTHS = { least: 10, most: 80 };
/** The rows that a column's width is judged by. */
const SAMPLED_ROWS = 200;

const numberFormat = (digits: number): string => (digits > 0 ? `#,##0.${'0'.repeat(digits)}` : '#,##0');

/** In characters. A number with no format shrinks to fit. */
function widthOf({ headers, rows, digits = [] }: Report, at: number): number {
  const places = digits[at];
  const lengthOf = (cell: Cell) =>
    typeof cell === 'string' ? cell.length : cell && places !== undefined ? 1.3 * cell.toFixed(places).length : 0;
  const lengths = rows.slice(0, SAMPLED_ROWS).map((row) => lengthOf(row[at]));
  return Math.min(Math.ceil(Math.max(WIDTHS.least, headers[at].length, ...lengths)) + 2, WIDTHS.most);
}

/** A spreadsheet counts days from here. It takes 1900 for a leap year, so its count is right only from that March. */
const DAY_ZERO = dayFrom(1899, 12, 30);
const FIRST_DATE = '1900-03-01';

const isDate = (cell: Cell): boolean => typeof cell === 'string' && isIsoDate(cell) && cell >= FIRST_DATE;

const dateCell = (date: string) => ({ t: 'n', v: dayOf(date) - DAY_ZERO, z: 'yyyy-mm-dd' });

const FROZEN_HEADER = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';

/** The library cannot freeze a row, so that is written into each sheet afterwards. */
function withFrozenHeaders(workbook: Uint8Array): Uint8Array<ArrayBuffer> {
  const files = unzipSync(workbook);
  for (const name of Object.keys(files).filter((path) => path.startsWith('xl/worksheets/sheet')))
    files[name] = strToU8(
      strFromU8(files[name]).replace(/<sheetView ([^>]*)\/>/, `<sheetView $1>${FROZEN_HEADER}</sheetView>`),
    );
  return new Uint8Array(zipSync(files));
}

/** One sheet a report. Text goes into cells of type text, which no spreadsheet runs. A column of dates holds dates. */
export async function toWorkbook(sheets: NamedReport[]): Promise<Uint8Array<ArrayBuffer>> {
  const { utils, write } = await import('@e965/xlsx');
  const book = utils.book_new();
  for (const { name, report } of sheets) {
    const holdsDates = report.headers.map((_, at) => report.rows.every((row) => !row[at] || isDate(row[at])));
    const stored = (cell: Cell, at: number, line: number) => {
      if (isBlank(cell)) return null;
      if (typeof cell === 'string') return line > 0 && holdsDates[at] && isDate(cell) ? dateCell(cell) : escaped(cell);
      const places = report.digits?.[at];
      return places === undefined || !Number.isFinite(cell) ? cell : { t: 'n', v: cell, z: numberFormat(places) };
    };
    const sheet = utils.aoa_to_sheet(
      gridOf(report).map((row, line) => row.map((cell, at) => stored(cell, at, line))),
      { dense: true },
    );
    sheet['!cols'] = report.headers.map((_, at) => ({ wch: widthOf(report, at) }));
    utils.book_append_sheet(book, sheet, sheetName(name));
  }
  return withFrozenHeaders(
    new Uint8Array(write(book, { type: 'array', bookType: 'xlsx', bookSST: true }) as ArrayBuffer),
  );
}
