import { z } from 'zod';
import { USUAL_BARRIERS } from '../../../events/equity/barriers.ts';
import { QUALITY_MEASURES, type ByQuality, type Subset } from '../../../events/equity/quality.ts';
import { textsOf } from '../../../market/remarks.ts';
import { groupBy } from '../../../math/arrays.ts';
import { QUALITY_COLUMNS, SUBSET_NAMES } from '../../../tables/eventResults.ts';
import { Chart } from '../../charts/Chart.tsx';
import { nthColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import type { Prices } from './source.ts';
import { sweepChart } from './sweepChart.ts';
const arrangement = z.object({ qualityBy: z.optional(z.enum(QUALITY_MEASURES)) });
const FIRST: z.infer<typeof arrangement> = {};

const nameOf = ({ subset }: { subset: Subset }) => SUBSET_NAMES[subset];

const tauChart = ({ concordance }: ByQuality): ChartSpec => ({
  x: { title: 'Cohort', type: 'category', mostTicks: 12 },
  y: { title: 'Plain tau' },
  series: [...groupBy(concordance, nameOf)].map(([name, own], i) => ({
    name,
    x: own.map(({ period }) => period),
    y: own.map(({ tau }) => tau),
    colour: i === 0 ? 'ink' : nthColour(0),
  })),
});

export function QualityTab({ prices: { study } }: { prices: Prices }) {
  const [{ qualityBy }, choose] = useArrangement('events/quality', arrangement, FIRST);
  const outcome = useJob('byQuality', { ...study, barriers: USUAL_BARRIERS, options: { ...study.options, qualityBy } });
  return (
    <>
      <div className="buttons wide">
        <Select
          label="Split firms by"
          value={qualityBy}
          options={[
            [undefined, 'Rating, if they have one'],
            ['rating', 'Rating'],
            ['volatility', 'Volatility'],
          ]}
          onChange={(measure) => choose({ qualityBy: measure })}
        />
      </div>
      <Results of={outcome}>
        {(found) => (
          <MoreFooters lines={[`Firms split by ${found.qualityBy}`, ...textsOf(found.remarks)]}>
            <Notes notes={textsOf(found.remarks)} />
            <Chart
              title="Event correlation by quality"
              height={280}
              spec={sweepChart(found.correlations, nameOf, 'Event')}
              caption="Solid lines are means within groups, and dashed ones between them."
            />
            <Chart
              title="Asset correlation by quality"
              height={280}
              spec={sweepChart(found.correlations, nameOf)}
              caption="Both are by the joint default estimator."
            />
            {found.concordance.length > 0 && (
              <Chart
                title="Kendall's tau by quality"
                isWide
                height={250}
                spec={tauChart(found)}
                caption="Between each firm's default and its equity event. Plain tau is near 1 wherever both are rare."
              />
            )}
            <TablePanel title="Correlation by quality" isWide columns={QUALITY_COLUMNS} rows={found.correlations} />
          </MoreFooters>
        )}
      </Results>
    </>
  );
}
