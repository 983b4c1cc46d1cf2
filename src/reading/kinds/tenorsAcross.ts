// Quotes or base correlations with dates and strikes down, and one column a tenor.
import { groupBy } from '../../math/arrays.ts';
import { InputError } from '../../math/errors.ts';
import { mean, present } from '../../math/statistics.ts';
import { roughValue } from '../cells/numbers.ts';
import { parseStrike, parseTrancheLabel } from '../cells/tranches.ts';
import { type Frame, stackedFrame } from '../layout/frame.ts';
import type { Sheet } from '../sheet.ts';
import { fileNameOf } from './context.ts';
import type { Layout } from './layout.ts';
import { tenorColumns } from './poolQuotes.ts';
import { isSaidToBeCorrelation } from './quoteCorrelations.ts';

const strikeColumn = (sheet: Sheet): number | undefined =>
  sheet.find('detach', 'tranche') ??
  sheet.columns.slice(0, 4).find((column) => !sheet.roles[column] && sheet.natureOf(column) === 'tranche');

const detachmentIn = (text: string): number | undefined => parseTrancheLabel(text)?.strikes.detach ?? parseStrike(text);

const isByTenor = (sheet: Sheet): boolean =>
  sheet.find('name', 'tenor') === undefined && tenorColumns(sheet).length > 0;

/** Base correlations rise with the strike and stay below 100%. Prices that rise pass it. */
function holdsCorrelations(sheet: Sheet, strikes: number, column: number): boolean {
  const levels = [...groupBy(sheet.frame.rows, (row) => detachmentIn(row[strikes] ?? '') ?? NaN)]
    .sort(([a], [b]) => a - b)
    .map(([, rows]) => mean(present(rows.map((row) => roughValue(row[column] ?? '')))));
  const rises = levels.every((level, i) => level <= 100 && level > (levels[i - 1] ?? 0));
  const areLone =
    sheet.find('attach') === undefined && !sheet.holds(strikes, (text) => parseTrancheLabel(text)?.strikes.attach);
  return isSaidToBeCorrelation(sheet) ? rises || areLone : rises && areLone && levels.length > 1;
}

const hasIndexLevel = (sheet: Sheet): boolean =>
  sheet.find('index_spread', 'index_price', 'index_upfront') !== undefined;

/** The table with one row for each tenor of each of its rows, which is the long layout. */
export function withTenorsDown(sheet: Sheet): Frame | undefined {
  const strikes = strikeColumn(sheet);
  if (strikes === undefined || !isByTenor(sheet) || sheet.frame.keyColumns.length > 0) return undefined;
  const columns = tenorColumns(sheet);
  if (hasIndexLevel(sheet) && columns.length > 1) return undefined;
  const field = holdsCorrelations(sheet, strikes, columns[0].column) ? 'Correlation' : 'Quote';
  return stackedFrame(sheet.frame, new Map(columns.map(({ column, tenor }) => [column, tenor])), 'tenor', field);
}

/** What is left of such tables would pass for a curve or a history of spreads, so it is refused as what it is. */
export const unreadTenorsAcross: Layout = {
  kind: 'quotes',
  fits: (sheet) =>
    isByTenor(sheet) &&
    (strikeColumn(sheet) === undefined
      ? /base[ _-]?corr/i.test(`${sheet.heading} ${fileNameOf(sheet)} ${sheet.frame.clues.join(' ')}`)
      : hasIndexLevel(sheet)),
  read(sheet) {
    throw new InputError(
      strikeColumn(sheet) === undefined
        ? `${sheet.source} speaks of base correlations and has one column a tenor, but no strikes. Add a detach column, or choose another kind.`
        : `${sheet.source} has one column a tenor, and one index level for all of them. Give each tenor its own rows, or ignore that column.`,
    );
  },
};
