import type { WorkBook } from '@e965/xlsx';
import { dayFrom } from '../../market/dates.ts';
import { doubt } from '../../market/remarks.ts';
import { demand, InputError } from '../../math/errors.ts';
import { EXCEL_EPOCH } from '../cells/dates.ts';
import type { Table } from '../table.ts';
import { prepareArchive } from './archive.ts';
import type { Survey } from './sheetXml.ts';
import { tableOfSheet } from './worksheet.ts';

const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 0x09;
const isOldExcel = (bytes: Uint8Array): boolean => bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11;
export const isWorkbook = (bytes: Uint8Array): boolean => isZip(bytes) || isOldExcel(bytes);

async function open(name: string, original: Uint8Array): Promise<{ book: WorkBook; surveys: Map<number, Survey> }> {
  const { read } = await import('@e965/xlsx');
  try {
    const { bytes, surveys } = isZip(original)
      ? prepareArchive(name, original)
      : { bytes: original, surveys: new Map<number, Survey>() };
    const book = read(bytes, {
      type: 'array',
      dense: ![...surveys.values()].some(({ isSparse }) => isSparse),
      // Without a survey, this is the way to learn what is hidden.
      cellStyles: surveys.size === 0,
      cellNF: true,
      cellText: false,
      cellFormula: false,
      cellHTML: false,
    });
    return { book, surveys };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${name} is not a workbook that can be opened: it is damaged, protected by a password, or another kind of archive.`,
    );
  }
}

/** Web reports save HTML tables, or Excel 2003's XML, under the name of a workbook. */
export const isMarkup = (text: string): boolean =>
  /^\s*</.test(text) && /<(\w+:)?table[\s>]/i.test(text.slice(0, 500_000));

async function openMarkup(name: string, text: string): Promise<WorkBook> {
  const { read } = await import('@e965/xlsx');
  try {
    // As written, or "3-6" would become a date and "1,5" fifteen.
    return read(text.trimStart(), {
      type: 'string',
      raw: true,
      dense: true,
      cellNF: true,
      cellText: false,
      cellFormula: false,
      cellHTML: false,
    });
  } catch {
    throw new InputError(`${name} is HTML or XML with no table that can be read. Save it as CSV or xlsx.`);
  }
}

/** One table for each sheet that has cells. Each table's remarks name the sheets that are damaged. */
export async function readWorkbook(name: string, content: Uint8Array | string): Promise<Table[]> {
  const { utils } = await import('@e965/xlsx');
  const isText = typeof content === 'string';
  const { book, surveys } = isText
    ? { book: await openMarkup(name, content), surveys: new Map<number, Survey>() }
    : await open(name, content);
  const epoch = book.Workbook?.WBProps?.date1904 ? dayFrom(1904, 1, 1) : EXCEL_EPOCH;
  const damaged: string[] = [];
  const tables = book.SheetNames.flatMap((sheet, index) => {
    const [cells, survey] = [book.Sheets[sheet], surveys.get(index)];
    if (!cells || survey?.isDamaged) {
      damaged.push(sheet);
      return [];
    }
    const isHidden = Boolean(book.Workbook?.Sheets?.[index]?.Hidden);
    return tableOfSheet(cells, { source: `${name}, sheet ${sheet}`, sheet, isHidden, epoch, survey, utils });
  }).filter(({ rows }) => rows.length > 0);
  demand(tables.length > 0 || damaged.length === 0, `${name}, sheet ${damaged[0]} is damaged and cannot be read.`);
  for (const { remarks } of tables)
    remarks.push(...damaged.map((sheet) => doubt('damaged-sheet', `Sheet ${sheet} is damaged, and is left out.`)));
  // An HTML cell is text, whose decimal mark is as open as in any text file.
  const isHtml = isText && !/<(\w+:)?Workbook[\s>]/.test(content.slice(0, 5000));
  return isHtml ? tables.map((table) => ({ ...table, separator: '\t' })) : tables;
}
