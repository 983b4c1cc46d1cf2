import type { Row } from '../../analyses/core/parts.ts';
import { shownCell } from '../../tables/shownCells.ts';
import type { TableColumn } from '../components/Table.tsx';

/** A column whose cells end with another's, in small type. */
export const followedBy = (column: TableColumn<Row>, other: TableColumn<Row>, sign = ''): TableColumn<Row> => ({
  ...column,
  render: (row) => (
    <>
      {shownCell(column, row).text}
      {other.value(row) !== undefined && <small className="muted"> {`${sign}${shownCell(other, row).text}`}</small>}
    </>
  ),
});

/** On screen, a figure's standard error shares its cell. Exports keep it in a column of its own. */
export const withErrorsFolded = (columns: TableColumn<Row>[]): TableColumn<Row>[] =>
  columns.flatMap((column, at) => {
    const next = columns.at(at + 1);
    if (column.header === '±') return [];
    return next?.header === '±' ? followedBy(column, next, '± ') : column;
  });
