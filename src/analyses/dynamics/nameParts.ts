// The parts about the names of one panel.
import type { Colour } from '../../charts/palette.ts';
import type { Axis, ChartSpec } from '../../charts/spec.ts';
import { fixed } from '../../market/units.ts';
import { acrossNames } from '../../series/diagnostics.ts';
import type { Dynamics } from '../../series/dynamics.ts';
import { garchRemarks } from '../../series/garch.ts';
import type { NameFit } from '../../series/nameFit.ts';
import type { Column } from '../../tables/columns.ts';
import { diagnosticColumns, NAME_FIT_COLUMNS } from '../../tables/dynamicsResults.ts';
import { chart, table } from '../core/parts.ts';
import type { Draw } from '../core/record.ts';
import { spanOf } from './inputs.ts';
import type { DynamicsChoices } from './options.ts';
import type { PanelToFit } from './panels.ts';
import type { DynamicsResult, FittedPanel } from './result.ts';

type Subject = DynamicsChoices['subject'];

const LEFT_OUT_COLUMNS: Column<Dynamics['leftOut'][number]>[] = [
  { header: 'Name', value: ({ name }) => name },
  { header: 'Why', value: ({ reason }) => reason },
];

function equationText({ arma, garch }: NameFit): string {
  if (!arma || !garch) return 'The residuals are taken as they are.';
  const list = (values: number[]) => values.map((value) => fixed(value, 3)).join(', ') || 'none';
  return `AR: ${list(arma.ar)}. MA: ${list(arma.ma)}. Intercept: ${arma.intercept?.toPrecision(3) ?? 'none'}. GARCH: omega ${garch.omega.toPrecision(3)}, alpha ${fixed(garch.alpha, 3)}, beta ${fixed(garch.beta, 3)}${garch.converged ? '' : ', not converged'}.`;
}

const daily = (dates: string[], y: Axis, ...lines: [name: string, Float64Array, Colour][]): ChartSpec => ({
  x: { title: 'Date', type: 'date' },
  y,
  series: lines.map(([name, values, colour]) => ({ name, x: dates, y: [...values], colour, variant: 5 })),
});

/** Only spreads have intensities. */
export const subjectInUse = ({ options }: PanelToFit, subject: Subject): Subject =>
  subject === 'intensities' && options.kind !== 'cds' ? 'quotes' : subject;

function diagnosticsOf(shown: FittedPanel, wanted: Subject) {
  const subject = subjectInUse(shown, wanted);
  const { kind } = shown.options;
  const ofQuotes = kind === 'cds' ? 'bp' : kind === 'returns' ? '%' : undefined;
  return {
    columns: diagnosticColumns({ quotes: ofQuotes, intensities: '%', residuals: undefined }[subject]),
    rows: shown.fit.names.flatMap(({ name, diagnostics }) =>
      diagnostics[subject] ? { ...diagnostics[subject], name } : [],
    ),
  };
}

const wide = (shown: PanelToFit, caption?: string) => ({ asOf: spanOf([shown]), isWide: true, caption });

export const NAME_PARTS: Record<string, Draw<DynamicsResult, DynamicsChoices>> = {
  'name-values'({ shown, oneName }) {
    if (!shown || !oneName) return undefined;
    const { dates, fit, values, remarks } = oneName;
    const axis = shown.options.kind === 'cds' ? { title: 'Spread', unit: 'bp' } : { title: 'Value' };
    const spec = daily(dates, axis, [fit.name, values, 'blue']);
    return chart(`${fit.name}, as used`, spec, { asOf: spanOf([shown]), remarks });
  },

  'name-changes'({ shown, oneName }) {
    if (!shown || !oneName) return undefined;
    const { dates, fit, changes, volatility, remarks } = oneName;
    const { kind, logDifferences } = shown.options;
    const axis = { title: 'Change', unit: kind === 'cds' && !logDifferences ? 'bp' : '%' };
    const spec = daily(dates, axis, ['Change', changes, 'muted'], ['GARCH deviation', volatility, 'orange']);
    return chart('Daily changes and their volatility', spec, { asOf: `${fit.name} in ${spanOf([shown])}`, remarks });
  },

  'name-residuals'({ shown, oneName }) {
    if (!shown || !oneName) return undefined;
    const { dates, fit, residuals, remarks } = oneName;
    return chart('Standardised residuals', daily(dates, { title: 'Residual' }, ['Residual', residuals, 'blue']), {
      ...wide(shown, equationText(fit)),
      asOf: `${fit.name} in ${spanOf([shown])}`,
      height: 170,
      remarks: [...remarks, ...(fit.garch ? garchRemarks(fit.garch) : [])],
    });
  },

  'across-names'({ shown }, { subject }) {
    if (!shown) return undefined;
    const { columns, rows } = diagnosticsOf(shown, subject);
    const headed = columns.with(0, { ...columns[0], header: 'Statistic' });
    return table('Across names', headed, acrossNames(rows), wide(shown, 'Ljung-Box p-values are at 20 lags.'));
  },

  'by-name'({ shown }, { subject }) {
    if (!shown) return undefined;
    const { columns, rows } = diagnosticsOf(shown, subject);
    return table('By name', columns, rows, wide(shown));
  },

  fits({ shown }) {
    const caption =
      'The last three columns count the values that were left out. Several ARMA orders often fit about as well, so read little into the one chosen.';
    return shown && table('Fits', NAME_FIT_COLUMNS, shown.fit.names, wide(shown, caption));
  },

  'left-out': ({ shown }) =>
    shown && shown.fit.leftOut.length > 0 && table('Names left out', LEFT_OUT_COLUMNS, shown.fit.leftOut, wide(shown)),
};
