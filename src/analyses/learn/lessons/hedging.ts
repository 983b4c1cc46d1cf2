import type { ChartSpec } from '../../../charts/spec.ts';
import { trancheLabel } from '../../../market/quotes.ts';
import { fixed, percentText } from '../../../market/units.ts';
import { chart, headline } from '../../core/parts.ts';
import { defineLesson, sliderOption, TRANCHE_NAMES, trancheOption } from '../lesson.ts';

const CAUSES = ['Spreads', 'Defaults', 'Correlation'];

export const hedging = defineLesson({
  options: {
    sold: trancheOption('Sell protection on', 'hedging: the tranche sold', 0),
    spreadShock: sliderOption(
      { label: 'Move in spreads', help: 'hedging: of all spreads', unit: 'bp', default: 0.002 },
      [-0.002, 0.004, 0.0005],
    ),
    suddenDefaults: sliderOption({ label: 'Sudden defaults', help: 'hedging: how many', default: 1 }, [0, 6, 1]),
    correlationShock: sliderOption(
      { label: 'Move in correlation', help: 'hedging: in points', unit: 'points', default: -5 },
      [-10, 10, 1],
    ),
  },
  run({ sold, spreadShock, suddenDefaults, correlationShock }, work) {
    const shocks = { spreadMove: spreadShock, defaults: suddenDefaults, correlationMove: correlationShock / 100 };
    return work.result('hedgeLeftovers', shocks)?.[TRANCHE_NAMES.indexOf(sold)];
  },
  parts: {
    'hedging-headline': ({ convexity, jump, correlation, ...tranche }) =>
      headline(
        `Hedged, the ${trancheLabel(tranche)} makes ${percentText(convexity.hedged)} from spreads, ${percentText(jump.hedged)} from defaults and ${percentText(correlation.hedged)} from correlation.`,
      ),

    'hedging-profit'({ delta, convexity, jump, correlation }) {
      const causes = [convexity, jump, correlation];
      const spec: ChartSpec = {
        x: { title: 'Shock', type: 'category' },
        y: { title: 'Profit, of the notional', unit: '%' },
        series: [
          { name: 'Alone', style: 'bars', colour: 'muted', x: CAUSES, y: causes.map(({ alone }) => alone) },
          { name: 'Hedged', style: 'bars', colour: 'blue', x: CAUSES, y: causes.map(({ hedged }) => hedged) },
        ],
      };
      return chart('Profit from each shock alone', spec, {
        height: 320,
        caption: `The hedge is index protection on ${fixed(delta, 1)} times the tranche's notional. Defaults recover 40%, and base correlations stay at their original strikes. The correlation shock moves all of them by the same amount.`,
      });
    },
  },
});
