// A chart's spec as a Plotly figure in the current theme.
import type { Data, Layout } from 'plotly.js';
import { clamp, extent } from '../../math/arrays.ts';
import {
  type Axis,
  axisTitle,
  type ChartSpec,
  type HeatMap,
  inUnit,
  type Series,
  type Value,
} from '../../charts/spec.ts';
import { figureColumn, textOf } from '../../tables/columns.ts';
import {
  axisLayout,
  HOVER_FORMAT,
  isNumeric,
  LABEL_WIDTH,
  needsTitle,
  withLogTicks,
  withRoomForLabels,
} from './axes.ts';
import { endLabelsOf } from './endLabels.ts';
import { blend, plain, themed } from './text.ts';

const DASHES = ['solid', 'dash', 'dot', 'dashdot', 'longdash'] as const;
const SYMBOLS = ['circle', 'diamond-open', 'square-open', 'triangle-up', 'x', 'star', 'cross'] as const;
/** The share of ink in a line's label. Amber and sky blue alone are too faint as text. */
const LABEL_INK = 0.3;
const FONT_SIZE = 11.5;
const ROUNDED = { cornerradius: 2 };
const MODES = {
  line: 'lines',
  steps: 'lines',
  smooth: 'lines',
  'dotted-line': 'lines+markers',
  markers: 'markers',
} as const;

const plotted = (values: Value[], axis: Axis) =>
  values.map((value) => (typeof value === 'string' ? plain(value) : inUnit(value, axis)));

const hoverOf = (key: string, axis: Axis): string =>
  `%{${key}}${isNumeric(axis) && axis.unit ? plain(axis.unit === '%' ? '%' : ` ${axis.unit}`) : ''}`;

const HEIGHT_FORMAT = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 5 });

/** Labels on upright bars shrink to their bars' spacing, where they would otherwise run into one another. */
function labelSize(labels: string[], width: number, fontSize: number): number {
  const longest = extent(labels.map((label) => label.length)).high;
  return clamp((width - 2 * fontSize) / labels.length / (LABEL_WIDTH * longest), LEAST_READABLE, fontSize);
}

function tracesOf(series: Series, { x, y }: ChartSpec, width: number, fontSize: number): Data[] {
  const { style = 'line', variant = 0, lower, colours, whiskers } = series;
  const color = themed(series.colour);
  const common = {
    name: plain(series.name),
    x: plotted(series.x, x),
    y: plotted(series.y, y),
    showlegend: !series.isUnlisted,
    hovertemplate: `${hoverOf('x', x)}: ${hoverOf('y', y)}<extra>%{fullData.name}</extra>`,
  };
  if (style === 'bars') {
    const floating = series.bases && {
      base: plotted(series.bases, y),
      customdata: common.y.map((height) => plain(HEIGHT_FORMAT.format(Number(height)))),
      hovertemplate: `%{x}: ${hoverOf('customdata', y)}<extra></extra>`,
    };
    const labels = series.labels && {
      text: series.labels.map(plain),
      textposition: 'outside' as const,
      constraintext: 'none' as const,
      outsidetextfont: {
        color: themed('ink'),
        size: y.type === 'category' ? fontSize : labelSize(series.labels, width, fontSize),
      },
      textangle: 0,
      cliponaxis: false,
    };
    const marker = { color: colours?.map(themed) ?? color, ...ROUNDED };
    const orientation = y.type === 'category' ? 'h' : 'v';
    return [{ ...common, ...floating, ...labels, type: 'bar', orientation, marker }];
  }
  if (lower) {
    const edge = {
      ...common,
      type: 'scatter',
      mode: 'lines',
      line: { width: 0, color },
      legendgroup: common.name,
    } as const;
    return [
      { ...edge, y: plotted(lower, y), showlegend: false },
      { ...edge, fill: 'tonexty', fillcolor: `${color}44` },
    ];
  }
  const isAcross = y.type === 'category';
  const reach = (length: (ends: [number, number], value: number) => number) =>
    plotted(
      whiskers?.map((ends, i) => length(ends, Number((isAcross ? series.x : series.y)[i]))) ?? [],
      isAcross ? x : y,
    );
  // Lines grow with the text, to be seen across a room.
  const weight = fontSize / FONT_SIZE;
  const shape = style === 'steps' ? 'hvh' : style === 'smooth' ? 'spline' : 'linear';
  const line = {
    color,
    shape,
    width: (variant === 0 ? 2 : 1.5) * weight,
    dash: DASHES[variant % DASHES.length],
  } as const;
  return [
    {
      ...common,
      type: 'scatter',
      mode: MODES[style],
      [isAcross ? 'error_x' : 'error_y']: whiskers && {
        type: 'data',
        symmetric: false,
        color,
        arrayminus: reach(([low], value) => value - low),
        array: reach(([, high], value) => high - value),
      },
      line,
      marker: { color, size: (style === 'markers' ? 9 : 6) * weight, symbol: SYMBOLS[variant % SYMBOLS.length] },
    },
  ];
}

