import { columnsOf, type PlainTable } from '../../analyses/core/parts.ts';
import { isSaidByAmounts, shownFigure } from '../../tables/shownCells.ts';
import { Cell } from '../components/Cell.tsx';
import { Term } from '../glossary/Term.tsx';

/** A table of one row, as a tile a column. */
export function Tiles({ table }: { table: PlainTable }) {
  const columns = columnsOf(table);
  return (
    <dl className="tiles">
      {columns
        .filter((column) => !isSaidByAmounts(column, columns))
        .map((column) => (
          <div key={column.header}>
            <dt>
              <Term text={column.header} />
            </dt>
            <dd>
              <Cell {...shownFigure(column, table.rows[0], columns)} />
            </dd>
            {column.note && <dd className="caption">{column.note}</dd>}
          </div>
        ))}
    </dl>
  );
}
