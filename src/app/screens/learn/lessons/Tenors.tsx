import { z } from 'zod';
import { levelOf, levelText, styleOf, trancheLabel } from '../../../../market/quotes.ts';
import { ITRAXX, ITRAXX_10Y } from '../../../../studies/hullWhite.ts';
import { LESSON_YEARS } from '../../../../studies/tenorLesson.ts';
import { Chart } from '../../../charts/Chart.tsx';
import type { Series } from '../../../../charts/spec.ts';
import { Checkbox } from '../../../components/Checkbox.tsx';
import { Results } from '../../../components/Results.tsx';
import { Select } from '../../../components/Select.tsx';
import { Slider } from '../../../components/Slider.tsx';
import { useJob } from '../../../jobs/useJob.ts';
import { useArrangement } from '../../../store/arrangement.ts';
import { Lesson, lessonCase, TRANCHE_CHOICES, trancheChoice } from '../Lesson.tsx';

const arrangement = z.object({ tranche: trancheChoice, years: z.literal(LESSON_YEARS), hasJoint: z.boolean() });
const FIRST: z.infer<typeof arrangement> = { tranche: 1, years: 7, hasJoint: false };

export function Tenors() {
  const [{ tranche, years, hasJoint }, choose] = useArrangement('learn/tenors', arrangement, FIRST);
  const quote = ITRAXX.tranches[tranche];
  const style = styleOf(quote);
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
  const line = (name: string, levels: number[][], colour: Series['colour']): Series => ({
    name,
    colour,
    x: LESSON_YEARS,
    y: levels.map((own) => own[tranche]),
  });
  return (
    <Lesson
      text="A ten-year tranche holds the five-year one: its first five years are the same defaults. Fit a distribution of hazard rates to each tenor alone, and each meets its own quotes, but the two tell different stories of those years. A book that holds both is then valued in two worlds. One model, whose scenarios are paths of the hazard rate, meets every quote, and its losses can only grow with time."
      tex={String.raw`E[L_{5}] \le E[L_{7}] \le E[L_{10}] \quad \text{for every tranche}`}
      controls={
        <>
          <Select
            label="Tranche"
            value={tranche}
            options={TRANCHE_CHOICES}
            onChange={(value) => choose({ tranche: value })}
          />
          <Slider
            label="Maturity"
            value={years}
            text={`${years} years`}
            range={[3, 10, 1]}
            onChange={(value) => choose({ years: value })}
          />
          <Checkbox
            label="Fit both tenors at once"
            isChecked={hasJoint}
            onChange={(value) => choose({ hasJoint: value })}
          />
        </>
      }
      question="What does the ten-year fit charge for the five-year 3–6%? And what is seven years worth?"
      answer="184 bp, where the market trades at 81. At seven years the two fits say 137 and 265 bp, and each misses a quote that you can see. The model that meets both says about 180."
      full={{ screen: 'Price', route: 'price/deal', workspace: { ...base, quoteSets } }}
    >
      <Results of={useJob('levelsByMaturity', LESSON_YEARS)}>
        {({ short, long, joint }) => {
          const priceIn = (levels: number[][]) => levelText(style, levels[LESSON_YEARS.indexOf(years)][tranche]);
          return (
            <>
              <p className="headline" role="status">
                At {years} years the {trancheLabel(quote)} is {priceIn(short)} by the 5Y fit and {priceIn(long)} by the
                10Y fit.
                {hasJoint && ` One model of both says ${priceIn(joint)}.`}
              </p>
              <Chart
                title="Price by maturity"
                height={380}
                caption="iTraxx on 2005-08-30. A fit to one tenor keeps each scenario's hazard rate for all time. Away from the quotes, the joint model's price also rests on its prior."
                spec={{
                  x: { title: 'Maturity', unit: 'years' },
                  y:
                    style === 'upfront'
                      ? { title: 'Upfront', unit: '%', includesZero: true }
                      : { title: 'Fair spread', unit: 'bp', includesZero: true },
                  marks: [{ from: years, colour: 'muted' }],
                  series: [
                    line('Fitted to 5Y', short, 'blue'),
                    line('Fitted to 10Y', long, 'orange'),
                    ...(hasJoint ? [line('Fitted to both', joint, 'green')] : []),
                    {
                      name: 'The market',
                      x: [5, 10],
                      y: [quote, ITRAXX_10Y.tranches[tranche]].map(levelOf),
                      colour: 'ink',
                      style: 'markers',
                    },
                  ],
                }}
              />
            </>
          );
        }}
      </Results>
    </Lesson>
  );
}
