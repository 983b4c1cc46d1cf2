import type { ChartSpec, Series } from '../../../charts/spec.ts';
import { levelOf, levelText, styleOf, trancheLabel } from '../../../market/quotes.ts';
import { ITRAXX, ITRAXX_10Y } from '../../../studies/hullWhite.ts';
import { toggleOption } from '../../core/options.ts';
import { chart, headline } from '../../core/parts.ts';
import { defineLesson, sliderOption, TRANCHE_NAMES, trancheOption } from '../lesson.ts';

const YEARS = [3, 4, 5, 6, 7, 8, 9, 10];
const AS_OF = `${ITRAXX.index} 5Y and 10Y ${ITRAXX.date}`;

export const tenors = defineLesson({
  options: {
    tranche: trancheOption('Tranche', 'tenors: the one priced', 1),
    years: sliderOption({ label: 'Maturity', help: 'tenors: to maturity', unit: 'years', default: 7 }, [3, 10, 1]),
    joint: toggleOption({
      label: 'Fit both tenors at once',
      help: 'tenors: add the fit to both',
      default: false,
      isView: true,
    }),
  },
  run({ tranche }, work) {
    const levels = work.result('levelsByMaturity', YEARS);
    if (!levels) return undefined;
    const rank = TRANCHE_NAMES.indexOf(tranche);
    const [short, long, both] = [levels.short, levels.long, levels.joint].map((all) => all.map((own) => own[rank]));
    return { short, long, both, quote: ITRAXX.tranches[rank], longQuote: ITRAXX_10Y.tranches[rank] };
  },
  parts: {
    'tenors-headline'({ short, long, both, quote }, { years, joint }) {
      const priceIn = (levels: number[]) => levelText(styleOf(quote), levels[YEARS.indexOf(years)]);
      const apart = `At ${years} years the ${trancheLabel(quote)} is ${priceIn(short)} by the 5Y fit and ${priceIn(long)} by the 10Y fit.`;
      return headline(joint ? `${apart} One model of both says ${priceIn(both)}.` : apart, { asOf: AS_OF });
    },

    'tenors-prices'({ short, long, both, quote, longQuote }, { years, joint }) {
      const line = (name: string, y: number[], colour: Series['colour']): Series => ({ name, colour, x: YEARS, y });
      const spec: ChartSpec = {
        x: { title: 'Maturity', unit: 'years' },
        y:
          styleOf(quote) === 'upfront'
            ? { title: 'Upfront', unit: '%', includesZero: true }
            : { title: 'Fair spread', unit: 'bp', includesZero: true },
        marks: [{ from: years, colour: 'muted' }],
        series: [
          line('Fitted to 5Y', short, 'blue'),
          line('Fitted to 10Y', long, 'orange'),
          ...(joint ? [line('Fitted to both', both, 'green')] : []),
          { name: 'The market', x: [5, 10], y: [quote, longQuote].map(levelOf), colour: 'ink', style: 'markers' },
        ],
      };
      return chart('Price by maturity', spec, {
        height: 340,
        asOf: AS_OF,
        caption:
          "iTraxx on 2005-08-30. A fit to one tenor keeps each scenario's hazard rate for all time. Away from the quotes, the joint model's price also rests on its prior.",
      });
    },
  },
});
