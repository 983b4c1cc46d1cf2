// A page as the bytes of a text file in some locale, or of a workbook.
import { type CellObject, utils, write } from '@e965/xlsx';
import Papa from 'papaparse';
import type { InputFile } from '../../src/reading/types.ts';
import type { Draw } from './draw.ts';
import type { Cell, Figure } from './table.ts';

export interface Saved {
  file: InputFile;
  /** For showing a case that failed. */
  text: string;
}

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', bar: '|' };
const DATE_FORMATS = [
  'yyyy-mm-dd',
  'yyyy-mm-dd',
  'dd/mm/yyyy',
  'm/d/yyyy',
  'dd.mm.yyyy',
  'dd-mmm-yyyy',
  'mmm d, yyyy',
  'yyyymmdd',
  'yyyy/mm/dd',
  'yyyy-mm-dd 00:00:00',
];

function dateText(date: string, format: string): string {
  const [yyyy, mm, dd] = date.split('-');
  const parts: Record<string, string> = {
    yyyy,
    mm,
    dd,
    mmm: MONTHS[Number(mm) - 1],
    m: String(Number(mm)),
    d: String(Number(dd)),
  };
  return format.replace(/y+|m+|d+/g, (part) => parts[part]);
}

function figureText({ value, digits, isPercent, isAmount }: Figure, mark: string, thousands: string): string {
  const text = value.toFixed(digits).replace('.', mark);
  return (isAmount ? text.replace(/\B(?=(\d{3})+$)/g, thousands) : text) + (isPercent ? '%' : '');
}

function encode(draw: Draw, text: string): Uint8Array {
  switch (draw.oneOf('encoding', ['UTF-8', 'UTF-8', 'UTF-8 BOM', 'UTF-16LE', 'UTF-16BE', 'Windows-1252'])) {
    case 'UTF-8':
      return Buffer.from(text);
    case 'UTF-8 BOM':
      return Buffer.from(`\ufeff${text}`);
    case 'UTF-16LE':
      return Buffer.from(`\ufeff${text}`, 'utf16le');
    case 'UTF-16BE':
      return Buffer.from(`\ufeff${text}`, 'utf16le').swap16();
    // The en dash is the only character written here on which Latin-1 differs.
    case 'Windows-1252':
      return Buffer.from(text.replaceAll('–', '\x96'), 'latin1');
  }
}

export function asText(draw: Draw, page: Cell[][]): Saved {
  const separator = draw.oneOf('separator', ['comma', 'comma', 'semicolon', 'tab', 'bar']);
  const mark = separator !== 'comma' && draw.has('decimal comma', separator === 'semicolon' ? 0.7 : 0.25) ? ',' : '.';
  const thousands = draw.has('thousands', 0.3) ? draw.pick(mark === ',' ? ['.', '\u00a0'] : [',']) : '';
  const format = draw.oneOf('dates', DATE_FORMATS);
  const missing = draw.pick(['', '#N/A', '#N/A N/A', 'NA', 'n/a', 'NaN', '-', 'null']);
  const textOf = (cell: Cell): string => {
    if (typeof cell === 'string') return cell;
    if ('date' in cell) return dateText(cell.date, format);
    return 'value' in cell ? figureText(cell, mark, thousands) : missing;
  };
  const newline = draw.has('CRLF', 0.4) ? '\r\n' : '\n';
  const text =
    Papa.unparse(
      page.map((row) => row.map(textOf)),
      { delimiter: SEPARATORS[separator], newline, quotes: draw.has('all quoted', 0.08) },
    ) + newline;
  return {
    text,
    file: { name: separator === 'tab' ? 'export.txt' : 'export.csv', bytes: new Uint8Array(encode(draw, text)) },
  };
}

function workbookCell(cell: Cell): CellObject | null {
  if (typeof cell === 'string') return cell === '' ? null : { t: 's', v: cell };
  if ('date' in cell) return { t: 'n', v: (Date.parse(cell.date) - Date.UTC(1899, 11, 30)) / 864e5, z: 'yyyy-mm-dd' };
  if (!('value' in cell)) return { t: 'e', v: 0x2a };
  return cell.isPercent
    ? { t: 'n', v: cell.value / 100, z: '0.000%' }
    : { t: 'n', v: cell.value, z: cell.isAmount ? '#,##0' : 'General' };
}

export function asWorkbook(pages: Cell[][][]): Saved {
  const book = utils.book_new();
  const sheets = pages.map((page) => utils.aoa_to_sheet(page.map((row) => row.map(workbookCell))));
  for (const sheet of sheets) utils.book_append_sheet(book, sheet);
  const bytes = new Uint8Array(write(book, { type: 'array', bookType: 'xlsx' }));
  return {
    text: sheets.map((sheet) => utils.sheet_to_csv(sheet)).join('\n\f\n'),
    file: { name: 'export.xlsx', bytes },
  };
}
