// The year and the group that place a row of default counts or rates.
import { assumption } from '../../market/remarks.ts';
import { dateReadings } from '../cells/dates.ts';
import { wordsOf } from '../cells/headers.ts';
import type { Figure } from '../cells/numbers.ts';
import type { Sheet } from '../sheet.ts';

export const LONE_GROUP = 'All';

const YEAR_HEADER = /^((cohort|calendar|fiscal) )?(years?|yr|jahr|annee|an|ano|anno|jaar|ar|rok)( end)?$/;
const GROUP_HEADER = /^(gruppe|groupe|grupo|gruppo|groep|[ck]lass?e|secteur|settore|segment|category|rating \w+)$/;

export const isPlainYear = (text: string): boolean => /^(18|19|20|21)\d\d([.,]0+)?$/.test(text);

/** Day first or month first, a date has the same year, so nobody is asked which. */
function dateIn(text: string): string | undefined {
  const { dmy, mdy } = dateReadings(text) ?? {};
  return dmy ?? mdy;
}

const headed = (sheet: Sheet, words: RegExp) =>
  sheet.columns.find((column) => words.test(wordsOf(sheet.headers[column])));

export const yearColumn = (sheet: Sheet): number =>
  sheet.find('year', 'date') ??
  sheet.columns.find(
    (column) => YEAR_HEADER.test(wordsOf(sheet.headers[column])) && sheet.holds(column, isPlainYear),
  ) ??
  0;

export const holdsPeriods = (sheet: Sheet): boolean =>
  sheet.holds(yearColumn(sheet), (text) => isPlainYear(text) || dateIn(text));

/** Whether the rows are of several years, with one date at most in each. */
export function isYearly(sheet: Sheet): boolean {
  if (!holdsPeriods(sheet)) return false;
  const column = yearColumn(sheet);
  const byYear = new Map<string, string>();
  for (let row = 0; row < sheet.rowCount; row++) {
    const text = sheet.text(row, column);
    const period = isPlainYear(text) ? text : dateIn(text);
    if (!period) continue;
    if ((byYear.get(period.slice(0, 4)) ?? period) !== period) return false;
    byYear.set(period.slice(0, 4), period);
  }
  return byYear.size > 1;
}

export function groupColumn(sheet: Sheet): number | undefined {
  const column = sheet.find('group', 'rating', 'sector', 'name') ?? headed(sheet, GROUP_HEADER);
  return column === yearColumn(sheet) ? undefined : column;
}

/** The columns of numbers, besides the year and the group. */
export function figureColumns(sheet: Sheet): number[] {
  const keys = [yearColumn(sheet), groupColumn(sheet)];
  return sheet.columns.filter((column) => !keys.includes(column) && sheet.holdsNumbers(column));
}

/** Whole numbers, one row a year, are more likely counts than any name's history. */
export function holdsYearlyCounts(sheet: Sheet): boolean {
  if (!isYearly(sheet)) return false;
  const isCount = (text: string) => /^\d+([.,\s]\d{3})*$/.test(text);
  return figureColumns(sheet).length > 1 && figureColumns(sheet).every((column) => sheet.sample(column).every(isCount));
}

/** A count has no decimals, so a mark before its last three digits parts thousands; unless every count ends in .000. */
export function countFigure(sheet: Sheet, row: number, column: number): Figure | undefined {
  const text = sheet.text(row, column);
  const isGrouped = /^[1-9]\d{0,2}([.,]\d{3})+$/.test(text) && sheet.table.separator && !sheet.options.decimal;
  const isPadded = () => sheet.sample(column).every((cell) => /\.000$/.test(cell)) && sheet.table.separator !== ';';
  return /^\d+$/.test(text) || (isGrouped && !isPadded())
    ? { value: Number(text.replace(/\D/g, '')) }
    : sheet.figure(row, column);
}

export function wholeNumber(sheet: Sheet, row: number, column: number): number | undefined {
  const figure = countFigure(sheet, row, column);
  if (figure && (figure.unit || !Number.isInteger(figure.value) || figure.value < 0))
    sheet.refuse(row, column, 'is not a whole number of zero or more');
  return figure?.value;
}

/** Gives a row's year and group, and refuses a cohort that it has given before. `named` is a group from a header. */
export function cohortKeys(sheet: Sheet): (row: number, named?: string) => { year: number; group: string } {
  const years = sheet.use(yearColumn(sheet), 'year');
  const groups = sheet.use(groupColumn(sheet), 'group');
  const dated = new Map<number, { date: string; row: number }>();
  const seen = new Map<string, number>();

  function yearOf(row: number): number {
    const date = dateIn(sheet.text(row, years));
    if (!date) return wholeNumber(sheet, row, years) ?? sheet.refuse(row, years, 'is not a year');
    const year = Number(date.slice(0, 4));
    const first = dated.get(year) ?? { date, row };
    if (first.date !== date)
      sheet.refuse(row, years, `is a second date in ${year}, after ${sheet.rowName(first.row)}. Cohorts are yearly`);
    dated.set(year, first);
    sheet.remark(assumption('dates-as-years', 'Each date stands for its calendar year.'));
    return year;
  }

  return (row, named) => {
    const year = yearOf(row);
    const group =
      named ||
      (groups === undefined ? LONE_GROUP : sheet.text(row, groups) || sheet.refuse(row, groups, 'is not a group'));
    const earlier = seen.get(`${year} ${group}`);
    if (earlier !== undefined) sheet.refuse(row, years, `repeats the year of ${sheet.rowName(earlier)} for ${group}`);
    seen.set(`${year} ${group}`, row);
    return { year, group };
  };
}
