// Where a drawn chart puts its values, so that something quicker than Plotly can be drawn over it.
import type { Layout } from 'plotly.js';
import { unitScale } from '../../tables/columns.ts';
import type { ChartSpec } from '../../charts/spec.ts';

/** In pixels from the chart's corner, for values in decimals. Linear axes only. */
export interface Plot {
  xOf(value: number): number;
  yOf(value: number): number;
  yAt(pixel: number): number;
}

export function plotOf(element: HTMLElement & { layout?: Partial<Layout> }, { x, y }: ChartSpec): Plot | undefined {
  const area = element.querySelector('.nsewdrag');
  const [across, up] = [element.layout?.xaxis?.range, element.layout?.yaxis?.range];
  if (!area || !across || !up) return undefined;
  const [left, top, width, height] = ['x', 'y', 'width', 'height'].map((name) => Number(area.getAttribute(name)));
  const [x0, x1] = across.map((end) => Number(end) / unitScale(x.unit));
  const [y0, y1] = up.map((end) => Number(end) / unitScale(y.unit));
  return {
    xOf: (value) => left + (width * (value - x0)) / (x1 - x0),
    yOf: (value) => top + (height * (y1 - value)) / (y1 - y0),
    yAt: (pixel) => y1 - ((pixel - top) * (y1 - y0)) / height,
  };
}

/** A line through the points that have a value. */
export const pathThrough = (plot: Plot, points: { x: number; y: number | null }[]): string =>
  points
    .flatMap(({ x, y }) => (y === null ? [] : `${plot.xOf(x).toFixed(1)} ${plot.yOf(y).toFixed(1)}`))
    .map((place, i) => (i === 0 ? 'M' : 'L') + place)
    .join('');
