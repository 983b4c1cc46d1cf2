// The columns of histories and backtests.
import { indexLabel } from '../market/indices/names.ts';
import type { SetIdentity } from '../market/quotes.ts';
import { textsOf } from '../market/remarks.ts';
import { toPercent } from '../market/units.ts';
import { ascending } from '../math/arrays.ts';
import type { BacktestKind, Trial } from '../studies/backtest.ts';
import type { ErrorMeasure, ScoreRow } from '../studies/backtestScores.ts';
import type { HistoryDay } from '../studies/history.ts';
import { seriesLabel } from '../studies/historySeries.ts';
import type { CorrelationTable, Named, QuoteRegression, Summary, Widths } from '../studies/historyStatistics.ts';
import type { OddDay } from '../studies/oddDays.ts';
import type { Roll } from '../studies/tracks.ts';
import { MAPPING_TITLES } from '../tranches/mapping.ts';
import { type Column, unitScale } from './columns.ts';

export const unitOf = ({ measure }: Pick<Named, 'measure'>): string => (measure === 'spread' ? 'bp' : '%');

const SET_COLUMNS: Column<SetIdentity>[] = [
  { header: 'Date', value: ({ date }) => date },
  { header: 'Index', value: indexLabel },
  { header: 'Tenor', value: ({ tenor }) => tenor },
];

export const dayColumns = (days: HistoryDay[]): Column<HistoryDay>[] => [
  ...SET_COLUMNS,
  ...ascending(days.flatMap(({ bases }) => bases.map(({ detach }) => detach))).map((detach): Column<HistoryDay> => ({
    header: `Base 0–${toPercent(detach)}`,
    unit: '%',
    digits: 2,
    value: ({ bases, error }) => {
      const point = bases.find((other) => other.detach === detach);
      return error ? 'failed' : point && (point.base ?? 'none');
    },
  })),
];

export const FAILED_DAY_COLUMNS: Column<HistoryDay>[] = [
  ...SET_COLUMNS,
  { header: 'Reason', value: ({ error, gap }) => error ?? gap },
];

export const ODD_DAY_COLUMNS: Column<OddDay>[] = [
  ...SET_COLUMNS,
  { header: 'Why', value: ({ remarks }) => textsOf(remarks).join(' ') },
];

export const ROLL_COLUMNS: Column<Roll>[] = [...SET_COLUMNS, { header: 'Roll', value: ({ label }) => label }];

const SERIES_COLUMNS: Column<Named & { count: number }>[] = [
  { header: 'Series', value: seriesLabel },
  { header: 'Unit', value: unitOf },
  { header: 'Dates', digits: 0, value: ({ count }) => count },
];

/** Upfronts and spreads share a table, so each row has its own unit. */
const inRowUnit = <Row extends Named>(header: string, valueOf: (row: Row) => number, digits = 2): Column<Row> => ({
  header,
  digits,
  value: (row) => valueOf(row) * unitScale(unitOf(row)),
});

export const MOMENT_COLUMNS: Column<Summary>[] = [
  ...SERIES_COLUMNS,
  inRowUnit('Mean', ({ mean }) => mean),
  inRowUnit('Std dev', ({ deviation }) => deviation),
  inRowUnit('Min', ({ low }) => low),
  inRowUnit('Max', ({ high }) => high),
  { header: 'Skewness', digits: 2, value: ({ skewness }) => skewness },
  { header: 'Kurtosis', digits: 2, value: ({ kurtosis }) => kurtosis },
  { header: 'Correlation with index', unit: '%', digits: 0, value: ({ withIndex }) => withIndex },
];

export const WIDTH_COLUMNS: Column<Widths>[] = [
  ...SERIES_COLUMNS,
  inRowUnit('Mean width', ({ mean }) => mean),
  inRowUnit('At the start', ({ first }) => first),
  inRowUnit('At the end', ({ last }) => last),
  { header: 'Dates at each end', digits: 0, value: ({ window }) => window },
];

