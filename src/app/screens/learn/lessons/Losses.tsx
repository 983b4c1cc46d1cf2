import { ITRAXX } from '../../../../studies/hullWhite.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';
import { useLesson } from '../useLesson.ts';

export function Losses() {
  const view = useLesson('losses');
  const { correlation, indexSpread } = view.parameters;
  const workspace = lessonCase(
    { parameters: { simulate: { model: 'correlation', correlation } } },
    { ...ITRAXX, indexSpread },
  );
  return (
    <Lesson
      of={view}
      text="Each company defaults if its health V falls too low. Health has a part M that all share, and a part Z of its own. Correlation is the weight of the shared part. It leaves each company's chance of default alone, but makes defaults come together: more years with almost none, and more with very many."
      tex={String.raw`V_i = \sqrt{\rho}\,M + \sqrt{1 - \rho}\,Z_i`}
      question="Raise the correlation. Which tranche gets safer, which gets riskier, and which row never moves?"
      answer="The equity tranche gets safer, since no defaults at all becomes likelier. The senior ones get riskier. The whole pool, 0–100%, does not move: correlation only shares its loss out."
      full={{ screen: 'Simulate', route: 'simulate/pool', workspace }}
    />
  );
}
