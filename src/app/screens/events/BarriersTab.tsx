import { USUAL_BARRIERS, USUAL_HORIZONS } from '../../../events/equity/barriers.ts';
import { EVENT_ESTIMATORS } from '../../../events/estimate.ts';
import { isWarning, textsOf } from '../../../market/remarks.ts';
import { ESTIMATOR_NAMES, FREQUENCY_COLUMNS, SWEEP_COLUMNS, type SweepRow } from '../../../tables/eventResults.ts';
import { counted } from '../../../market/units.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Gathered } from '../../components/Arrival.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { arrived, useJobs } from '../../jobs/useJob.ts';
import type { Prices } from './source.ts';
import { sweepChart } from './sweepChart.ts';

export function BarriersTab({ prices: { study } }: { prices: Prices }) {
  const { data, options } = study;
  const byHorizon = useJobs(
    'barrierEvents',
    USUAL_HORIZONS.map((horizon) => ({ data, barriers: USUAL_BARRIERS, options: { ...options, horizon } })),
  );
  // Every estimator at the chosen horizon, and the chosen estimator at every horizon.
  const cases = EVENT_ESTIMATORS.flatMap((estimator) =>
    USUAL_HORIZONS.flatMap((horizon, i) =>
      horizon === options.horizon || estimator === options.estimator
        ? arrived([byHorizon[i]]).flatMap(({ barriers }) =>
            barriers.map(({ barrier, counts }) => ({ estimator, horizon, barrier, counts })),
          )
        : [],
    ),
  );
  const estimates = useJobs(
    'estimateEvents',
    byHorizon.some(({ isWorking }) => isWorking)
      ? []
      : cases.map(({ counts, estimator }) => ({ counts, options: { ...options, horizon: undefined, estimator } })),
  );
  const rows = estimates.flatMap((outcome, i) => arrived([outcome]).map((found) => ({ ...cases[i], ...found })));
  const ofEstimator = rows.filter(({ estimator }) => estimator === options.estimator);
  const horizonOf = ({ horizon }: SweepRow) => counted(horizon, 'year');
  return (
    <Results of={byHorizon[Math.max(USUAL_HORIZONS.indexOf(options.horizon ?? 1), 0)]}>
      {({ barriers, remarks }) => (
        <Gathered of={[...byHorizon, ...estimates]} noun="horizons and estimates">
          <Notes notes={textsOf(remarks.filter(isWarning))} isWarning />
          <Chart
            title="By estimator"
            isWide
            height={290}
            spec={sweepChart(
              rows.filter(({ horizon }) => horizon === options.horizon),
              ({ estimator }) => ESTIMATOR_NAMES[estimator],
            )}
            caption="Solid lines are means within groups, and dashed ones between them."
          />
          <Chart title="By horizon" spec={sweepChart(ofEstimator, horizonOf)} />
          <Chart title="Event correlation" spec={sweepChart(ofEstimator, horizonOf, 'Event')} />
          <TablePanel title="Event frequencies" isWide columns={FREQUENCY_COLUMNS} rows={barriers} />
          <TablePanel title="Correlation by barrier" isWide columns={SWEEP_COLUMNS} rows={rows} />
          <Notes
            notes={[
              ...textsOf(remarks.filter((remark) => !isWarning(remark))),
              ...byHorizon.flatMap(({ error }) => error ?? []),
            ]}
          />
        </Gathered>
      )}
    </Results>
  );
}
