import type { Row } from '../../../analyses/core/parts.ts';
import { shownCell } from '../../../tables/shownCells.ts';
import { Cell } from '../../components/Cell.tsx';
import type { TableColumn } from '../../components/Table.tsx';

/** Among a table's gains and losses, the index equivalent is protection, and so is bought or sold. */
export const withSideInWords = (columns: TableColumn<Row>[]): TableColumn<Row>[] =>
  columns.map((column) => {
    if (column.header !== 'Amount') return column;
    const columnFor = ([measure]: Row): TableColumn<Row> =>
      measure === 'Index equivalent' ? { ...column, signAs: 'words' } : column;
    return { ...column, render: (row) => <Cell {...shownCell(columnFor(row), row, columns)} /> };
  });
