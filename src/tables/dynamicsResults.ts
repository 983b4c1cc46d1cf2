import { percentText } from '../market/units.ts';
import { mean } from '../math/statistics.ts';
import type { ComovementRow } from '../series/comovement.ts';
import type { Diagnostics } from '../series/diagnostics.ts';
import type { Dynamics } from '../series/dynamics.ts';
import type { MeanLevel } from '../series/meanLevels.ts';
import type { NameFit } from '../series/nameFit.ts';
import { type Column, figureColumn, yesOrNo } from './columns.ts';

export const DECO_COLUMNS: Column<Dynamics>[] = [
  ...(['omega', 'alpha', 'beta'] as const).flatMap((part) => [
    figureColumn<Dynamics>(part, 5, (fit) => fit[part]),
    figureColumn<Dynamics>('±', 5, ({ standardErrors }) => standardErrors?.[part] ?? 'none'),
  ]),
  figureColumn('alpha + beta', 4, ({ alpha, beta }) => alpha + beta),
  figureColumn('Names', 0, ({ names }) => names.length),
  figureColumn('Days', 0, ({ path }) => path.length),
  { header: 'Converged', value: ({ converged }) => yesOrNo(converged) },
];

export const PATH_COLUMNS: Column<Dynamics['path'][number]>[] = [
  { header: 'Date', value: ({ date }) => date },
  { header: 'Correlation', unit: '%', digits: 2, value: ({ correlation }) => correlation },
  figureColumn('Names', 0, ({ names }) => names),
];

export const YEAR_COLUMNS: Column<Dynamics['years'][number]>[] = [
  { header: 'Year', value: ({ year }) => String(year) },
  { header: 'Mean correlation', unit: '%', digits: 1, value: ({ correlation }) => correlation },
];

export const NAME_FIT_COLUMNS: Column<NameFit>[] = [
  { header: 'Name', value: ({ name }) => name },
  figureColumn('Days', 0, ({ observations }) => observations),
  {
    header: 'ARMA',
    value: ({ arma }) => arma && `(${arma.ar.length}, ${arma.ma.length})${arma.intercept === undefined ? '' : ' + c'}`,
  },
  figureColumn('alpha', 3, ({ garch }) => garch?.alpha),
  figureColumn('beta', 3, ({ garch }) => garch?.beta),
  { header: 'Converged', value: ({ arma, garch }) => yesOrNo(arma?.converged && garch?.converged) },
  figureColumn('Zeros', 0, ({ leftOut }) => leftOut.zeros),
  figureColumn('Stale', 0, ({ leftOut }) => leftOut.stale),
  figureColumn('Spikes', 0, ({ leftOut }) => leftOut.spikes),
];

type NamedDiagnostics = Diagnostics & { name: string };

export const diagnosticColumns = (unit?: string): Column<NamedDiagnostics>[] => [
  { header: 'Name', value: ({ name }) => name },
  { header: 'Mean', unit, digits: 2, value: ({ mean }) => mean },
  { header: 'Deviation', unit, digits: 2, value: ({ deviation }) => deviation },
  figureColumn('Skewness', 2, ({ skewness }) => skewness),
  figureColumn('Kurtosis', 2, ({ kurtosis }) => kurtosis),
  figureColumn('Autocorrelation', 3, ({ autocorrelation }) => autocorrelation),
  figureColumn('Ljung-Box p', 3, ({ ljungBox }) => ljungBox),
  figureColumn('Of absolute values', 3, ({ ljungBoxAbsolute }) => ljungBoxAbsolute),
];

export const MEAN_LEVEL_COLUMNS: Column<MeanLevel>[] = [
  { header: 'Date', value: ({ date }) => date },
  figureColumn('Mean spread', 1, ({ spread }) => spread, 'bp'),
  figureColumn('Mean intensity', 3, ({ intensity }) => intensity, '%'),
  figureColumn('Names', 0, ({ names }) => names),
];

/** Christoffersen et al.'s table 8, whose first rows are these DECO paths. */
export const comovementColumns = (decos: { name: string }[]): Column<ComovementRow>[] => [
  { header: 'Path', value: ({ name }) => name },
  ...decos.map(({ name }, i) =>
    figureColumn<ComovementRow>(`With ${name}`, 2, ({ correlations }) => correlations[i] ?? 'too few dates'),
  ),
  figureColumn('Mean', 1, ({ mean }) => mean, '%'),
  figureColumn('Deviation', 1, ({ deviation }) => deviation, '%'),
  figureColumn('Skewness', 2, ({ skewness }) => skewness),
  figureColumn('Kurtosis', 2, ({ kurtosis }) => kurtosis),
  figureColumn('Dates', 0, ({ count }) => count),
];

/** A path in words that need no model. */
export function pathSentence(subject: string, { path, converged }: Dynamics): string {
  if (!converged) return `For ${subject} the fit failed.`;
  const last = path[path.length - 1];
  const peak = path.reduce((best, point) => (point.correlation > best.correlation ? point : best));
  const [now, usual, most] = [last.correlation, mean(path.map(({ correlation }) => correlation)), peak.correlation].map(
    (value) => percentText(value, 0),
  );
  return `The correlation of ${subject} is ${now} on ${last.date}, against ${usual} on average and a peak of ${most} on ${peak.date}.`;
}
