import { estimatorOptionsOf, EVENT_ESTIMATORS } from '../../../events/estimate.ts';
import { biasOf, drawJobs, intervalsOf } from '../../../events/resample.ts';
import { type EventHistory, hasCounts, needsCounts } from '../../../events/history.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { BIAS_COLUMNS, ESTIMATOR_NAMES, INTERVAL_COLUMNS } from '../../../tables/eventResults.ts';
import { unique } from '../../../math/arrays.ts';
import { Chart } from '../../charts/Chart.tsx';
import { nthColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import { Arrival } from '../../components/Arrival.tsx';
import { Results } from '../../components/Results.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import { useChunks } from '../../jobs/useChunks.ts';
import { useJob } from '../../jobs/useJob.ts';
import { WithCounts } from './WithCounts.tsx';

interface Props {
  workspace: Workspace;
  counts: EventHistory;
}

const SEED = 1;

function Intervals({ workspace, counts }: Props) {
  const { draws } = workspace.events;
  const chosen = estimatorOptionsOf(workspace.events);
  const options = hasCounts(counts) ? chosen : { ...chosen, estimator: undefined };
  const estimate = useJob('estimateEvents', { counts, options });
  const drawn = useChunks('bootstrap', drawJobs(counts, options, draws, SEED));
  return (
    <MoreFooters lines={[`Bootstrap: ${draws} draws, seed ${SEED}`]}>
      <Arrival of={drawn} total={draws} noun="draws">
        <Results of={estimate}>
          {(found) => {
            const rows = intervalsOf(found, drawn.items);
            const spec: ChartSpec = {
              x: { title: 'Group', type: 'category' },
              y: { title: 'Asset correlation', unit: '%', includesZero: true },
              series: [
                {
                  name: 'Estimate',
                  colour: 'blue',
                  style: 'markers',
                  x: rows.map(({ name }) => name),
                  y: rows.map((row) => row.estimate),
                  whiskers: rows.map(({ low, high }) => [low, high]),
                },
              ],
            };
            return (
              <>
                <Chart title="Estimates and their 90% intervals" isWide height={300} spec={spec} />
                <TablePanel
                  title="Bootstrap intervals"
                  isWide
                  columns={INTERVAL_COLUMNS}
                  rows={rows}
                  caption="From the 5% to the 95% point, over histories whose periods are drawn from yours. A draw that identifies nothing for a group does not count for it."
                />
              </>
            );
          }}
        </Results>
      </Arrival>
    </MoreFooters>
  );
}

function Bias({ workspace, counts }: Props) {
  const { draws } = workspace.events;
  const trials = useChunks(
    'biasTrials',
    drawJobs(counts, { ...estimatorOptionsOf(workspace.events), estimator: undefined }, draws, SEED),
  );
  const rows = biasOf(trials.items);
  const chart = (part: 'within' | 'between'): ChartSpec => {
    const x = unique(rows.map((row) => row[part].planted));
    return {
      x: { title: 'True correlation', unit: '%', includesZero: true },
      y: { title: 'Mean found', unit: '%', includesZero: true },
      series: [
        { name: 'No bias', x: [0, ...x], y: [0, ...x], colour: 'muted', variant: 2, isUnlisted: true },
        ...EVENT_ESTIMATORS.map((name, i) => ({
          name: ESTIMATOR_NAMES[name],
          x,
          y: rows.filter(({ estimator }) => estimator === name).map((row) => row[part].mean),
          colour: nthColour(i),
          style: 'dotted-line' as const,
        })),
      ],
    };
  };
  const isGrouped = counts.groups.length > 1;
  return (
    <MoreFooters lines={[`Simulation: ${draws} histories, seed ${SEED}`]}>
      <Arrival of={trials} total={draws} noun="simulated histories">
        <Chart title="Within groups" isWide={!isGrouped} height={280} spec={chart('within')} />
        {isGrouped && <Chart title="Between groups" height={280} spec={chart('between')} />}
        <TablePanel
          title="Bias at your sample size"
          isWide
          columns={BIAS_COLUMNS}
          rows={rows}
          caption="Simulated histories with your periods, cohort sizes and event rates, and known correlations."
        />
      </Arrival>
    </MoreFooters>
  );
}

export const IntervalsTab = ({ workspace }: { workspace: Workspace }) => (
  <WithCounts workspace={workspace}>{(counts) => <Intervals workspace={workspace} counts={counts} />}</WithCounts>
);

export const BiasTab = ({ workspace }: { workspace: Workspace }) => (
  <WithCounts workspace={workspace}>
    {(counts) =>
      hasCounts(counts) ? (
        <Bias workspace={workspace} counts={counts} />
      ) : (
        <p className="empty">{needsCounts('The bias study')}</p>
      )
    }
  </WithCounts>
);
