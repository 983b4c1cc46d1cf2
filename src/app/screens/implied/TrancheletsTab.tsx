import { z } from 'zod';
import { textsOf } from '../../../market/remarks.ts';
import { TRANCHELET_COLUMNS } from '../../../tables/impliedResults.ts';
import type { Tranchelet } from '../../../tranches/implied/comparisons.ts';
import { Chart } from '../../charts/Chart.tsx';
import type { ChartSpec } from '../../../charts/spec.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { impliedInput } from '../../../workspace/market.ts';
import { ImpliedFrame, type TabProps } from './ImpliedFrame.tsx';

type Shown = z.infer<typeof arrangement>['shown'];

function trancheletChart(rows: Tranchelet[], shown: Shown): ChartSpec {
  const x = rows.map(({ detach }) => detach);
  const valuesOf = (method: keyof Tranchelet['spreads']) => rows.map((row) => row[shown][method]);
  const breaches = rows.flatMap((row) => row.breaches.map((method) => ({ x: row.detach, y: row[shown][method] })));
  const isPositive = rows.every(({ spreads }) => Object.values(spreads).every((spread) => (spread ?? 1) > 1e-6));
  return {
    x: { title: 'Detachment of a tranche 1% wide', unit: '%' },
    y:
      shown === 'spreads'
        ? { title: 'Par spread', unit: 'bp', type: isPositive ? 'log' : 'linear' }
        : { title: 'Compound correlation', unit: '%' },
    series: [
      { name: 'Bounds', x, y: valuesOf('high'), lower: valuesOf('low'), colour: 'blue' },
      { name: 'Implied copula', x, y: valuesOf('implied'), colour: 'blue' },
      { name: 'Linear base correlation', x, y: valuesOf('linear'), colour: 'orange', variant: 1 },
      { name: 'Spline base correlation', x, y: valuesOf('spline'), colour: 'green', variant: 2 },
      {
        name: 'Outside the bounds',
        x: breaches.map((point) => point.x),
        y: breaches.map(({ y }) => y),
        colour: 'red',
        style: 'markers',
        variant: 4,
      },
    ],
  };
}

const arrangement = z.object({ shown: z.enum(['spreads', 'correlations']) });
const FIRST: z.infer<typeof arrangement> = { shown: 'spreads' };

export function TrancheletsTab(tab: TabProps) {
  const [{ shown }, choose] = useArrangement('implied/tranchelets', arrangement, FIRST);
  const outcome = useJob('tranchelets', impliedInput(tab.workspace, tab.set));
  return (
    <ImpliedFrame {...tab}>
      <Results of={outcome}>
        {({ tranchelets, remarks }) => {
          const [linear, spline] = (['linear', 'spline'] as const).map(
            (method) => tranchelets.filter(({ breaches }) => breaches.includes(method)).length,
          );
          return (
            <>
              <p className="headline wide">
                Of {tranchelets.length} tranchelets, linear base correlation prices {linear} outside the bounds, and the
                spline {spline}.
              </p>
              <Notes notes={textsOf(remarks)} isWarning />
              <Chart
                title="Tranchelets"
                isWide
                height={320}
                spec={trancheletChart(tranchelets, shown)}
                controls={
                  <Select
                    label="Shown as"
                    isLabelUnseen
                    value={shown}
                    options={[
                      ['spreads', 'Spreads'],
                      ['correlations', 'Compound correlations'],
                    ]}
                    onChange={(value) => choose({ shown: value })}
                  />
                }
              />
              <TablePanel title="Tranchelet spreads" isWide columns={TRANCHELET_COLUMNS} rows={tranchelets} />
            </>
          );
        }}
      </Results>
    </ImpliedFrame>
  );
}
