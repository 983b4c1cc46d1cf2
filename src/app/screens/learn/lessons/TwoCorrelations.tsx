import { z } from 'zod';
import { bpText, percentText } from '../../../../market/units.ts';
import type { Point } from '../../../../math/roots.ts';
import { withMezzanineAt } from '../../../../studies/lessons.ts';
import { Chart } from '../../../charts/Chart.tsx';
import type { Series } from '../../../../charts/spec.ts';
import { Results } from '../../../components/Results.tsx';
import { Slider } from '../../../components/Slider.tsx';
import { useJob } from '../../../jobs/useJob.ts';
import { useArrangement } from '../../../store/arrangement.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';

const curve = (name: string, points: Point[], colour: Series['colour']): Series => ({
  name,
  colour,
  x: points.map(({ x }) => x),
  y: points.map(({ y }) => y),
});

const arrangement = z.object({ quote: z.number().min(0.003).max(0.028) });
const FIRST: z.infer<typeof arrangement> = { quote: 0.018 };

export function TwoCorrelations() {
  const [{ quote }, choose] = useArrangement('learn/two-correlations', arrangement, FIRST);
  const met = (name: string, correlations: number[], colour: Series['colour']): Series => ({
    name,
    colour,
    x: correlations,
    y: correlations.map(() => quote),
    style: 'markers',
    isUnlisted: true,
  });
  return (
    <Lesson
      text="A mezzanine tranche is the difference of two equity tranches, and correlation cheapens both. So its spread first rises with correlation and then falls, and one quote can have two implied correlations, or none. Base correlation gives each equity tranche its own. With the one at 3% fixed by its quote, the spread only falls in the one at 6%, and there is one answer."
      tex={String.raw`V_{3\text{–}6} = V_{0\text{–}6}(\rho_6) - V_{0\text{–}3}(\rho_3)`}
      controls={
        <Slider
          label="Quote of the 3–6% tranche"
          value={quote}
          text={bpText(quote, 0)}
          range={[0.003, 0.028, 0.0005]}
          onChange={(value) => choose({ quote: value })}
        />
      }
      question="Raise the quote until the blue curve no longer meets it. Is there still a base correlation?"
      answer="Yes. Above the hump no single correlation gives the quote, but the orange curve still crosses it once."
      full={{ screen: 'Skew', route: 'skew', workspace: lessonCase({}, withMezzanineAt(quote)) }}
    >
      <Results of={useJob('mezzanineCurves', quote)}>
        {({ flat, byBase, compound, base }) => (
          <>
            <p className="headline" role="status">
              Compound correlation: {compound.map((root) => percentText(root, 1)).join(' or ') || 'none'}. Base
              correlation: {base === null ? 'none' : percentText(base, 1)}.
            </p>
            <Chart
              title="The 3–6% spread"
              height={400}
              spec={{
                x: { title: 'Correlation', unit: '%', range: [0, 1] },
                y: { title: 'Fair spread', unit: 'bp', range: [0, 0.032] },
                series: [
                  curve('One correlation', flat, 'blue'),
                  curve('Base correlation at 6%', byBase, 'orange'),
                  { name: 'The quote', x: [0, 1], y: [quote, quote], colour: 'ink', variant: 1 },
                  met('Compound', compound, 'blue'),
                  met('Base', base === null ? [] : [base], 'orange'),
                ],
              }}
            />
          </>
        )}
      </Results>
    </Lesson>
  );
}
