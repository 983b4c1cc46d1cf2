// A chart's axes, as Plotly takes them.
import type { LayoutAxis } from 'plotly.js';
import { type Axis, axisTitle, type ChartSpec, inUnit, type Value } from '../../charts/spec.ts';
import { extent, tabulate } from '../../math/arrays.ts';
import { plain, themed } from './text.ts';

/** Of the size of the text, for each character of an amount. */
export const LABEL_WIDTH = 0.7;

/** Plotly writes a true minus in an axis's own format, and a hyphen in a format that a template gives. */
export const HOVER_FORMAT = ',.5~r';

export const isNumeric = ({ type }: Axis): boolean => type !== 'category' && type !== 'date';

/** A date or a name says what it is. */
export const needsTitle = ({ type, title, unit }: Axis, isHeatMap: boolean): boolean =>
  type !== 'date' && (type !== 'category' || unit !== undefined || (isHeatMap && title !== 'Date'));

export function axisLayout(axis: Axis, hasGrid: boolean, hasTitle: boolean, fontSize: number): Partial<LayoutAxis> {
  const range = axis.range?.map((value) => Number(inUnit(value, axis)));
  return {
    // Even an empty title takes room.
    title:
      hasTitle && !axis.isHidden ? { text: plain(axisTitle(axis)), standoff: 8, font: { size: fontSize } } : undefined,
    ticks: '',
    ticklabelstandoff: 4,
    type: axis.type ?? 'linear',
    range: axis.type === 'log' ? range?.map(Math.log10) : range,
    rangemode: axis.includesZero ? 'tozero' : 'normal',
    tickvals: axis.ticks?.map((value) => inUnit(value, axis)),
    nticks: axis.mostTicks,
    hoverformat: isNumeric(axis) ? HOVER_FORMAT : undefined,
    exponentformat: 'none',
    minorloglabels: 'complete',
    showgrid: hasGrid,
    gridcolor: themed('grid'),
    zeroline: hasGrid && isNumeric(axis),
    zerolinecolor: themed('edge'),
    automargin: true,
    ...(axis.namedTicks && {
      tickvals: axis.namedTicks.map(([category]) => category),
      ticktext: axis.namedTicks.map(([, text]) => text),
    }),
    ...(axis.isHidden && { showticklabels: false, showgrid: false, fixedrange: true }),
    ...(axis.isDownward && { autorange: 'reversed' }),
  } as Partial<LayoutAxis>;
}

/** Left to itself, Plotly writes the ticks between powers of ten too small to read. */
export function withLogTicks(axis: Axis, values: Value[]): Axis {
  const figures = axis.range ?? values.map(Number).filter((value) => value > 0 && value < Infinity);
  if (axis.type !== 'log' || axis.ticks || axis.mostTicks || figures.length === 0) return axis;
  const { low, high } = extent(figures.map(Math.log10));
  const steps = high - low < 1 ? [1, 1.5, 2, 3, 5, 7] : high - low < 2.5 ? [1, 2, 5] : high - low < 4 ? [1, 3] : [1];
  const first = Math.floor(low) - 1;
  const decades = tabulate(Math.ceil(high) - first + 1, (at) => 10 ** (first + at));
  return { ...axis, ticks: decades.flatMap((decade) => steps.map((step) => step * decade)) };
}

/** The most of the width that the labels beside bars may take, at each end. */
const MOST_LABEL_SHARE = 0.38;

/** Plotly leaves no room for the labels of bars that run across, which would then overprint the names beside them. */
export function withRoomForLabels({ x, y, series = [] }: ChartSpec, width: number, fontSize: number): Axis {
  const labels = series.flatMap((own) => own.labels ?? []);
  if (y.type !== 'category' || labels.length === 0 || x.range) return x;
  const widthOf = (texts: Value[]) => fontSize * extent(texts.map((text) => String(text).length)).high;
  const plot = width - 0.55 * widthOf(series.flatMap((own) => own.y)) - 2 * fontSize;
  const share = Math.min((LABEL_WIDTH * widthOf(labels) + fontSize) / Math.max(plot, 1), MOST_LABEL_SHARE);
  const { low, high } = extent([0, ...series.flatMap((own) => own.x.map(Number))]);
  const room = ((high - low || 1) * share) / (1 - 2 * share);
  return { ...x, range: [low < 0 ? low - room : 0, high + room] };
}
