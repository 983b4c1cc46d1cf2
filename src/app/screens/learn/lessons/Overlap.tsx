import { Lesson, lessonCase } from '../Lesson.tsx';
import { useLesson } from '../useLesson.ts';

export function Overlap() {
  const view = useLesson('overlap');
  const { overlap } = view.parameters;
  return (
    <Lesson
      of={view}
      text="A CDO-squared is a pool of tranches. This one holds the 3–6% tranches of ten pools of 80 companies, and is itself cut into ten. The same company can sit in several of the pools, so that one default hits them all. Overlap is the share of names that two pools have in common, and it acts as a second layer of correlation."
      tex={String.raw`L = \tfrac{1}{10} \sum_{j=1}^{10} \text{share lost}_j`}
      question="Take the overlap to 100%. The line is flatter, but why is it not flat?"
      answer="The ten pools are then one, and the CDO-squared is just its 3–6% tranche cut in ten. That tranche still takes several defaults to use up, so its first slice is riskier than its last."
      full={{
        screen: 'Simulate',
        route: 'simulate/cdo2',
        workspace: lessonCase({ parameters: { cdo2: { overlap } } }),
      }}
    />
  );
}
