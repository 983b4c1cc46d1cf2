import { type Colour, nthColour } from '../../charts/palette.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import { timeChart } from '../../charts/timeChart.ts';
import type { HedgeModel } from '../../studies/hedge/models.ts';
import { errorLeft, type HedgedTranche, type HedgeStudy } from '../../studies/hedge/scores.ts';
import { MODEL_TITLES } from './titles.ts';

const colourOf = (model: HedgeModel, models: HedgeModel[]): Colour =>
  model === 'none' ? 'muted' : nthColour(models.indexOf(model) - 1);

export function errorChart({ ranking, tranches, models }: HedgeStudy): ChartSpec {
  const ranked = ranking.map(({ model }) => model).filter((model) => model !== 'regression');
  return {
    x: { title: 'Tranche', type: 'category' },
    y: { title: 'Of the unhedged error', unit: '%' },
    series: models
      .filter((model) => model !== 'none' && ranking.some((rank) => rank.model === model))
      .map((model) => ({
        name: MODEL_TITLES[model],
        x: tranches.map(({ name }) => name),
        y: tranches.map((tranche) => errorLeft(tranche, model, ranked)),
        colour: colourOf(model, models),
        style: 'bars',
      })),
  };
}

export const profitChart = ({ days }: HedgedTranche, models: HedgeModel[]): ChartSpec =>
  timeChart(
    [days[0].from, ...days.map(({ to }) => to)],
    { title: 'Profit, of the notional', unit: '%' },
    models.map((model) => ({
      name: MODEL_TITLES[model],
      y: [0, ...days.map(({ profits }) => profits[model] ?? NaN)],
      colour: colourOf(model, models),
      // On the equity, base and compound are one line.
      variant: model === 'base' ? 1 : 0,
    })),
  );
