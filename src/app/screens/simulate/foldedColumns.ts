import type { Row } from '../../../analyses/core/parts.ts';
import { UNIT_COLUMN } from '../../../tables/levelColumns.ts';
import type { TableColumn } from '../../components/Table.tsx';
import { followedBy } from '../../parts/foldedErrors.tsx';

const LEVELS = ['Market', 'Simulated'];

/** On screen, a level's unit shares its cell. Exports keep it in a column of its own. */
export function foldedColumns(columns: TableColumn<Row>[]): TableColumn<Row>[] {
  const unit = columns.find(({ header }) => header === UNIT_COLUMN.header);
  return columns
    .filter((column) => column !== unit)
    .map((column) => (unit && LEVELS.includes(column.header) ? followedBy(column, unit) : column));
}
