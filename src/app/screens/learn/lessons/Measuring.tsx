import { z } from 'zod';
import { useMemo } from 'react';
import { EMPTY_WORKSPACE } from '../../../../workspace/empty.ts';
import { Chart } from '../../../charts/Chart.tsx';
import { correlationLine } from '../../../../charts/timeChart.ts';
import { Checkbox } from '../../../components/Checkbox.tsx';
import { Results } from '../../../components/Results.tsx';
import { Slider } from '../../../components/Slider.tsx';
import { panelArrivals, withArrivals } from '../../../importing/simulatedSample.ts';
import { useJob } from '../../../jobs/useJob.ts';
import { useArrangement } from '../../../store/arrangement.ts';
import { useDynamics } from '../../dynamics/useDynamics.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';

const arrangement = z.object({ window: z.int().min(10).max(250), hasDeco: z.boolean() });
const FIRST: z.infer<typeof arrangement> = { window: 20, hasDeco: false };

export function Measuring() {
  const [{ window, hasDeco }, choose] = useArrangement('learn/measuring', arrangement, FIRST);
  const market = useJob('simulatedPanels', { names: 30 });
  const panels = market.result;
  const loaded = useMemo(() => withArrivals(lessonCase({}), panels ? panelArrivals(panels) : []), [panels]);
  const workspace = { ...loaded, dynamics: { ...EMPTY_WORKSPACE.dynamics, cds: null, window } };
  const outcome = useDynamics(workspace, 'equity')?.outcome ?? { ...market, result: undefined };
  return (
    <Lesson
      text="Correlation cannot be seen, only estimated from a stretch of the past. These 30 share prices are simulated, so for once the truth is known: it climbs in a crisis. A short window follows it but is noisy. A long one is smooth but late. Dynamic equicorrelation, DECO, lets the data choose how fast to forget, by mixing yesterday's estimate with today's evidence u."
      tex={String.raw`\rho_{t+1} = \omega + \alpha\,u_t + \beta\,\rho_t`}
      controls={
        <>
          <Slider
            label="Window"
            value={window}
            text={`${window} days`}
            range={[10, 250, 10]}
            onChange={(value) => choose({ window: value })}
          />
          <Checkbox label="Show DECO" isChecked={hasDeco} onChange={(value) => choose({ hasDeco: value })} />
        </>
      }
      question="Is there a window that is both quiet before the crisis and on time for it?"
      answer="No. By the time a window is long enough to be quiet, it sees the crisis months late. DECO strikes the same bargain, but without your having to choose."
      full={{ screen: 'Dynamics', route: 'dynamics/paths', workspace: panels && workspace }}
    >
      <Results of={outcome}>
        {({ rolling, path }) => (
          <Chart
            title="Correlation of simulated share prices"
            height={420}
            spec={{
              x: { title: 'Date', type: 'date' },
              y: { title: 'Correlation', unit: '%', range: [0, 0.75] },
              series: [
                {
                  name: 'The truth',
                  x: panels?.truth.dates ?? [],
                  y: [...(panels?.truth.series[0].values ?? [])],
                  colour: 'ink',
                  variant: 1,
                },
                correlationLine('Over the window', rolling, 'blue'),
                ...(hasDeco ? [correlationLine('DECO', path, 'orange')] : []),
              ],
            }}
          />
        )}
      </Results>
    </Lesson>
  );
}
