import { TRANCHE_NAMES } from '../../../../analyses/learn/lesson.ts';
import { ITRAXX } from '../../../../studies/hullWhite.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';
import { useLesson } from '../useLesson.ts';

export function Hedging() {
  const view = useLesson('hedging');
  const { sold } = view.parameters;
  const { attach, detach, spread: coupon } = ITRAXX.tranches[TRANCHE_NAMES.indexOf(sold)];
  return (
    <Lesson
      of={view}
      text="Delta cancels one thing: a small move in all spreads together. Three are left. In a large move delta itself changes, which is convexity. A default is a jump in one name, and the index pays only that name's share. And the index does not depend on correlation at all. Which of them you are paid for, and which you pay for, depends on the tranche."
      tex={String.raw`\text{left} \approx \tfrac12 \Gamma\,(\Delta s)^2 + J\,n + C\,\Delta\rho`}
      question="Hedged equity gains from spreads either way. What pays for that? Is the 3–6% the same?"
      answer="Defaults do: 20 bp wider earns 2.6% of the notional, and one default costs 6.1%. The hedged 3–6% is the mirror: it loses on spreads either way, and gains from one default and from lower correlation. But five defaults cost it 7%."
      full={{
        screen: 'Price',
        route: 'price/risk',
        workspace: lessonCase({ deal: { attach, detach, coupon, notional: -1e7 } }),
      }}
    />
  );
}
