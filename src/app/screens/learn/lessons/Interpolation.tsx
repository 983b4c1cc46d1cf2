import { z } from 'zod';
import { trancheLabel } from '../../../../market/quotes.ts';
import { bpText } from '../../../../market/units.ts';
import { TEXTBOOK } from '../../../../studies/hullWhite.ts';
import { withMezzanineAt } from '../../../../studies/lessons.ts';
import type { TrancheletCheck } from '../../../../valuation/tranchelets.ts';
import { Chart } from '../../../charts/Chart.tsx';
import { Results } from '../../../components/Results.tsx';
import { Select } from '../../../components/Select.tsx';
import { Slider } from '../../../components/Slider.tsx';
import { useJob } from '../../../jobs/useJob.ts';
import { useArrangement } from '../../../store/arrangement.ts';
import { Lesson, lessonCase } from '../Lesson.tsx';

const RULES = [
  ['linear', 'Straight lines'],
  ['spline', 'A cubic spline'],
  ['loss', 'Expected loss'],
] as const;

/** The slices of the equity tranche would dwarf the rest. */
const isShown = ({ attach, detach }: TrancheletCheck) => attach >= 0.03 && detach <= 0.22;
const isFaulty = ({ faults }: TrancheletCheck) => faults.includes('negative') || faults.includes('rising');

const arrangement = z.object({
  interpolation: z.enum(RULES.map(([rule]) => rule)),
  quote: z.number().min(0.004).max(0.02),
});
const FIRST: z.infer<typeof arrangement> = { interpolation: 'linear', quote: 0.0081 };

export function Interpolation() {
  const [{ interpolation, quote }, choose] = useArrangement('learn/interpolation', arrangement, FIRST);
  const quotes = withMezzanineAt(quote);
  const base = lessonCase({}, quotes);
  return (
    <Lesson
      text="The market gives base correlations at five strikes. To price any other tranche you must draw a curve through them. Cut the pool into slices 1% thick: a slice can never be riskier than the one below it, nor have a negative spread. But a thin slice's price depends on the curve's slope, so an innocent kink can break both rules."
      tex={String.raw`s_{K,\,K+1} \ge s_{K+1,\,K+2} \ge 0`}
      controls={
        <>
          <Select
            label="Join the strikes by"
            value={interpolation}
            options={RULES}
            onChange={(value) => choose({ interpolation: value })}
          />
          <Slider
            label="Quote of the 3–6% tranche"
            value={quote}
            text={bpText(quote, 0)}
            range={[0.004, 0.02, 0.0001]}
            onChange={(value) => choose({ quote: value })}
          />
        </>
      }
      question="Find a red slice. What would you trade against the slice below it? Which way of joining leaves none?"
      answer="Sell protection on the red slice and buy it on the one below: you earn more than you pay, and any loss on the first is covered by the second. Interpolating expected loss, with a rising and concave curve, leaves none."
      full={{
        screen: 'Price',
        route: 'price/arbitrage',
        workspace: { ...base, marking: { ...base.marking, interpolation } },
      }}
    >
      <Results of={useJob('joinedSkew', { quote, interpolation })}>
        {({ quoted, joined }) => (
          <Chart
            title="The skew, joined up"
            height={180}
            caption={
              interpolation === 'loss' && 'Each correlation is the one that gives the interpolated expected loss.'
            }
            spec={{
              x: { title: 'Detachment', unit: '%' },
              y: { title: 'Correlation', unit: '%' },
              series: [
                { name: 'Joined', colour: 'blue', ...joined },
                { name: 'Quoted', colour: 'ink', style: 'markers', isUnlisted: true, ...quoted },
              ],
            }}
          />
        )}
      </Results>
      <Results of={useJob('checkTranchelets', { ...TEXTBOOK, quotes, interpolation })}>
        {({ tranchelets }) => {
          const slices = tranchelets.filter(isShown);
          return (
            <>
              <p className="headline" role="status">
                Arbitrage in {slices.filter(isFaulty).map(trancheLabel).join(', ') || 'none of these slices'}.
              </p>
              <Chart
                title="Spreads of thin slices"
                height={210}
                caption="The Price screen applies a third rule too, that expected loss never falls with time. Base correlation breaks it for most senior slices."
                spec={{
                  x: { title: 'Slice', type: 'category' },
                  y: { title: 'Spread', unit: 'bp' },
                  series: [
                    {
                      name: 'Spread',
                      style: 'bars',
                      colour: 'blue',
                      colours: slices.map((slice) => (isFaulty(slice) ? 'red' : 'blue')),
                      x: slices.map(trancheLabel),
                      y: slices.map(({ parSpread }) => parSpread),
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
