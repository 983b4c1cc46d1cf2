import { Lesson, lessonCase } from '../Lesson.tsx';
import { useLesson } from '../useLesson.ts';

export function May2005() {
  const view = useLesson('may-2005');
  return (
    <Lesson
      of={view}
      text="In early 2005 many funds sold protection on the equity tranche and hedged its spread risk. Hedged with the index, that position gains a little whichever way spreads move. In May, General Motors and Ford were cut to junk. Trouble in a few names, and funds all leaving at once, sent implied correlation down, and the hedge was no help. The figures here are iTraxx's of that August."
      tex={String.raw`\text{profit} = -\Delta V_{\text{equity}} + \delta\,\Delta V_{\text{index}}`}
      question="Drop correlation by 10 points. What does the hedged position lose if spreads do not move at all?"
      answer="About 7% of the tranche's notional, which is over a year of its running coupon. Delta hedges spreads, and does nothing about correlation."
      full={{
        screen: 'Price',
        route: 'price/risk',
        workspace: lessonCase({ deal: { attach: 0, detach: 0.03, coupon: 0.05, notional: -1e7 } }),
      }}
    />
  );
}
