import { foundBy } from '../../../../analyses/learn/analysis.ts';
import { scenarios } from '../../../../analyses/learn/lessons/losses.ts';
import { ITRAXX } from '../../../../studies/hullWhite.ts';
import { worldsOnGrid } from '../../../../studies/lessons.ts';
import { EMPTY_WORKSPACE } from '../../../../workspace/empty.ts';
import { useJob } from '../../../jobs/useJob.ts';
import { deskOf } from '../../../../workspace/desks.ts';
import { impliedInput } from '../../../../workspace/market.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';
import { useLesson } from '../useLesson.ts';

const FIXED_RECOVERY = lessonCase({ implied: { ...EMPTY_WORKSPACE.implied, joint: false, hamilton: false } });

export function Scenarios() {
  const view = useLesson('scenarios');
  const { chance, crisisHazard } = view.parameters;
  const board = useJob('impliedBoard', impliedInput(FIXED_RECOVERY, FIXED_RECOVERY.quoteSets[0])).result?.board;
  const calm = foundBy(scenarios, view.outcome.result)?.calmHazard;
  const worlds = board &&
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
  const workspace = worlds
    ? { ...FIXED_RECOVERY, desks: [{ ...deskOf(FIXED_RECOVERY, ITRAXX), view: worlds }] }
    : undefined;
  return (
    <Lesson
      of={view}
      text="Correlation needs no formula of its own. Imagine a few possible worlds, each with a probability and one default rate for all companies. Within a world they default independently. Not knowing the world is what ties them together. Every one-factor copula is such a list, and the implied copula reads the list off the market. Here there are two worlds, and the calm one adjusts to keep the index price."
      tex={String.raw`\text{value} = \sum_k p_k \times \text{value in world } k`}
      question="The market paid 9 bp for the 12–22% tranche. Can you get that with no crisis? With which crisis?"
      answer="Without one the tranche is all but free of risk. A crisis with a chance of 0.75% and a default rate of 7.5% a year gives about that spread."
      full={{ screen: 'Implied', route: 'implied/view', workspace }}
    />
  );
}
