import { trancheLabel } from '../../market/quotes.ts';
import { tabulate } from '../../math/arrays.ts';
import type { Estimates } from '../../simulation/estimate.ts';
import type { Prepared } from '../../simulation/prepare.ts';
import { trancheColour } from '../../charts/palette.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import type { Reached } from './course.ts';

const Z_95 = 1.96;
const BARS = 60;

const MOST_TICKS = 4;

/** The finest of three ladders of round numbers whose labels have room. */
function roundCounts(least: number, most: number): number[] {
  const within = (steps: number[]) =>
    tabulate(10, (power) => steps.map((step) => step * 10 ** power))
      .flat()
      .filter((count) => count >= least && count <= most);
  return [within([1, 2, 5]), within([1, 3])].find(({ length }) => length <= MOST_TICKS) ?? within([1]);
}

export function convergenceChart({ history }: Reached, tranche: number, exact?: number): ChartSpec {
  const x = history.map(({ paths }) => paths);
  const prices = history.map(({ tranches }) => tranches[tranche]);
  const edge = (side: number) => prices.map(({ parSpread, standardError }) => parSpread + side * Z_95 * standardError);
  const colour = trancheColour(prices[0]);
  return {
    x: { title: 'Paths', type: 'log', ticks: roundCounts(x[0], x[x.length - 1]) },
    y: { title: 'Par spread', unit: 'bp' },
    series: [
      { name: '95% interval', x, y: edge(1), lower: edge(-1), colour },
      { name: trancheLabel(prices[0]), x, y: edge(0), colour, style: 'dotted-line' },
      ...(exact === undefined ? [] : [{ name: 'Exact', x, y: x.map(() => exact), colour: 'ink' as const, variant: 2 }]),
    ],
  };
}

/** The chance of each loss or more, which needs no bins and shows the tail. */
export function tailChart({ distribution: { losses, probabilities }, tail }: Estimates): ChartSpec {
  let above = 0;
  const exceedances = probabilities
    .toReversed()
    .map((probability) => (above += probability))
    .reverse();
  const stride = Math.ceil(losses.length / (4 * BARS));
  const shown = <T>(values: T[]) => values.filter((_, i) => i % stride === 0);
  const { valueAtRisk, expectedShortfall } = tail[1];
  return {
    x: { title: 'Loss at maturity', unit: '%', includesZero: true },
    y: {
      title: 'Chance of that or more',
      unit: '%',
      type: 'log',
      range: [1e-5, 1.5],
      ticks: tabulate(6, (i) => 10 ** -i),
    },
    series: [{ name: 'Chance of that loss or more', x: shown(losses), y: shown(exceedances), colour: 'blue' }],
    marks: [
      { from: valueAtRisk, colour: 'orange' },
      { from: expectedShortfall, colour: 'red' },
    ],
  };
}

export const pathsChart = ({ times, samplePaths }: Prepared): ChartSpec => ({
  x: { title: 'Time', unit: 'years' },
  y: { title: 'Cumulative loss', unit: '%', includesZero: true },
  series: samplePaths.map((losses, i) => ({
    name: `Path ${i + 1}`,
    x: [0, ...times],
    y: [0, ...losses],
    colour: 'blue',
    variant: 5,
    isUnlisted: true,
  })),
});
