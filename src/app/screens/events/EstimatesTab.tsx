import { withParameters } from '../../../analyses/core/parameters.ts';
import simulate from '../../../analyses/simulate/analysis.ts';
import { z } from 'zod';
import { estimatorOptionsOf, estimatorsFor, type EventCorrelations } from '../../../events/estimate.ts';
import { namesMatrix } from '../../../events/namesMatrix.ts';
import { type EventHistory, hasCounts, ratesOf } from '../../../events/history.ts';
import { textsOf } from '../../../market/remarks.ts';
import { toPercent } from '../../../market/units.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import {
  clusteringSentence,
  comparisonTable,
  estimateSentence,
  ESTIMATOR_NAMES,
  estimatorRemarks,
  MATRICES,
} from '../../../tables/eventResults.ts';
import { INDEX_NAMES } from '../../../market/assumptions.ts';
import { survivors } from '../../../market/buildPool.ts';
import { tabulate } from '../../../math/arrays.ts';
import { Chart } from '../../charts/Chart.tsx';
import { matrixChart } from '../../../charts/matrixChart.ts';
import { nthColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { merge } from '../../importing/merge.ts';
import { together, useJobs } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { goTo } from '../../store/route.ts';
import { marketOnTop } from '../../../workspace/market.ts';
import { attempt, notify } from '../../store/notices.ts';
import { edit } from '../../store/workspace.ts';
import { cohortsFileOf, pricesOf } from './source.ts';
import { WithCounts } from './WithCounts.tsx';

async function sendToSimulate(workspace: Workspace, found: EventCorrelations): Promise<void> {
  const { pool, terms } = marketOnTop(workspace) ?? {};
  const matrix = namesMatrix(
    found,
    pool ? survivors(pool.names) : tabulate(terms?.survivors ?? INDEX_NAMES, () => ({})),
  );
  const source = `${ESTIMATOR_NAMES[found.estimator]} matrix of ${cohortsFileOf(workspace)?.name ?? pricesOf(workspace)?.file}`;
  edit((before) => {
    const { files } = merge(before, [{ source, data: { kind: 'matrix', matrix } }]).workspace;
    return {
      files,
      ...withParameters(simulate, before, { model: 'matrix', matrix: files.at(-1)?.name, factors: undefined }),
    };
  });
  notify({
    text: `The groups' correlations are spread over ${matrix.names.length} names, by their sectors if those match, and otherwise in order.`,
  });
  goTo('simulate');
}

const ratesChart = ({ periods, groups }: EventHistory): ChartSpec => ({
  x: { title: 'Cohort', type: 'category', mostTicks: 12 },
  y: { title: 'Event rate', unit: '%', includesZero: true },
  series: groups.map((group, i) => ({
    name: group.name,
    x: periods,
    y: ratesOf(group),
    colour: nthColour(i),
    variant: Math.floor(i / 6),
  })),
});

const arrangement = z.object({ matrix: z.enum(['asset', 'event', 'joint']) });
const FIRST: z.infer<typeof arrangement> = { matrix: 'asset' };

function Estimates({ workspace, counts }: { workspace: Workspace; counts: EventHistory }) {
  const [{ matrix: shown }, choose] = useArrangement('events/estimates', arrangement, FIRST);
  const options = estimatorOptionsOf(workspace.events);
  const estimators = estimatorsFor(counts);
  const outcomes = useJobs(
    'estimateEvents',
    estimators.map((estimator) => ({ counts, options: { ...options, estimator } })),
  );
  const all = together(outcomes);
  const event = cohortsFileOf(workspace)
    ? 'defaults'
    : `sees its shares fall to ${toPercent(workspace.events.barrier)}% of their starting price`;
  const { part, title, digits } = MATRICES[shown];
  return (
    <Results
      of={{
        ...outcomes[Math.max(estimators.indexOf(workspace.events.estimator), 0)],
        isWorking: all.isWorking,
        isCancelled: all.isCancelled,
      }}
    >
      {(found) => (
        <>
          <p className="headline wide">
            {clusteringSentence(found, event) ?? 'These counts do not say whether firms fail together.'}
          </p>
          <p className="wide">
            {estimateSentence(found)}{' '}
            <button onClick={() => attempt(() => sendToSimulate(workspace, found))}>Send to Simulate</button>
          </p>
          <Notes
            notes={textsOf(estimatorRemarks((all.result ?? []).filter(({ converged }) => !converged)))}
            isWarning
          />
          {found.groups.length > 1 && (
            <Chart
              title="By group"
              isWide
              height={Math.min(130 + 22 * found.groups.length, 560)}
              controls={
                <Select
                  label="Matrix"
                  isLabelUnseen
                  value={shown}
                  options={(['asset', 'event', 'joint'] as const).map((key) => [key, MATRICES[key].title] as const)}
                  onChange={(value) => choose({ matrix: value })}
                />
              }
              spec={matrixChart({ names: found.groups.map(({ name }) => name), rows: found[part] }, 'Group', title, {
                hasDiagonal: true,
                digits,
              })}
            />
          )}
          <TablePanel
            title={hasCounts(counts) ? 'The three estimators' : 'The asymptotic estimator'}
            isWide
            {...comparisonTable(all.result ?? [found])}
            caption={
              hasCounts(counts)
                ? "The probability, the event correlation and the asset correlation by pairs are the joint default estimator's."
                : undefined
            }
          />
          <Notes notes={textsOf(estimatorRemarks((all.result ?? []).filter(({ converged }) => converged)))} />
          <Chart title="Event rates" isWide height={280} spec={ratesChart(counts)} />
        </>
      )}
    </Results>
  );
}

export const EstimatesTab = ({ workspace }: { workspace: Workspace }) => (
  <WithCounts workspace={workspace}>{(counts) => <Estimates workspace={workspace} counts={counts} />}</WithCounts>
);
