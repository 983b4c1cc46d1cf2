import { z } from 'zod';
import { trancheLabel } from '../../../../market/quotes.ts';
import { percentText, withCommas } from '../../../../market/units.ts';
import { PRESET_PARENTS, PRESETS } from '../../../../simulation/presets.ts';
import type { Simulation } from '../../../../simulation/simulate.ts';
import { EMPTY_WORKSPACE } from '../../../../workspace/empty.ts';
import { Chart } from '../../../charts/Chart.tsx';
import type { Series } from '../../../../charts/spec.ts';
import { Results } from '../../../components/Results.tsx';
import { Slider } from '../../../components/Slider.tsx';
import { MoreFooters } from '../../../components/Workbench.tsx';
import { useJobs } from '../../../jobs/useJob.ts';
import { useArrangement } from '../../../store/arrangement.ts';
import { cdoSquaredCase, simulatedLine } from '../cdoSquaredCase.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';

const OVERLAPS = [0.1, 0.23, 0.46, 0.7, 0.85, 1];
const PATHS = 8192;

const lineOf = (step: number, { tranches }: Simulation): Omit<Series, 'colour'> => ({
  name: `${percentText(OVERLAPS[step], 0)} overlap`,
  x: PRESET_PARENTS.map(trancheLabel),
  y: tranches.map(({ parSpread }) => parSpread),
});

const arrangement = z.object({
  step: z
    .int()
    .min(0)
    .max(OVERLAPS.length - 1),
});
const FIRST: z.infer<typeof arrangement> = { step: 1 };

export function Overlap() {
  const [{ step }, choose] = useArrangement('learn/overlap', arrangement, FIRST);
  // All are simulated at the start, so that the slider never waits.
  const outcomes = useJobs(
    'simulateCdoSquared',
    OVERLAPS.map((overlap) => cdoSquaredCase({ ...PRESETS.base, overlap }, PATHS)),
  );
  const least = step > 0 ? outcomes[0].result : undefined;
  return (
    <Lesson
      text="A CDO-squared is a pool of tranches. This one holds the 3–6% tranches of ten pools of 80 companies, and is itself cut into ten. The same company can sit in several of the pools, so that one default hits them all. Overlap is the share of names that two pools have in common, and it acts as a second layer of correlation."
      tex={String.raw`L = \tfrac{1}{10} \sum_{j=1}^{10} \text{share lost}_j`}
      controls={
        <Slider
          label="Overlap"
          value={step}
          text={percentText(OVERLAPS[step], 0)}
          range={[0, OVERLAPS.length - 1, 1]}
          onChange={(value) => choose({ step: value })}
        />
      }
      question="Take the overlap to 100%. The line is flatter, but why is it not flat?"
      answer="The ten pools are then one, and the CDO-squared is just its 3–6% tranche cut in ten. That tranche still takes several defaults to use up, so its first slice is riskier than its last."
      full={{
        screen: 'Simulate',
        route: 'simulate/cdo2',
        workspace: lessonCase({ cdoSquared: { ...EMPTY_WORKSPACE.cdoSquared, overlap: OVERLAPS[step] } }),
      }}
    >
      <Results of={outcomes[step]}>
        {(found) => (
          <MoreFooters lines={[simulatedLine(found)]}>
            <Chart
              title="Spreads of the CDO-squared"
              height={420}
              spec={{
                x: { title: 'Its tranche', type: 'category' },
                y: { title: 'Fair spread', unit: 'bp', type: 'log', range: [0.0015, 0.08] },
                series: [
                  ...(least ? [{ ...lineOf(0, least), colour: 'muted', variant: 1 } as const] : []),
                  { ...lineOf(step, found), colour: 'blue', style: 'dotted-line' },
                ],
              }}
              caption={`Simulated on ${withCommas(found.paths)} paths, under the copula implied by iTraxx on 2005-08-30.`}
            />
          </MoreFooters>
        )}
      </Results>
    </Lesson>
  );
}
