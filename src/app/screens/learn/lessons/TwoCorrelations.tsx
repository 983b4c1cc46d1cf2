import { withMezzanineAt } from '../../../../studies/lessons.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';
import { useLesson } from '../useLesson.ts';

export function TwoCorrelations() {
  const view = useLesson('two-correlations');
  const { quote } = view.parameters;
  return (
    <Lesson
      of={view}
      text="A mezzanine tranche is the difference of two equity tranches, and correlation cheapens both. So its spread first rises with correlation and then falls, and one quote can have two implied correlations, or none. Base correlation gives each equity tranche its own. With the one at 3% fixed by its quote, the spread only falls in the one at 6%, and there is one answer."
      tex={String.raw`V_{3\text{–}6} = V_{0\text{–}6}(\rho_6) - V_{0\text{–}3}(\rho_3)`}
      question="Raise the quote until the blue curve no longer meets it. Is there still a base correlation?"
      answer="Yes. Above the hump no single correlation gives the quote, but the orange curve still crosses it once."
      full={{ screen: 'Skew', route: 'skew', workspace: lessonCase({}, withMezzanineAt(quote)) }}
    />
  );
}
