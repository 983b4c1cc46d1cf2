import type { Firm } from '../../market/records.ts';
import { fieldOf } from '../cells/fields.ts';
import { isMissing } from '../cells/numbers.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import type { Layout } from './layout.ts';

function read(sheet: Sheet): Dataset {
  const [names, groups, ratings, dates] = [
    sheet.take('name'),
    sheet.take('group', 'sector'),
    sheet.take('rating'),
    sheet.take('default_date'),
  ];
  sheet.settleDates(dates);
  const seen = new Map<string, number>();
  const list = [...sheet.frame.rows.keys()].map((row): Firm => {
    const name = sheet.text(row, names) || sheet.refuse(row, names, 'is not a name');
    const earlier = seen.get(name);
    if (earlier !== undefined) sheet.refuse(row, names, `repeats the name of ${sheet.rowName(earlier)}`);
    seen.set(name, row);
    const [group, rating, date] = [groups, ratings, dates].map((column) =>
      isMissing(sheet.text(row, column)) ? undefined : sheet.text(row, column),
    );
    return { name, group, rating, defaultDate: date && sheet.date(row, dates) };
  });
  return { kind: 'firms', firms: list };
}

/** The group, rating and default date of each name in a price panel. */
export const firms: Layout = {
  kind: 'firms',
  fits: (sheet) =>
    sheet.find('name') !== undefined &&
    sheet.find('group', 'sector', 'rating', 'default_date') !== undefined &&
    sheet.find('notional', 'recovery', 'spread') === undefined &&
    // A history in long form may carry each name's sector.
    !(sheet.holdsDates(sheet.find('date')) && sheet.columns.some((column) => fieldOf(sheet.headers[column]))),
  read,
};
