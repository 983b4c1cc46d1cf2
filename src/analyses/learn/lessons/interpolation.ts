import type { ChartSpec } from '../../../charts/spec.ts';
import { trancheLabel } from '../../../market/quotes.ts';
import { TEXTBOOK } from '../../../studies/hullWhite.ts';
import { withMezzanineAt } from '../../../studies/lessons.ts';
import type { TrancheletCheck } from '../../../valuation/tranchelets.ts';
import { choiceOption } from '../../core/options.ts';
import { chart, headline } from '../../core/parts.ts';
import { defineLesson, sliderOption, withQuoteText } from '../lesson.ts';

/** The slices of the equity tranche would dwarf the rest. */
const isShown = ({ attach, detach }: TrancheletCheck) => attach >= 0.03 && detach <= 0.22;
const isFaulty = ({ faults }: TrancheletCheck) => faults.includes('negative') || faults.includes('rising');

const RULE = choiceOption({
  label: 'Join the strikes by',
  help: 'interpolation: how the strikes are joined',
  among: { linear: 'Straight lines', spline: 'A cubic spline', loss: 'Expected loss' },
  default: 'linear',
  isView: true,
  flag: 'kind',
});

export const interpolation = defineLesson({
  options: {
    interpolation: RULE,
    joinedQuote: sliderOption(
      { label: 'Quote of the 3–6% tranche', help: 'interpolation: of the 3-6% tranche', unit: 'bp', default: 0.0081 },
      [0.004, 0.02, 0.0001],
    ),
  },
  asOf: ({ joinedQuote }) => withQuoteText(joinedQuote),
  run({ interpolation: rule, joinedQuote: quote }, work) {
    const skew = work.result('joinedSkew', { quote, interpolation: rule });
    const checked = work.result('checkTranchelets', {
      ...TEXTBOOK,
      quotes: withMezzanineAt(quote),
      interpolation: rule,
    });
    return skew && checked && { ...skew, slices: checked.tranchelets.filter(isShown) };
  },
  parts: {
    'interpolation-headline': ({ slices }) =>
      headline(`Arbitrage in ${slices.filter(isFaulty).map(trancheLabel).join(', ') || 'none of these slices'}.`),

    'interpolation-skew'({ quoted, joined }, { interpolation: rule }) {
      const spec: ChartSpec = {
        x: { title: 'Detachment', unit: '%' },
        y: { title: 'Correlation', unit: '%' },
        series: [
          { name: 'Joined', colour: 'blue', ...joined },
          { name: 'Quoted', colour: 'ink', style: 'markers', isUnlisted: true, ...quoted },
        ],
      };
      const caption =
        rule === 'loss' ? 'Each correlation is the one that gives the interpolated expected loss.' : undefined;
      return chart('The skew, joined up', spec, { height: 145, caption });
    },

    'interpolation-slices'({ slices }) {
      const spec: ChartSpec = {
        x: { title: 'Slice', type: 'category', mostTicks: 8 },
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
      };
      return chart('Spreads of thin slices', spec, {
        height: 210,
        caption:
          'Price also checks that expected loss never falls with time, which base correlation breaks for most senior slices.',
      });
    },
  },
});
