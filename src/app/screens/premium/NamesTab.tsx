import { z } from 'zod';
import { textsOf } from '../../../market/remarks.ts';
import { ESTIMATOR_TITLES } from '../../../studies/premium/triggers.ts';
import { SUMMARY_COLUMNS, summaryRows } from '../../../tables/premiumResults.ts';
import { percentText } from '../../../market/units.ts';
import type { PanelOptions } from '../../../studies/premium/creditPanel.ts';
import { Chart } from '../../charts/Chart.tsx';
import { matrixChart } from '../../../charts/matrixChart.ts';
import { nthColour } from '../../../charts/palette.ts';
import { timeChart } from '../../../charts/timeChart.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { Slider } from '../../components/Slider.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import type { Study } from './study.ts';

const arrangement = z.object({ date: z.string().optional() });
const FIRST: z.infer<typeof arrangement> = {};

function MatrixOnDate({ study: { panel, options }, dates }: { study: Study; dates: string[] }) {
  const [{ date: wanted }, choose] = useArrangement('premium/names', arrangement, FIRST);
  const day = wanted !== undefined && dates.includes(wanted) ? dates.indexOf(wanted) : dates.length - 1;
  const matrix = useJob('physicalMatrix', { panel, date: dates[day], options });
  return (
    <>
      <div className="wide">
        <Slider
          label="Date of the matrix"
          value={day}
          text={dates[day]}
          range={[0, dates.length - 1, 1]}
          onChange={(value) => choose({ date: dates[value] })}
        />
      </div>
      <Results of={matrix}>
        {(found) => (
          <Chart
            title="Physical correlations"
            isWide
            height={440}
            spec={matrixChart(found, 'Name', 'Correlation')}
            caption={`Their mean is ${percentText(found.meanCorrelation, 1)}.`}
          />
        )}
      </Results>
    </>
  );
}

export function NamesTab({ study }: { study: Study }) {
  const options: PanelOptions = { ...study.options, estimator: undefined };
  return (
    <Results of={useJob('physicalSummary', { panel: study.panel, options })}>
      {(summary) => (
        <>
          <Chart
            title="Mean pairwise correlation"
            isWide
            spec={timeChart(
              summary.dates,
              { title: 'Correlation', unit: '%', includesZero: true },
              summary.correlations.map(({ estimator, daily }, i) => ({
                name: ESTIMATOR_TITLES[estimator],
                y: daily,
                colour: nthColour(i),
                variant: i,
              })),
            )}
          />
          <TablePanel
            title="Summary"
            isWide
            columns={SUMMARY_COLUMNS}
            rows={summaryRows(summary)}
            caption="By day: of the daily means across names. By name or pair: of each one's mean through time."
          />
          <MatrixOnDate study={study} dates={summary.dates} />
          <Notes notes={textsOf(summary.remarks)} />
        </>
      )}
    </Results>
  );
}
