import type { HedgeModel } from '../studies/hedge/models.ts';
import type { HedgedTranche, Rank, Unsolved } from '../studies/hedge/scores.ts';
import { figureColumn, percentColumn, unitScale, type Column } from './columns.ts';
import { unitOf } from './historyResults.ts';

// The columns of a test of hedges.

const quoteUnitOf = ({ style }: Pick<HedgedTranche, 'style'>): string => unitOf({ measure: style });

const NAME_COLUMN: Column<HedgedTranche> = { header: 'Tranche', value: ({ name }) => name };
const UNIT_COLUMN: Column<HedgedTranche> = { header: 'Unit', value: quoteUnitOf };

type Columns = (models: HedgeModel[]) => Column<HedgedTranche>[];

const byModel = (
  models: HedgeModel[],
  digits: number,
  value: (tranche: HedgedTranche, model: HedgeModel) => number | undefined,
  unit?: string,
) => models.map((model) => figureColumn<HedgedTranche>(model, digits, (tranche) => value(tranche, model), unit));

/** Upfronts and spreads share a table, so each row has its own unit. */
const errorColumns = (models: HedgeModel[], field: 'rmse' | 'sharedRmse') =>
  byModel(models, 3, (tranche, model) => {
    const error = tranche[model]?.[field] ?? NaN;
    return Number.isNaN(error) ? undefined : error * unitScale(quoteUnitOf(tranche));
  });

export const hedgeErrorColumns: Columns = (models) => [NAME_COLUMN, UNIT_COLUMN, ...errorColumns(models, 'rmse')];

const countColumns = (models: HedgeModel[], unit?: string) =>
  byModel(models, 0, (tranche, model) => tranche[model]?.count, unit);

export const hedgeCountColumns: Columns = (models) => [NAME_COLUMN, ...countColumns(models)];

/** Every track's errors and counts in one table, for a spreadsheet. */
export const hedgeSheetColumns: Columns = (models) => [
  { header: 'Index', value: ({ track }) => track },
  ...hedgeErrorColumns(models),
  ...countColumns(models, 'pairs'),
];

export const sharedErrorColumns: Columns = (models) => [
  NAME_COLUMN,
  UNIT_COLUMN,
  figureColumn('Pairs', 0, ({ shared }) => shared),
  ...errorColumns(models, 'sharedRmse'),
];

export const hedgedProfitColumns: Columns = (models) => [
  NAME_COLUMN,
  ...byModel(models, 2, ({ days }, model) => days.at(-1)?.profits[model], '%'),
];

export const HEDGE_RANK_COLUMNS: Column<Rank>[] = [
  { header: 'Model', value: ({ model }) => model },
  percentColumn('Error left', ({ ratio }) => ratio, 1),
  { header: 'Best on', value: ({ bestOn }) => bestOn.join(', ') },
];

export const UNSOLVED_COLUMNS: Column<Unsolved>[] = [
  { header: 'From', value: ({ from }) => from },
  { header: 'To', value: ({ to }) => to },
  { header: 'Tranche', value: ({ tranche = 'all' }) => tranche },
  { header: 'Model', value: ({ model = 'all' }) => model },
  { header: 'Reason', value: ({ reason }) => reason },
];