/** Pixels, at the usual size of text, for the axes and the colour bar beside and below a heat map's cells. */
const HEAT_MARGIN = { width: 150, height: 70 };
const DIGIT_WIDTH = 0.6;
const LEAST_READABLE = 8;

interface Size {
  width: number;
  height: number;
}

function cellTexts({ z, scale, digits }: HeatMap): string[][] {
  const column = figureColumn('', digits ?? 0, (value: Value) => value, scale.unit);
  return z.map((row) => row.map((value) => plain(textOf(column, value))));
}

/** The size at which every number fits its cell, or none where that is too small to read. Hovering still gives them. */
function cellTextSize(heatMap: HeatMap, { width, height }: Size, textScale: number): number | undefined {
  const { x, y, digits } = heatMap;
  if (digits === undefined) return undefined;
  const longest = extent(cellTexts(heatMap).flatMap((row) => row.map((text) => text.length))).high;
  const across = (width - HEAT_MARGIN.width * textScale) / x.length / (DIGIT_WIDTH * longest);
  const down = (height - HEAT_MARGIN.height * textScale) / y.length;
  const size = Math.floor(Math.min(11 * textScale, across, down));
  return size < LEAST_READABLE ? undefined : size;
}

function heatTrace(heatMap: HeatMap, { x, y }: ChartSpec, fontSize: number, size?: number): Data {
  const { scale, digits, isDiverging } = heatMap;
  const names = isDiverging ? ['heat-loss', 'surface', 'heat-gain'] : ['heat-low', 'heat-mid', 'heat-high'];
  const fade = size === undefined ? 0 : Number(themed('heat-fade'));
  const hues = names.map((name) => blend(themed(name), themed('surface'), fade));
  return {
    type: 'heatmap',
    x: plotted(heatMap.x, x),
    y: plotted(heatMap.y, y),
    z: heatMap.z.map((row) => plotted(row, scale)),
    zmid: isDiverging ? 0 : undefined,
    colorscale: hues.map((hue, i): [number, string] => [(i / 2) ** (heatMap.favoursSmall ? 3 : 1), hue]),
    colorbar: {
      title: { text: plain(axisTitle(scale)), side: 'right', font: { size: fontSize } },
      thickness: 10,
      outlinewidth: 0,
    },
    ...(size !== undefined && { text: cellTexts(heatMap), texttemplate: '%{text}' }),
    zhoverformat: HOVER_FORMAT,
    textfont: { size, color: themed('ink') },
    xgap: digits === undefined ? 0 : 1,
    ygap: digits === undefined ? 0 : 1,
    hoverongaps: false,
    hovertemplate: `${hoverOf('x', x)}, ${hoverOf('y', y)}: ${hoverOf('z', scale)}<extra></extra>`,
  } as Data;
}

/** A label to the right of a line there would run off the chart. */
function isNearEnd(place: number | string, { series = [] }: ChartSpec): boolean {
  if (typeof place !== 'number') return false;
  const { low, high } = extent(series.flatMap(({ x }) => x.filter((value) => typeof value === 'number')));
  return place > low + 0.7 * (high - low);
}

