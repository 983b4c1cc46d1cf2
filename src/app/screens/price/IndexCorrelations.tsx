import type { JobInput } from '../../../../workers/jobs.ts';
import { MOST_INDEX_CORRELATION } from '../../../copulas/joint/twoIndices.ts';
import type { SecondIndex } from '../../../tranches/joint/target.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Gathered } from '../../components/Arrival.tsx';
import { arrived, useJobs } from '../../jobs/useJob.ts';

// A mixed pool's price at each correlation between its two indices.

const DIAL = [0, 0.25, 0.5, 0.7, 0.85, MOST_INDEX_CORRELATION];

export function IndexCorrelations({ request, second }: { request: JobInput<'price'>; second: SecondIndex }) {
  const outcomes = useJobs(
    'price',
    DIAL.map((correlation) => ({ ...request, second: { ...second, correlation } })),
  );
  const spreads = outcomes.map((outcome) => arrived([outcome]).at(0)?.tranches[0].parSpread);
  return (
    <Gathered of={outcomes} noun="correlations">
      <Chart
        title="By the correlation between the indices"
        isWide
        caption="No quote fixes this correlation. Each index reprices at all of them."
        spec={{
          x: { title: 'Correlation between the indices', unit: '%' },
          y: { title: 'Par spread', unit: 'bp' },
          series: [{ name: 'Par spread', x: DIAL, y: spreads, colour: 'blue', style: 'dotted-line' }],
          marks: [{ from: second.correlation, colour: 'red', label: 'Deal' }],
        }}
      />
    </Gathered>
  );
}
