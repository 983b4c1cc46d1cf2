import { type Column, figureColumn } from '../../../tables/columns.ts';

/** The published figure, the one computed here, and the difference. */
export const beside = <Row>(
  name: string,
  unit: string,
  published: (row: Row) => number,
  here: (row: Row) => number | null | undefined,
): Column<Row>[] => [
  figureColumn(`${name}, paper`, 1, published, unit),
  figureColumn('Here', 1, here, unit),
  figureColumn('Difference', 1, (row) => (here(row) ?? NaN) - published(row), unit),
];
