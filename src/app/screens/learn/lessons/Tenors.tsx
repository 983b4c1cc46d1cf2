import { TRANCHE_NAMES } from '../../../../analyses/learn/lesson.ts';
import { ITRAXX, ITRAXX_10Y } from '../../../../studies/hullWhite.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';
import { useLesson } from '../useLesson.ts';

export function Tenors() {
  const view = useLesson('tenors');
  const { tranche, years } = view.parameters;
  const quote = ITRAXX.tranches[TRANCHE_NAMES.indexOf(tranche)];
  const base = lessonCase({
    deal: {
      attach: quote.attach,
      detach: quote.detach,
      tenor: `${years}Y`,
      coupon: quote.spread,
      notional: -1e7,
    },
    marking: { model: 'joint', mapping: 'lp' },
  });
  const quoteSets = [...base.quoteSets, { ...base.quoteSets[0], ...ITRAXX_10Y }];
  return (
    <Lesson
      of={view}
      text="A ten-year tranche holds the five-year one: its first five years are the same defaults. Fit a distribution of hazard rates to each tenor alone, and each meets its own quotes, but the two tell different stories of those years. A book that holds both is then valued in two worlds. One model, whose scenarios are paths of the hazard rate, meets every quote, and its losses can only grow with time."
      tex={String.raw`E[L_{5}] \le E[L_{7}] \le E[L_{10}] \quad \text{for every tranche}`}
      question="What does the ten-year fit charge for the five-year 3–6%? And what is seven years worth?"
      answer="184 bp, where the market trades at 81. At seven years the two fits say 137 and 265 bp, and each misses a quote that you can see. The model that meets both says about 168."
      full={{ screen: 'Price', route: 'price/deal', workspace: { ...base, quoteSets } }}
    />
  );
}
