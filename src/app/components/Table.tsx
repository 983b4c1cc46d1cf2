import { type CSSProperties, lazy, type ReactNode, Suspense, useMemo } from 'react';
import { textOf, type Column } from '../../tables/columns.ts';
import { isSaidByAmounts, shownCell, shownUnit } from '../../tables/shownCells.ts';
import { Term } from '../glossary/Term.tsx';
import { Cell } from './Cell.tsx';

export interface TableColumn<Row> extends Column<Row> {
  /** Replaces the text on screen, for a field or a coloured cell. Exports keep the value. */
  render?(row: Row, index: number): ReactNode;
  /** Says that `render` only dresses the text. Otherwise it may hold a control, and the column shows even with no values. */
  isText?: boolean;
}

export interface TableProps<Row> {
  title: string;
  columns: TableColumn<Row>[];
  rows: Row[];
}

const LONG_TABLE = 40;
const LongBody = lazy(() => import('./LongBody.tsx'));

/** Columns whose cells are the product's own words. Others may hold a user's, such as a company called Delta. */
const WORDED = ['Measure', 'Model', 'Mapping', 'Estimator', 'Variant'];

const alignment = <Row,>({ digits, unit }: Column<Row>) => (digits !== undefined || unit ? 'number' : undefined);

/** Words may wrap where a table is short of room. A tranche or a date would break at its dash. */
const isPhrase = (value: unknown) => typeof value === 'string' && /^\D+ \D+$/.test(value);

interface CellProps<Row> {
  column: TableColumn<Row> & { key: number };
  all: Column<Row>[];
  row: Row;
  index: number;
}

function TableCell<Row>({ column, all, row, index }: CellProps<Row>) {
  const { key, header, render } = column;
  const cell = render ? undefined : shownCell(column, row, all);
  const words = cell?.text ?? column.value(row);
  return (
    <td data-place={key} data-column={header} className={alignment(column) ?? (isPhrase(words) ? 'phrase' : undefined)}>
      {render?.(row, index)}
      {cell && (WORDED.includes(header) ? <Term text={cell.text} /> : <Cell {...cell} />)}
    </td>
  );
}

/** The columns that have something to show. Each is keyed by its place among them all, so a field keeps the focus as others come and go. */
const filledColumns = <Row,>(columns: TableColumn<Row>[], rows: Row[]) =>
  columns
    .map((column, key) => ({ ...column, key }))
    .filter((column) => !isSaidByAmounts(column, columns))
    .filter(
      (column) =>
        rows.length === 0 || (column.render && !column.isText) || rows.some((row) => textOf(column, row) !== ''),
    );

/** A long table draws only the rows in view. Empty columns are left to exports. */
export function Table<Row>({ title, columns: all, rows }: TableProps<Row>) {
  const columns = useMemo(() => filledColumns(all, rows), [all, rows]);
  const isLong = rows.length > LONG_TABLE;
  const rowAt = (index: number) => (
    <tr key={index} aria-rowindex={index + 2}>
      {columns.map((column) => (
        <TableCell key={column.key} column={column} all={all} row={rows[index]} index={index} />
      ))}
    </tr>
  );
  return (
    <div
      className={isLong ? 'table long' : 'table'}
      style={{ '--columns': columns.length } as CSSProperties}
      tabIndex={0}
      role="group"
      aria-label={`${title}, table`}
    >
      <table aria-rowcount={rows.length + 1}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.key} data-column={column.header} scope="col" className={alignment(column)}>
                <Term text={column.header} /> {shownUnit(column) && <small>{column.unit}</small>}
              </th>
            ))}
          </tr>
        </thead>
        {isLong ? (
          <Suspense>
            <LongBody count={rows.length} rowAt={rowAt} />
          </Suspense>
        ) : (
          <tbody>{rows.map((_, index) => rowAt(index))}</tbody>
        )}
      </table>
    </div>
  );
}
