import { z } from 'zod';
import { textsOf } from '../../../market/remarks.ts';
import { garchRemarks } from '../../../series/garch.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { diagnosticColumns, NAME_FIT_COLUMNS } from '../../../tables/dynamicsResults.ts';
import { fixed } from '../../../market/units.ts';
import { acrossNames } from '../../../series/diagnostics.ts';
import type { FittedName, NameFit } from '../../../series/nameFit.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { changeDynamics } from './DynamicsInputs.tsx';
import type { Source } from './useDynamics.ts';

function equationText({ arma, garch }: NameFit): string {
  if (!arma || !garch) return 'The residuals are taken as they are.';
  const list = (values: number[]) => values.map((value) => fixed(value, 3)).join(', ') || 'none';
  return `AR: ${list(arma.ar)}. MA: ${list(arma.ma)}. Intercept: ${arma.intercept?.toPrecision(3) ?? 'none'}. GARCH: omega ${garch.omega.toPrecision(3)}, alpha ${fixed(garch.alpha, 3)}, beta ${fixed(garch.beta, 3)}${garch.converged ? '' : ', not converged'}.`;
}

function NameCharts({
  source: { panel, calendar, options },
  name: { fit, residuals, detail },
}: {
  source: Source;
  name: FittedName;
}) {
  if (!detail || !calendar) return null;
  const x = calendar.rows.map((row) => panel.dates[row]);
  const dates = { title: 'Date', type: 'date' } as const;
  const isCds = options.kind === 'cds';
  const line = (name: string, values: Float64Array, colour: 'blue' | 'orange' | 'muted') => ({
    name,
    x,
    y: [...values],
    colour,
    variant: 5,
  });
  return (
    <>
      <Chart
        title={`${fit.name}, as used`}
        spec={{
          x: dates,
          y: isCds ? { title: 'Spread', unit: 'bp' } : { title: 'Value' },
          series: [line(fit.name, detail.values, 'blue')],
        }}
      />
      <Chart
        title="Daily changes and their volatility"
        spec={{
          x: dates,
          y: { title: 'Change', unit: isCds && !options.logDifferences ? 'bp' : '%' },
          series: [line('Change', detail.changes, 'muted'), line('GARCH deviation', detail.volatility, 'orange')],
        }}
      />
      <Chart
        title="Standardised residuals"
        isWide
        height={170}
        spec={{ x: dates, y: { title: 'Residual' }, series: [line('Residual', residuals, 'blue')] }}
        caption={[equationText(fit), ...(fit.garch ? textsOf(garchRemarks(fit.garch)) : [])].join(' ')}
      />
    </>
  );
}

const arrangement = z.object({
  title: z.string().optional(),
  name: z.string().optional(),
  subject: z.enum(['residuals', 'quotes', 'intensities']),
});
const FIRST: z.infer<typeof arrangement> = { subject: 'residuals' };

export function NamesTab({ workspace, sources }: { workspace: Workspace; sources: Source[] }) {
  const [{ title, name: wantedName, subject: wantedSubject }, choose] = useArrangement(
    'dynamics/names',
    arrangement,
    FIRST,
  );
  const source = sources.find((candidate) => candidate.title === title) ?? sources[0];
  const { panel, calendar, options, outcome } = source;
  const names = outcome.result?.names.map(({ name }) => name) ?? [];
  const name = names.find((candidate) => candidate === wantedName) ?? names.at(0);
  const detail = useJob(
    'fitNames',
    calendar && name !== undefined
      ? { series: panel.series.filter((series) => series.name === name), calendar, options, withDetail: true }
      : undefined,
  );

  const isCds = options.kind === 'cds';
  const subject = wantedSubject === 'intensities' && !isCds ? 'quotes' : wantedSubject;
  const columns = diagnosticColumns(
    { quotes: isCds ? 'bp' : options.kind === 'returns' ? '%' : undefined, intensities: '%', residuals: undefined }[
      subject
    ],
  );
  const subjects = [
    ['residuals', 'Residuals'],
    ['quotes', 'As quoted'],
    ...(isCds ? [['intensities', 'Intensities'] as const] : []),
  ] as const;
  return (
    <>
      <div className="buttons wide">
        <Select
          label="Panel"
          isLabelUnseen
          value={source.title}
          options={sources.map((each) => [each.title, each.file] as const)}
          onChange={(value) => choose({ title: value })}
        />
        {name !== undefined && (
          <Select
            label="Name shown"
            isLabelUnseen
            value={name}
            options={names}
            onChange={(value) => choose({ name: value })}
          />
        )}
        {name !== undefined && (
          <button onClick={() => changeDynamics({ excludeNames: [...workspace.dynamics.excludeNames, name] })}>
            Leave it out
          </button>
        )}
      </div>
      <Results of={detail}>{([fitted]) => 'fit' in fitted && <NameCharts source={source} name={fitted} />}</Results>
      <Results of={outcome}>
        {(result) => {
          const byName = result.names.flatMap((fit) =>
            fit.diagnostics[subject] ? { ...fit.diagnostics[subject], name: fit.name } : [],
          );
          return (
            <>
              <TablePanel
                title="Across names"
                isWide
                columns={columns.with(0, { ...columns[0], header: 'Statistic' })}
                rows={acrossNames(byName)}
                controls={
                  <Select
                    label="Statistics of"
                    isLabelUnseen
                    value={subject}
                    options={subjects}
                    onChange={(value) => choose({ subject: value })}
                  />
                }
                caption="Ljung-Box p-values are at 20 lags."
              />
              <TablePanel title="By name" isWide columns={columns} rows={byName} />
              <TablePanel
                title="Fits"
                isWide
                columns={NAME_FIT_COLUMNS}
                rows={result.names}
                caption="The last three columns count the values that were left out. Several ARMA orders often fit about as well, so read little into the one chosen."
              />
              {result.leftOut.length > 0 && (
                <TablePanel
                  title="Names left out"
                  isWide
                  columns={[
                    { header: 'Name', value: (row) => row.name },
                    { header: 'Why', value: ({ reason }) => reason },
                  ]}
                  rows={result.leftOut}
                />
              )}
            </>
          );
        }}
      </Results>
    </>
  );
}
