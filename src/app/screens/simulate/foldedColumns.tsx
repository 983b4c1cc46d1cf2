import type { Row } from '../../../analyses/core/parts.ts';
import { UNIT_COLUMN } from '../../../tables/levelColumns.ts';
import { shownCell } from '../../../tables/shownCells.ts';
import type { TableColumn } from '../../components/Table.tsx';

const LEVELS = ['Market', 'Simulated'];

/** On screen, a figure's error or unit shares its cell. Exports keep each in a column of its own. */
export function foldedColumns(columns: TableColumn<Row>[]): TableColumn<Row>[] {
  const unit = columns.find(({ header }) => header === UNIT_COLUMN.header);
  const followed = (column: TableColumn<Row>, by: TableColumn<Row>, sign = ''): TableColumn<Row> => ({
    ...column,
    render: (row) => (
      <>
        {shownCell(column, row).text}
        {by.value(row) !== undefined && <small className="muted"> {`${sign}${shownCell(by, row).text}`}</small>}
      </>
    ),
  });
  return columns.flatMap((column, at) => {
    const next = columns.at(at + 1);
    if (column === unit || column.header === '±') return [];
    if (next?.header === '±') return followed(column, next, '± ');
    return unit && LEVELS.includes(column.header) ? followed(column, unit) : column;
  });
}