export function figureOf(spec: ChartSpec, size: Size, textScale = 1): { data: Data[]; layout: Partial<Layout> } {
  const { series = [], heatMap, marks = [] } = spec;
  const at = (value: number | string) => plotted([value], spec.x)[0] ?? 0;
  const fontSize = FONT_SIZE * textScale;
  const isAcross = spec.y.type === 'category';
  // A line leads the eye from each name to its dot.
  const isDotted = series.every(({ style }) => style === 'markers');
  const hasTitle = (axis: Axis) => needsTitle(axis, heatMap !== undefined);
  const margin = {
    l: spec.y.isHidden ? 12 : 44,
    r: 12,
    t: series.some(({ labels }) => labels) ? 1.6 * fontSize : 8,
    b: 24,
  };
  const ends = endLabelsOf(spec, size.height - 6 * fontSize, 1.35 * fontSize);
  const longestEnd = Math.max(0, ...ends.map((end) => end.text.length));
  return {
    data: [
      ...(heatMap ? [heatTrace(heatMap, spec, fontSize, cellTextSize(heatMap, size, textScale))] : []),
      ...series.flatMap((one) => tracesOf(one, spec, size.width, fontSize)),
    ],
    layout: {
      ...size,
      xaxis: axisLayout(
        withLogTicks(
          withRoomForLabels(spec, size.width, fontSize),
          series.flatMap(({ x }) => x),
        ),
        !heatMap && isAcross,
        hasTitle(spec.x),
        fontSize,
      ),
      yaxis: axisLayout(
        withLogTicks(
          spec.y,
          series.flatMap(({ y }) => y),
        ),
        !heatMap && (!isAcross || isDotted),
        hasTitle(spec.y),
        fontSize,
      ),
      // A zoom stays for as long as the axes measure the same things.
      uirevision: [spec.x, spec.y].map(axisTitle).join(),
      margin: { ...margin, r: margin.r + longestEnd * DIGIT_WIDTH * fontSize },
      font: { family: themed('font'), size: fontSize, color: themed('muted') },
      annotations: ends.map(({ series: { colour }, text, y, shift }) => ({
        text: plain(text),
        xref: 'paper',
        x: 1,
        xanchor: 'left',
        y: Number(inUnit(y, spec.y)),
        yshift: shift,
        showarrow: false,
        font: { color: blend(themed(colour), themed('ink'), LABEL_INK), weight: 600 },
      })),
      paper_bgcolor: themed('surface'),
      plot_bgcolor: themed('surface'),
      showlegend: ends.length === 0 && series.filter(({ isUnlisted }) => !isUnlisted).length > 1,
      legend: { orientation: 'h', x: 0, y: 1, xref: 'container', yref: 'container', yanchor: 'top', tracegroupgap: 0 },
      hovermode: 'closest',
      // On a touch screen a drag must scroll the page.
      dragmode: matchMedia('(pointer: coarse)').matches ? false : 'zoom',
      bargap: series.some(({ labels }) => labels) ? 0.3 : 0.14,
      shapes: marks.map(({ from, to, colour, label, isLabelLow }) => ({
        type: to === undefined ? 'line' : 'rect',
        x0: at(from),
        x1: at(to ?? from),
        yref: 'paper',
        y0: 0,
        y1: 1,
        layer: heatMap ? 'above' : 'below',
        fillcolor: `${themed(colour)}22`,
        line: { width: to === undefined ? 1.2 : 0, color: themed(colour), dash: 'dot' },
        label: {
          text: to === undefined ? ` ${plain(label ?? '')} ` : plain(label ?? ''),
          textposition: to === undefined ? (isLabelLow ? 'start' : 'end') : isLabelLow ? 'bottom center' : 'top center',
          xanchor: to !== undefined ? 'auto' : isNearEnd(from, spec) ? 'right' : 'left',
          yanchor: isLabelLow ? 'bottom' : 'top',
          textangle: 0,
          font: { size: 10.5 * textScale },
        },
      })),
    },
  };
}
