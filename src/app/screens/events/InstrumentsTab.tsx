import { USUAL_BARRIERS } from '../../../events/equity/barriers.ts';
import { instrumentRemarks, type InstrumentPair } from '../../../events/equity/instruments.ts';
import { textsOf } from '../../../market/remarks.ts';
import { groupBy } from '../../../math/arrays.ts';
import { INSTRUMENT_COLUMNS, instrumentName } from '../../../tables/eventResults.ts';
import { Chart } from '../../charts/Chart.tsx';
import { nthColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useJob } from '../../jobs/useJob.ts';
import type { Prices } from './source.ts';

/** With more lines than these, the chart cannot be read. The table has them all. */
const DRAWN = [null, 0.1, 0.3, 0.5, 0.7, 0.9];

const pairsChart = (pairs: InstrumentPair[], part: 'intra' | 'inter'): ChartSpec => ({
  x: { title: 'Barrier of the other EDS', unit: '%' },
  y: { title: 'Asset correlation', unit: '%', includesZero: true },
  series: [
    ...groupBy(
      pairs.filter(({ first }) => DRAWN.includes(first)),
      instrumentName,
    ),
  ].map(([name, own]) => ({
    name,
    x: own.map(({ barrier }) => barrier),
    y: own.map((pair) => pair[part]),
    colour: own[0].first === null ? 'ink' : nthColour(DRAWN.indexOf(own[0].first) - 1),
    style: 'dotted-line',
    // The lowest barrier can coincide with the CDS, and would hide it.
    variant: own[0].first === DRAWN[1] ? 1 : 0,
  })),
});

export function InstrumentsTab({
  prices: {
    study: { data, options },
  },
}: {
  prices: Prices;
}) {
  return (
    <Results of={useJob('instrumentCorrelations', { data, barriers: USUAL_BARRIERS, options })}>
      {(pairs) => (
        <>
          <Notes notes={textsOf(instrumentRemarks(data, options))} />
          <Chart
            title="Instruments within a group"
            height={320}
            spec={pairsChart(pairs, 'intra')}
            caption="Each line is one instrument, against an EDS on another firm."
          />
          {pairs.some(({ inter }) => inter !== null) && (
            <Chart
              title="Instruments between groups"
              height={320}
              spec={pairsChart(pairs, 'inter')}
              caption="If one asset value drove every instrument, the lines would be flat and the same."
            />
          )}
          <TablePanel
            title="Correlation between instruments"
            isWide
            columns={INSTRUMENT_COLUMNS}
            rows={pairs}
            caption="By the joint default estimator."
          />
        </>
      )}
    </Results>
  );
}