/** Its rows are the positions of the names. */
export const correlationColumns = ({ names, values }: CorrelationTable): Column<number>[] => [
  { header: 'Series', value: (row) => names[row] },
  ...names.map((header, column) => ({ header, unit: '%', digits: 0, value: (row: number) => values[row][column] })),
];

const TERMS = [
  { header: 'Constant', digits: 2 },
  { header: 'Per bp', digits: 3 },
  { header: 'Per bp²', digits: 5 },
];

export const regressionColumns = (degree: number): Column<QuoteRegression>[] => [
  ...SERIES_COLUMNS,
  ...TERMS.slice(0, degree + 1).flatMap(({ header, digits }, power): Column<QuoteRegression>[] => {
    const perBp = unitScale('bp') ** -power;
    return [
      inRowUnit(header, ({ coefficients }) => coefficients[power].estimate * perBp, digits),
      inRowUnit('Std err', ({ coefficients }) => coefficients[power].standardError * perBp, digits),
      { header: 't', digits: 1, value: ({ coefficients }) => coefficients[power].tRatio },
    ];
  }),
  { header: 'R²', digits: 3, value: ({ rSquared }) => rSquared },
  { header: 'Residual with base', unit: '%', digits: 0, value: ({ withBase }) => withBase },
];

/** Its rows are the positions of the dates. */
export const residualColumns = (dates: string[], fits: QuoteRegression[]): Column<number>[] => [
  { header: 'Date', value: (row) => dates[row] },
  ...fits.map((fit) => ({
    header: seriesLabel(fit),
    unit: unitOf(fit),
    digits: 2,
    value: (row: number) => fit.residuals[row],
  })),
];

export const BACKTEST_TITLES: Record<BacktestKind, string> = {
  tenor: 'To other tenors',
  index: 'To other indices',
};

const TEST_COLUMN: Column<ScoreRow> = { header: 'Test', value: ({ kind }) => BACKTEST_TITLES[kind] };
/** A command prints the codes that its flags take. A screen spells them out. */
const MAPPING_COLUMN: Column<ScoreRow> = { header: 'Mapping', value: ({ mapping }) => mapping };

export const withMappingTitles = (columns: Column<ScoreRow>[]): Column<ScoreRow>[] =>
  columns.map((column) =>
    column === MAPPING_COLUMN ? { ...column, value: ({ mapping }) => MAPPING_TITLES[mapping] } : column,
  );

export const TOTAL_COLUMNS: Column<ScoreRow>[] = [
  TEST_COLUMN,
  MAPPING_COLUMN,
  { header: 'Quotes', digits: 0, value: ({ total }) => total.count },
  { header: 'Error in value', unit: '%', digits: 2, value: ({ total }) => total.value },
  { header: 'Error in quote', unit: '%', digits: 1, value: ({ total }) => total.quote },
];

/** With both measures, each header names its own. */
export function scoreColumns(rows: ScoreRow[], measures: ErrorMeasure[]): Column<ScoreRow>[] {
  const ranks = ascending(rows.flatMap(({ tranches }) => tranches.map(({ rank }) => rank)));
  return [
    { header: 'From', value: ({ from }) => from ?? 'All' },
    { header: 'To', value: ({ to, kind }) => to ?? BACKTEST_TITLES[kind].replace('To ', '') },
    MAPPING_COLUMN,
    ...measures.flatMap((measure): Column<ScoreRow>[] => {
      const format = { unit: '%', digits: measure === 'value' ? 2 : 1 };
      const suffix = measures.length > 1 ? ` in ${measure}` : '';
      return [
        ...ranks.map((rank) => ({
          header: `Tranche ${rank}${suffix}`,
          ...format,
          value: ({ tranches }: ScoreRow) => tranches.find((own) => own.rank === rank)?.[measure],
        })),
        { header: `Total${suffix}`, ...format, value: ({ total }) => total[measure] },
      ];
    }),
  ];
}

export const FAILED_TRIAL_COLUMNS: Column<Trial>[] = [
  { header: 'Date', value: ({ date }) => date },
  { header: 'From', value: ({ from }) => from },
  { header: 'To', value: ({ to }) => to },
  { header: 'Reason', value: ({ failure }) => failure },
];
