import { type Colour, nthColour } from '../../charts/palette.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import { timeChart } from '../../charts/timeChart.ts';
import { HEDGE_MODELS, type HedgeModel } from '../../studies/hedge/models.ts';
import type { HedgedTranche, HedgeStudy } from '../../studies/hedge/scores.ts';

const colourOf = (model: HedgeModel): Colour =>
  model === 'none' ? 'muted' : nthColour(HEDGE_MODELS.indexOf(model) - 1);

export const errorChart = ({ ranking, tranches }: HedgeStudy): ChartSpec => ({
  x: { title: 'Tranche', type: 'category' },
  y: { title: 'Of the unhedged error', unit: '%' },
  series: HEDGE_MODELS.filter((model) => model !== 'none' && ranking.some((rank) => rank.model === model)).map(
    (model) => ({
      name: model,
      x: tranches.map(({ name }) => name),
      y: tranches.map((tranche) => tranche[model].sharedRmse / tranche.none.sharedRmse),
      colour: colourOf(model),
      style: 'bars',
    }),
  ),
});

export const profitChart = ({ days }: HedgedTranche): ChartSpec =>
  timeChart(
    [days[0].from, ...days.map(({ to }) => to)],
    { title: 'Profit, of the notional', unit: '%' },
    HEDGE_MODELS.map((model) => ({
      name: model,
      y: [0, ...days.map(({ profits }) => profits[model])],
      colour: colourOf(model),
      // On the equity, base and compound are one line.
      variant: model === 'base' ? 1 : 0,
    })),
  );
