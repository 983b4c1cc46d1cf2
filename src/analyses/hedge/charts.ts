import { type Colour, nthColour } from '../../charts/palette.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import { timeChart } from '../../charts/timeChart.ts';
import type { HedgeModel } from '../../studies/hedge/models.ts';
import { type HedgedTranche, type HedgeStudy, sharedErrorOf } from '../../studies/hedge/scores.ts';

const colourOf = (model: HedgeModel, models: HedgeModel[]): Colour =>
  model === 'none' ? 'muted' : nthColour(models.indexOf(model) - 1);

export const errorChart = ({ ranking, tranches, models }: HedgeStudy): ChartSpec => ({
  x: { title: 'Tranche', type: 'category' },
  y: { title: 'Of the unhedged error', unit: '%' },
  series: models
    .filter((model) => model !== 'none' && ranking.some((rank) => rank.model === model))
    .map((model) => ({
      name: model,
      x: tranches.map(({ name }) => name),
      y: tranches.map((tranche) => sharedErrorOf(tranche, model) / tranche.none.sharedRmse),
      colour: colourOf(model, models),
      style: 'bars',
    })),
});

export const profitChart = ({ days }: HedgedTranche, models: HedgeModel[]): ChartSpec =>
  timeChart(
    [days[0].from, ...days.map(({ to }) => to)],
    { title: 'Profit, of the notional', unit: '%' },
    models.map((model) => ({
      name: model,
      y: [0, ...days.map(({ profits }) => profits[model] ?? NaN)],
      colour: colourOf(model, models),
      // On the equity, base and compound are one line.
      variant: model === 'base' ? 1 : 0,
    })),
  );
