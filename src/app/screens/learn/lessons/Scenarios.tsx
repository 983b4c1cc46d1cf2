import { z } from 'zod';
import { percentText } from '../../../../market/units.ts';
import { ITRAXX } from '../../../../studies/hullWhite.ts';
import { worldsOnGrid } from '../../../../studies/lessons.ts';
import { EMPTY_WORKSPACE } from '../../../../workspace/empty.ts';
import { Results } from '../../../components/Results.tsx';
import { Slider } from '../../../components/Slider.tsx';
import { arrived, useJob } from '../../../jobs/useJob.ts';
import { useArrangement } from '../../../store/arrangement.ts';
import { deskOf } from '../../../store/desk.ts';
import { impliedInput } from '../../../../workspace/market.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';
import { LossFigure } from '../LossFigure.tsx';

const FIXED_RECOVERY = lessonCase({ implied: { ...EMPTY_WORKSPACE.implied, joint: false, hamilton: false } });

const arrangement = z.object({ chance: z.number().min(0).max(0.05), crisisHazard: z.number().min(0.01).max(0.12) });
const FIRST: z.infer<typeof arrangement> = { chance: 0.02, crisisHazard: 0.06 };

export function Scenarios() {
  const [{ chance, crisisHazard }, choose] = useArrangement('learn/scenarios', arrangement, FIRST);
  const outcome = useJob('twoWorlds', { chance, crisisHazard });
  const board = useJob('impliedBoard', impliedInput(FIXED_RECOVERY, FIXED_RECOVERY.quoteSets[0])).result?.board;
  const calm = arrived([outcome]).at(0)?.calmHazard;
  const view = board &&
    calm !== undefined && {
      tenor: ITRAXX.tenor,
      date: ITRAXX.date,
      hazards: board.hazards,
      weights: worldsOnGrid(
        [
          { hazard: calm, chance: 1 - chance },
          { hazard: crisisHazard, chance },
        ],
        board.hazards,
      ),
    };
  const workspace = view ? { ...FIXED_RECOVERY, desks: [{ ...deskOf(FIXED_RECOVERY, ITRAXX), view }] } : undefined;
  return (
    <Lesson
      text="Correlation needs no formula of its own. Imagine a few possible worlds, each with a probability and one default rate for all companies. Within a world they default independently. Not knowing the world is what ties them together. Every one-factor copula is such a list, and the implied copula reads the list off the market. Here there are two worlds, and the calm one adjusts to keep the index price."
      tex={String.raw`\text{value} = \sum_k p_k \times \text{value in world } k`}
      controls={
        <>
          <Slider
            label="Chance of the crisis"
            value={chance}
            text={percentText(chance)}
            range={[0, 0.05, 0.0025]}
            onChange={(value) => choose({ chance: value })}
          />
          <Slider
            label="Its default rate, a year"
            value={crisisHazard}
            text={percentText(crisisHazard, 1)}
            range={[0.01, 0.12, 0.005]}
            onChange={(value) => choose({ crisisHazard: value })}
          />
        </>
      }
      question="The market paid 9 bp for the 12–22% tranche. Can you get that with no crisis? With which crisis?"
      answer="Without one the tranche is all but free of risk. A crisis with a chance of 0.75% and a default rate of 7.5% a year gives about that spread."
      full={{ screen: 'Implied', route: 'implied/view', workspace }}
    >
      <Results of={outcome}>
        {(worlds) => (
          <LossFigure
            outcome={worlds}
            caption={`In the calm world ${percentText(worlds.calmHazard)} default a year.`}
          />
        )}
      </Results>
    </Lesson>
  );
}
