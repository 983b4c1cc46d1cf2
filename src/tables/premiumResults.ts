import { percentText, toPercent } from '../market/units.ts';
import type { Summary } from '../math/statistics.ts';
import type { StrikeMean } from '../studies/premium/byStrike.ts';
import type { SpreadCurves } from '../studies/premium/choices.ts';
import type { VariantRow } from '../studies/premium/comparison.ts';
import type { PremiumDay } from '../studies/premium/days.ts';
import type { PhysicalSummary } from '../studies/premium/physical.ts';
import { VARIANTS } from '../studies/premium/predict.ts';
import type { RangeRow } from '../studies/premium/range.ts';
import type { PremiumRegression } from '../studies/premium/regressions.ts';
import { ESTIMATOR_TITLES } from '../studies/premium/triggers.ts';
import { type Column, figureColumn, unitScale } from './columns.ts';

export const PREMIUM_COLUMNS: Column<PremiumDay>[] = [
  { header: 'Date', value: ({ date }) => date },
  figureColumn('Names', 0, (day) => day.names),
  figureColumn('Default probability', 1, (day) => day.meanDefaultProbability, 'bp'),
  figureColumn("Index's", 1, (day) => day.indexDefaultProbability, 'bp'),
  figureColumn('Mean pairwise', 1, (day) => day.meanPairwiseCorrelation, '%'),
  figureColumn('Physical', 1, (day) => day.physical, '%'),
  figureColumn('Risk-neutral', 1, (day) => day.riskNeutral, '%'),
  figureColumn('Premium', 1, (day) => day.premium, '%'),
  figureColumn('Pricing error', 0, ({ fits }) => fits.riskNeutral.miss, '%'),
];

export const RANGE_COLUMNS: Column<RangeRow>[] = [
  { header: 'With', value: ({ label }) => label },
  figureColumn('Premium', 1, ({ premium }) => premium, '%'),
  figureColumn('Dates', 0, ({ dates }) => dates),
];

export const STRIKE_COLUMNS: Column<StrikeMean>[] = [
  { header: 'Strike', value: ({ detach }) => `${toPercent(detach)}%` },
  figureColumn('Base correlation', 1, ({ base }) => base, '%'),
  figureColumn('Premium', 1, ({ premium }) => premium, '%'),
  figureColumn('Days', 0, ({ days }) => days),
];

export function curveTable({ correlations, tranches }: SpreadCurves) {
  type Row = { label: string; spreads: number[] };
  const columns: Column<Row>[] = [
    { header: 'Correlation', value: ({ label }) => label },
    ...tranches.map(({ tranche }, i) => figureColumn<Row>(tranche, 1, ({ spreads }) => spreads[i], 'bp')),
  ];
  const rows = correlations.map((rho, i) => ({
    label: percentText(rho, 0),
    spreads: tranches.map(({ spreads }) => spreads[i]),
  }));
  return { columns, rows: [...rows, { label: 'Observed', spreads: tranches.map(({ observed }) => observed) }] };
}

export const VARIANT_MEASURES = [
  { part: 'mean', title: 'Mean spreads', unit: 'bp' },
  { part: 'absoluteError', title: 'Mean absolute errors', unit: 'bp' },
  { part: 'percentageError', title: 'Mean percentage errors', unit: '%' },
] as const;

const ROW_TITLES = { ...VARIANTS, fitted: 'At the risk-neutral correlation', observed: 'Observed' };

export function variantTable(all: VariantRow[], { part, unit }: (typeof VARIANT_MEASURES)[number]) {
  const columns: Column<VariantRow>[] = [
    { header: 'Variant', value: ({ variant }) => ROW_TITLES[variant] },
    ...all[0].tranches.map(({ tranche }, i) =>
      figureColumn<VariantRow>(tranche, 1, ({ tranches }) => tranches[i][part], unit),
    ),
  ];
  return { columns, rows: all.filter(({ variant }) => part === 'mean' || variant !== 'observed') };
}

interface SummaryRow {
  name: string;
  unit: string;
  summary: Summary;
}

const SUMMARY_HEADERS: Record<keyof Summary, string> = {
  mean: 'Mean',
  deviation: 'Deviation',
  least: 'Least',
  p5: '5%',
  p25: '25%',
  median: 'Median',
  p75: '75%',
  p95: '95%',
  most: 'Most',
};

export const SUMMARY_COLUMNS: Column<SummaryRow>[] = [
  { header: 'Quantity', value: ({ name, unit }) => `${name} (${unit})` },
  ...Object.entries(SUMMARY_HEADERS).map(([part, header]) =>
    figureColumn<SummaryRow>(header, 1, ({ summary, unit }) => summary[part as keyof Summary] * unitScale(unit)),
  ),
];

export const summaryRows = ({ losses, probabilities, correlations }: PhysicalSummary): SummaryRow[] => [
  { name: 'Loss given default, by day', unit: '%', summary: losses },
  { name: 'Default probability, by day', unit: 'bp', summary: probabilities.acrossDays },
  { name: 'Default probability, by name', unit: 'bp', summary: probabilities.acrossNames },
  ...correlations.flatMap(({ estimator, acrossDays, acrossNames }) => [
    { name: `${ESTIMATOR_TITLES[estimator]} correlation, by day`, unit: '%', summary: acrossDays },
    { name: `${ESTIMATOR_TITLES[estimator]} correlation, by pair`, unit: '%', summary: acrossNames },
  ]),
];

/** One row a coefficient, without the constants. */
export const coefficientRows = (regressions: PremiumRegression[]) =>
  regressions.flatMap((fit) =>
    fit.regressors.map((regressor, i) => ({ ...fit, regressor, ...fit.coefficients[i + 1], isFirst: i === 0 })),
  );

export const COEFFICIENT_COLUMNS: Column<ReturnType<typeof coefficientRows>[number]>[] = [
  { header: 'Table', value: ({ table, isFirst }) => (isFirst ? table : '') },
  {
    header: 'Of',
    value: ({ dependent, form, isFirst }) => (isFirst ? `${form === 'levels' ? '' : 'Δ '}${dependent}` : ''),
  },
  { header: 'On', value: ({ regressor, form }) => `${form === 'levels' ? '' : 'Δ '}${regressor}` },
  figureColumn('Coefficient', 3, ({ estimate }) => estimate),
  figureColumn('t', 1, ({ tRatio }) => tRatio),
  figureColumn('Adjusted R²', 2, ({ adjustedRSquared, isFirst }) => (isFirst ? adjustedRSquared : undefined)),
  figureColumn('Weeks', 0, ({ count, isFirst }) => (isFirst ? count : undefined)),
];
