import { useMemo } from 'react';
import { NO_PANEL } from '../../../../analyses/dynamics/options.ts';
import { SHARES } from '../../../../analyses/learn/lessons/measuring.ts';
import { panelArrivals, withArrivals } from '../../../importing/simulatedSample.ts';
import { useJob } from '../../../jobs/useJob.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';
import { useLesson } from '../useLesson.ts';

export function Measuring() {
  const view = useLesson('measuring');
  const { window } = view.parameters;
  const panels = useJob('simulatedPanels', SHARES).result;
  const loaded = useMemo(() => withArrivals(lessonCase({}), panels ? panelArrivals(panels) : []), [panels]);
  const workspace = {
    ...loaded,
    parameters: { dynamics: { cds: NO_PANEL, window } },
    screens: { dynamics: { hasRolling: true } },
  };
  return (
    <Lesson
      of={view}
      text="Correlation cannot be seen, only estimated from a stretch of the past. These 30 share prices are simulated, so for once the truth is known: it climbs in a crisis. A short window follows it but is noisy. A long one is smooth but late. Dynamic equicorrelation, DECO, lets the data choose how fast to forget, by mixing yesterday's estimate with today's evidence u."
      tex={String.raw`\rho_{t+1} = \omega + \alpha\,u_t + \beta\,\rho_t`}
      question="Is there a window that is both quiet before the crisis and on time for it?"
      answer="No. By the time a window is long enough to be quiet, it sees the crisis months late. DECO strikes the same bargain, but without your having to choose."
      full={{ screen: 'Dynamics', route: 'dynamics/paths', workspace: panels && workspace }}
    />
  );
}
