import { withMezzanineAt } from '../../../../studies/lessons.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';
import { useLesson } from '../useLesson.ts';

export function Interpolation() {
  const view = useLesson('interpolation');
  const { interpolation, joinedQuote } = view.parameters;
  const base = lessonCase({}, withMezzanineAt(joinedQuote));
  return (
    <Lesson
      of={view}
      text="The market gives base correlations at five strikes. To price any other tranche you must draw a curve through them. Cut the pool into slices 1% thick: a slice can never be riskier than the one below it, nor have a negative spread. But a thin slice's price depends on the curve's slope, so an innocent kink can break both rules."
      tex={String.raw`s_{K,\,K+1} \ge s_{K+1,\,K+2} \ge 0`}
      question="Find a red slice. What would you trade against the slice below it? Which way of joining leaves none?"
      answer="Sell protection on the red slice and buy it on the one below: you earn more than you pay, and any loss on the first is covered by the second. Interpolating expected loss, with a rising and concave curve, leaves none."
      full={{
        screen: 'Price',
        route: 'price/arbitrage',
        workspace: { ...base, marking: { ...base.marking, interpolation } },
      }}
    />
  );
}
