import type { HedgeModel } from '../../studies/hedge/models.ts';
import type { Column } from '../../tables/columns.ts';

export const MODEL_TITLES: Record<HedgeModel, string> = {
  none: 'No hedge',
  compound: 'Compound',
  base: 'Base',
  mapped: 'Mapped base',
  implied: 'Implied copula',
  joint: 'Joint copula',
  gaussian: 'One correlation',
  t: 'Student-t',
  mixture: 'Mixture',
  'random-loading': 'Random loadings',
  regression: 'Regression',
};

const BY_CODE = new Map<unknown, string>(Object.entries(MODEL_TITLES));

/** The command's columns name models by their JSON fields. A screen spells them out. */
export const withModelTitles = <Row>(columns: Column<Row>[]): Column<Row>[] =>
  columns.map((column) =>
    column.header === 'Model'
      ? { ...column, value: (row) => BY_CODE.get(column.value(row)) ?? column.value(row) }
      : { ...column, header: BY_CODE.get(column.header) ?? column.header },
  );
