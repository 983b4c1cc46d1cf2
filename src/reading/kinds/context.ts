// What a table's titles and its file's name say, where no column does.
import { isCurrency } from '../../market/indices/families.ts';
import { type IndexName, indexWithin } from '../../market/indices/names.ts';
import { Memo } from '../../math/memo.ts';
import { dateWithin } from '../cells/dates.ts';
import { currencyWithin } from '../cells/headers.ts';
import { isMissing } from '../cells/numbers.ts';
import { Sheet } from '../sheet.ts';

export interface Clue<Value> {
  value: Value;
  where: 'title' | "file's name";
}

export const fileNameOf = ({ table }: Sheet): string => table.source.replace(/^.*[\\/]/, '');

export function clueTo<Value>(sheet: Sheet, within: (text: string) => Value | undefined): Clue<Value> | undefined {
  const { titles, clues, block } = sheet.frame;
  const inLines = (lines: string[] = []) =>
    within(lines.filter((line) => !/generated|exported|printed|maturity|(start|end) date/i.test(line)).join(' '));
  const inTitle = inLines([...titles, ...clues.slice(0, 5)]) ?? inLines(block.sheetTitles);
  if (inTitle !== undefined) return { value: inTitle, where: 'title' };
  const inName = within(fileNameOf(sheet));
  return inName === undefined ? undefined : { value: inName, where: "file's name" };
}

/** Of a folder's name only the brand counts: its numbers could be anything. */
export function indexClue(sheet: Sheet): Clue<IndexName> | undefined {
  const own = clueTo(sheet, (text) => indexWithin(text, sheet.options.indices));
  const brand = own ? undefined : indexWithin(/itraxx|cdx/i.exec(sheet.table.source)?.[0] ?? '');
  return own ?? (brand && { value: brand, where: "file's name" });
}

/** Each row's cell in a column where an empty one repeats the one above, as under merged cells. */
export function filledDown<Value>(
  sheet: Sheet,
  column: number | undefined,
  read: (row: number) => Value,
): (Value | undefined)[] {
  let last: Value | undefined;
  return sheet.frame.rows.map((_, row) => (last = sheet.text(row, column) === '' ? last : read(row)));
}

/** Each row's date: from its column, or else the one date of the whole table. */
export function datesByRow(sheet: Sheet, column: number | undefined): (string | undefined)[] {
  if (column === undefined) {
    const date = clueTo(sheet, dateWithin)?.value;
    return sheet.frame.rows.map(() => date);
  }
  sheet.settleDates(column);
  const parsed = new Memo<string>(Infinity);
  return filledDown(sheet, column, (row) => parsed.get(sheet.text(row, column), () => sheet.date(row, column)));
}

export function currencyIn(sheet: Sheet, row: number, column: number | undefined): string | undefined {
  const code = sheet.text(row, column).toUpperCase();
  if (isMissing(code)) return undefined;
  return isCurrency(code) ? code : (currencyWithin(code) ?? sheet.refuse(row, column, 'is not a currency such as USD'));
}
