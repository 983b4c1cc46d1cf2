// Yearly default rates that come without their counts: a column a group, or year, group and rate.
import type { CohortRate } from '../../market/records.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { counted } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { tenorOfHeader, unitOfLabel } from '../cells/headers.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import { withUnit, settleUnit, type UnitRule } from '../units.ts';
import { countReadings, groupOfRates, namesDefaultRate } from './cohortHeaders.ts';
import {
  cohortKeys,
  figureColumns,
  groupColumn,
  holdsPeriods,
  isPlainYear,
  isYearly,
  yearColumn,
} from './cohortKeys.ts';

const DEFAULT_RATES: UnitRule = {
  quantity: 'rate',
  subject: 'Default rates',
  usual: 'percent',
  telltale: 'largest',
  believable: { decimal: [0, 1 + Number.EPSILON], percent: [0.1, Infinity] },
};

const OTHER_MEASURE =
  /(?<![a-z])(spreads?|cds|prices?|close|returns?|yields?|swaps?|zero|discount|recover(y|ies))(?![a-z])/i;

const labelledColumns = (sheet: Sheet): number[] =>
  figureColumns(sheet).filter((column) => namesDefaultRate(sheet.headers[column]));

const isTitled = (sheet: Sheet): boolean => [...sheet.frame.titles, sheet.source].some(namesDefaultRate);

/** With no word to go by: calendar years, and figures from 0 to 100 that nothing says are something else. */
const looksLikeRates = (sheet: Sheet, columns: number[]): boolean =>
  sheet.holds(yearColumn(sheet), isPlainYear) &&
  !sheet.options.measure &&
  ![...sheet.headers, ...sheet.frame.titles, ...sheet.frame.footers, sheet.source].some((text) =>
    OTHER_MEASURE.test(text),
  ) &&
  columns.every(
    (column) =>
      sheet.roles[column] !== 'rate' &&
      sheet.roles[column] !== 'discount_factor' &&
      sheet.frame.rows.every((_, row) => !/^[-−(]\d|^\d{3}|^\d+\D\d{3}\D\d/.test(sheet.text(row, column))),
  );

export function fitsDefaultRates(sheet: Sheet): boolean {
  if (!holdsPeriods(sheet)) return false;
  const labelled = labelledColumns(sheet);
  // PD and DR are also tickers, and parts of names.
  const isSpelledOut = (column: number) =>
    /default|ausfall/i.test(sheet.headers[column]) ||
    (sheet.headers[column].length > 3 && 2 * labelled.length >= figureColumns(sheet).length);
  if (labelled.some(isSpelledOut) && sheet.find('spread') === undefined) return true;
  if (!isYearly(sheet)) return false;
  const columns = figureColumns(sheet);
  const isSomethingElse = (header: string) =>
    tenorOfHeader(header) || countReadings(header).some(({ isSpelledOut }) => isSpelledOut);
  if (columns.length === 0 || columns.some((column) => isSomethingElse(sheet.headers[column]))) return false;
  return sheet.options.kind === 'cohorts' || isTitled(sheet) || looksLikeRates(sheet, columns);
}

export function readDefaultRates(sheet: Sheet): Dataset {
  const labelled = labelledColumns(sheet);
  const columns = labelled.length > 0 ? labelled : figureColumns(sheet);
  const isLong = groupColumn(sheet) !== undefined;
  demand(
    !isLong || columns.length === 1,
    `${sheet.source} has groups down its rows, and ${columns.length} columns that could be their default rates. Head one "default rate", or two "obligors" and "defaults".`,
  );
  const titleUnit = sheet.frame.titles.map(unitOfLabel).find(Boolean);
  const figures = columns.map((column) =>
    sheet.frame.rows.map((_, row) =>
      withUnit(sheet.figure(row, sheet.use(column, 'default rate')), sheet.labelUnit(column) ?? titleUnit),
    ),
  );
  if (labelled.length === 0 && !isTitled(sheet)) {
    demand(
      sheet.options.units?.rate ||
        figures.flat().some((figure) => figure && (figure.unit || !Number.isInteger(figure.value))),
      `${sheet.source} has whole numbers by year, and no header says what they are. Head counts like "A obligors" and "A defaults", or default rates like "A default rate".`,
    );
    sheet.remark(
      doubt(
        'guessed-default-rates',
        'The figures by year are read as default rates. If they are something else, choose the kind of data.',
      ),
    );
  }
  const convert = settleUnit(sheet, DEFAULT_RATES, figures.flat());
  const keyOf = cohortKeys(sheet);
  const groups = columns.map((column) => (isLong ? '' : groupOfRates(sheet.headers[column])));
  const cohorts = sheet.frame.rows.flatMap((_, row) =>
    columns.flatMap((column, i): CohortRate[] => {
      const figure = figures[i][row];
      if (!figure) return [];
      const rate = convert(figure);
      if (!(rate >= 0 && rate <= 1)) sheet.refuse(row, column, 'is not a default rate from 0% to 100%');
      return [{ ...keyOf(row, groups[i]), rate }];
    }),
  );
  const empty = sheet.rowCount * columns.length - cohorts.length;
  if (empty > 0)
    sheet.remark(assumption('empty-cohorts', `${counted(empty, 'cohort')} with no default rate left out.`));
  demand(cohorts.length > 0, `${sheet.source} has no default rates.`);
  return { kind: 'cohorts', cohorts: cohorts.sort((a, b) => a.year - b.year) };
}
