import { z } from 'zod';
import type { JobResult } from '../../../../workers/jobs.ts';
import { dialsOf } from '../../../copulas/implied/dials.ts';
import { spreadColumn } from '../../../tables/results.ts';
import { inMarket } from '../../../market/days/marketOn.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Gathered } from '../../components/Arrival.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { Slider } from '../../components/Slider.tsx';
import type { TableColumn } from '../../components/Table.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { arrived, useJobs } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { historyOf, impliedInput } from '../../../workspace/market.ts';
import { isSample } from '../../../workspace/sources.ts';
import { ImpliedFrame, type TabProps } from './ImpliedFrame.tsx';

type Day = JobResult<'impliedBoard'>;

const COLUMNS: TableColumn<Day>[] = [
  { header: 'Date', value: ({ date }) => date },
  { header: 'Family', value: ({ family }) => family },
  { header: 'Fit', value: ({ exact, summary }) => (exact ? 'exact' : summary) },
  spreadColumn('Index basis', ({ indexBasis }) => indexBasis),
  { header: 'Catastrophe', unit: '%', digits: 2, value: ({ board }) => dialsOf(board, board.market).tail },
  { header: 'Pairwise correlation', unit: '%', digits: 1, value: ({ pairwiseCorrelation }) => pairwiseCorrelation },
];

const arrangement = z.object({ date: z.string().optional() });
const FIRST: z.infer<typeof arrangement> = {};

export function DatesTab(tab: TabProps) {
  const { workspace, set, fit } = tab;
  const { sets } = historyOf(workspace, set, isSample);
  const [{ date: wanted }, choose] = useArrangement('implied/dates', arrangement, FIRST);
  const at = sets.indexOf(sets.find(({ date }) => date === wanted) ?? set);
  const onGrid = arrived([fit]).at(0)?.board.hazards.slice(0, workspace.implied.scenarios);
  const outcomes = useJobs(
    'impliedBoard',
    onGrid ? sets.map((day) => inMarket(impliedInput(workspace, day), { onGrid })) : [],
  );
  const days = arrived(outcomes);
  const hazards = days.reduce<number[]>(
    (longest, { board }) => (board.hazards.length > longest.length ? board.hazards : longest),
    [],
  );
  const scenarios = [...hazards.keys()];
  const labels = hazards.map((hazard) => (hazard * 100).toPrecision(4));
  const hazardAxis = { title: 'Hazard rate', unit: '%', type: 'category', mostTicks: 10 } as const;
  const shown = days.find(({ date }) => date === sets[at].date);

  return (
    <ImpliedFrame
      {...tab}
      inputs={
        <Slider
          label="Date shown"
          text={sets[at].date}
          value={at}
          range={[0, sets.length - 1, 1]}
          onChange={(value) => choose({ date: sets[value].date })}
        />
      }
    >
      {sets.length < 2 && (
        <p className="notes warning wide">
          There is one date of {set.index} {set.tenor}. Load a file with more, and each is fitted on this grid.
        </p>
      )}
      <Notes notes={outcomes.flatMap(({ error }, i) => (error ? `${sets[i].date}: ${error}` : []))} isWarning />
      {!onGrid && <Results of={{ ...fit, result: undefined }} />}
      <Gathered of={outcomes} noun="dates">
        {days.length === 0 ? (
          outcomes.some(({ isWorking }) => isWorking) && (
            <p className="empty wide" aria-busy>
              Working…
            </p>
          )
        ) : (
          <>
            {days.length > 1 && (
              <Chart
                title="The distribution through time"
                isWide
                height={300}
                spec={{
                  x: { title: 'Date', type: 'category' },
                  y: hazardAxis,
                  heatMap: {
                    x: days.map(({ date }) => date),
                    y: labels,
                    z: scenarios.map((k) => days.map(({ board }) => board.market[k] ?? 0)),
                    scale: { title: 'Probability', unit: '%' },
                    favoursSmall: true,
                  },
                  marks: shown ? [{ from: shown.date, colour: 'red' }] : [],
                }}
                caption={`Every date is fitted on the grid of ${set.date}.`}
              />
            )}
            <Chart
              title={`The distribution on ${sets[at].date}`}
              isWide
              height={190}
              spec={{
                x: hazardAxis,
                y: { title: 'Probability', unit: '%' },
                series: [
                  { name: sets[at].date, x: labels, y: shown?.board.market ?? [], colour: 'blue', style: 'bars' },
                ],
              }}
            />
            <TablePanel title="Fits by date" isWide columns={COLUMNS} rows={days} />
          </>
        )}
      </Gathered>
    </ImpliedFrame>
  );
}
