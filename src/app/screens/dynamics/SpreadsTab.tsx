import { Chart } from '../../charts/Chart.tsx';
import type { Axis, ChartSpec } from '../../../charts/spec.ts';
import { Results } from '../../components/Results.tsx';
import { arrived, together, useJobs } from '../../jobs/useJob.ts';
import { SOURCE_COLOURS } from './colours.ts';
import type { Source } from './useDynamics.ts';

export function SpreadsTab({ sources }: { sources: Source[] }) {
  const credit = sources.filter(({ options }) => options.kind === 'cds');
  const ready = credit.flatMap(({ calendar, ...source }) => (calendar ? { ...source, calendar } : []));
  const outcomes = useJobs(
    'meanLevels',
    ready.map(({ panel, calendar, options }) => ({ panel, calendar, options })),
  );
  if (credit.length === 0) return <p className="empty">This tab needs a panel of CDS spreads.</p>;
  const chart = (part: 'spread' | 'intensity', y: Axis): ChartSpec => ({
    x: { title: 'Date', type: 'date' },
    y: { ...y, includesZero: true },
    series: ready.flatMap(({ title }, i) =>
      arrived([outcomes[i]]).map((days) => ({
        name: title,
        x: days.map(({ date }) => date),
        y: days.map((day) => day[part]),
        colour: SOURCE_COLOURS[title],
      })),
    ),
  });
  return (
    <Results
      of={
        ready.length > 0
          ? { ...together(outcomes), error: outcomes.find(({ error }) => error)?.error }
          : { ...credit[0].outcome, result: undefined }
      }
    >
      {() => (
        <>
          <Chart
            title="Mean spread"
            isWide
            height={260}
            spec={chart('spread', { title: 'Spread', unit: 'bp' })}
            caption="Over the names quoted on each day, so it jumps when a wide name comes or goes."
          />
          <Chart
            title="Mean default intensity"
            isWide
            height={260}
            spec={chart('intensity', { title: 'Intensity', unit: '%' })}
            caption="The yearly rate of default that each spread pays for."
          />
        </>
      )}
    </Results>
  );
}
