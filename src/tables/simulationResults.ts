import type { MatchedCorrelation } from '../simulation/matching.ts';
import type { SimulatedPrice, TailRisk } from '../simulation/estimate.ts';
import type { Column } from './columns.ts';
import { spreadColumn, trancheColumn } from './results.ts';

export interface SimulatedRow extends SimulatedPrice {
  exactSpread?: number;
  gaussian?: MatchedCorrelation | null;
}

const withError = <Row>(
  header: string,
  digits: number,
  value: (row: Row) => number | string | undefined,
  error: (row: Row) => number | undefined,
): Column<Row>[] => [
  { header, unit: '%', digits, value },
  { header: '±', unit: '%', digits, value: error },
];

/** Each estimate is followed by its standard error. */
export function simulatedColumns(rows: SimulatedRow[]): Column<SimulatedRow>[] {
  return [
    trancheColumn,
    spreadColumn('Par spread', ({ parSpread }) => parSpread),
    {
      header: '±',
      unit: 'bp',
      digits: 3,
      value: ({ standardError, isReliable }) => (isReliable ? standardError : 'unsure'),
    },
    ...(rows.some(({ exactSpread }) => exactSpread !== undefined)
      ? [spreadColumn<SimulatedRow>('Exact', ({ exactSpread }) => exactSpread)]
      : []),
    ...withError<SimulatedRow>(
      'Upfront',
      3,
      ({ upfront }) => upfront,
      ({ errors }) => errors.upfront,
    ),
    ...withError<SimulatedRow>(
      'Expected loss',
      3,
      ({ expectedLoss }) => expectedLoss,
      ({ errors }) => errors.expectedLoss,
    ),
    ...(rows.some(({ gaussian }) => gaussian !== undefined)
      ? withError<SimulatedRow>(
          'Gaussian correlation',
          1,
          ({ gaussian }) => gaussian?.correlation ?? 'none',
          ({ gaussian }) => gaussian?.standardError,
        )
      : []),
    ...(rows.some(({ gaussian }) => gaussian?.higher)
      ? [{ header: 'Second compound', unit: '%', digits: 1, value: ({ gaussian }: SimulatedRow) => gaussian?.higher }]
      : []),
  ];
}

export const TAIL_COLUMNS: Column<TailRisk>[] = [
  { header: 'Confidence', unit: '%', digits: 1, value: ({ confidence }) => confidence },
  ...withError<TailRisk>(
    'Value at risk',
    2,
    ({ valueAtRisk }) => valueAtRisk,
    ({ valueAtRiskError }) => valueAtRiskError,
  ),
  ...withError<TailRisk>(
    'Expected shortfall',
    2,
    ({ expectedShortfall }) => expectedShortfall,
    ({ expectedShortfallError }) => expectedShortfallError,
  ),
];
