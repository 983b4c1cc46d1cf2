import type { ChartSpec } from '../../../charts/spec.ts';
import { fixed, percentText } from '../../../market/units.ts';
import { chart, headline } from '../../core/parts.ts';
import { defineLesson, sliderOption } from '../lesson.ts';

/** Such as "loses 7.1%". */
const profitText = (profit: number, digits: number): string =>
  `${Number(fixed(100 * profit, digits)) < 0 ? 'loses' : 'makes'} ${percentText(Math.abs(profit), digits)}`;

export const may2005 = defineLesson({
  options: {
    correlationMove: sliderOption(
      { label: 'Move in correlation', help: 'may-2005: in points', unit: 'points', default: 0 },
      [-12, 12, 1],
    ),
  },
  run: ({ correlationMove }, work) => work.result('hedgedEquity', correlationMove / 100),
  parts: {
    'may-2005-headline': ({ profits }) =>
      headline(
        `With spreads unchanged, the hedged position ${profitText(profits.find(({ spreadMove }) => spreadMove === 0)?.hedged ?? NaN, 1)} of its notional.`,
      ),

    'may-2005-profit'({ correlation, delta, profits }) {
      const x = profits.map(({ spreadMove }) => spreadMove);
      const spec: ChartSpec = {
        x: { title: 'Move in the index spread', unit: 'bp' },
        y: { title: 'Profit, of the notional', unit: '%', range: [-0.35, 0.25] },
        series: [
          { name: 'Alone', x, y: profits.map(({ alone }) => alone), colour: 'muted', variant: 1 },
          { name: 'Hedged', x, y: profits.map(({ hedged }) => hedged), colour: 'blue', style: 'dotted-line' },
        ],
      };
      return chart('Profit of selling equity protection', spec, {
        height: 350,
        caption: `Correlation starts at ${percentText(correlation, 1)}, under Hull and White's textbook conventions; Skew shows a little less for the same quotes under market conventions. The hedge is ${fixed(delta, 1)} times the tranche's notional.`,
      });
    },
  },
});
