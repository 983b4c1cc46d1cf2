// Output for commands that answer once for each quote set.
import { type Remark, without } from '../market/remarks.ts';
import { type Column, reportOf } from '../tables/columns.ts';
import { indexLabel } from '../market/indices/names.ts';
import { aboutSet, type SetIdentity, setLabel } from '../market/quotes.ts';
import { type Output, tableText } from './output.ts';

interface SetResult extends SetIdentity {
  remarks: Remark[];
}

/** A remark that every set has is said once, and the others under their set's name. */
export function remarksBySet(sets: SetResult[]): Remark[] {
  const isCommon = (remark: Remark) => sets.every(({ remarks }) => without([remark], remarks).length === 0);
  return sets.flatMap((set) => set.remarks.map((remark) => (isCommon(remark) ? remark : aboutSet(set, remark))));
}

/** One table a set for a reader, and one long table for a spreadsheet. */
export function tablesBySet<Result extends SetResult, Row>(
  sets: Result[],
  columns: Column<Row>[],
  rowsOf: (set: Result) => Row[],
  linesOf: (set: Result) => string[],
): Pick<Output, 'text' | 'report'> {
  return {
    text: sets.map((set) => [setLabel(set), tableText(columns, rowsOf(set)), ...linesOf(set)].join('\n')),
    report: {
      headers: ['Date', 'Index', 'Tenor', ...reportOf(columns, []).headers],
      rows: sets.flatMap((set) =>
        reportOf(columns, rowsOf(set)).rows.map((cells) => [set.date, indexLabel(set), set.tenor, ...cells]),
      ),
    },
  };
}
