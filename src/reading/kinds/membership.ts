import { checkStrikes } from '../../market/quotes.ts';
import type { Membership } from '../../market/records.ts';
import { doubt } from '../../market/remarks.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import { decimalColumns } from '../units.ts';
import type { Layout } from './layout.ts';
import { STRIKES } from './quoteRows.ts';

function read(sheet: Sheet): Dataset {
  const [children, names] = [sheet.take('child'), sheet.take('name')];
  const columns = [sheet.take('attach'), sheet.take('detach')];
  const strikes = decimalColumns(sheet, STRIKES, columns, true);
  const rowsByChild = groupBy(
    sheet.frame.rows.keys(),
    (row) => sheet.text(row, children) || sheet.refuse(row, children, 'is not a child'),
  );
  const list = [...rowsByChild].map(([name, rows]): Membership => {
    const [attach, detach] = strikes.map((byRow, side) => {
      const stated = rows.filter((row) => byRow[row] !== undefined);
      const other = stated.find((row) => byRow[row] !== byRow[stated[0]]);
      return other === undefined
        ? byRow[stated[0]]
        : sheet.refuse(other, columns[side], `differs from ${sheet.rowName(stated[0])} of the same child`);
    });
    if ((attach ?? detach) !== undefined)
      sheet.atRow(rows[0], () => checkStrikes({ attach: attach ?? NaN, detach: detach ?? NaN }));
    const members = unique(rows.map((row) => sheet.text(row, names) || sheet.refuse(row, names, 'is not a name')));
    if (members.length < rows.length)
      sheet.remark(doubt('repeated-member', `A name that ${name} lists twice counts once.`, { name }));
    return { name, members, attach, detach };
  });
  return { kind: 'membership', children: list };
}

/** The names in each child of a CDO-squared, one a row. */
export const membership: Layout = {
  kind: 'membership',
  fits: (sheet) =>
    sheet.frame.keyColumns.length === 0 && sheet.find('child') !== undefined && sheet.find('name') !== undefined,
  read,
};
