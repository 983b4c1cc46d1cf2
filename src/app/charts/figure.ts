// A chart's spec as a Plotly figure in the current theme.
import type { Data, Layout, LayoutAxis } from 'plotly.js';
import { extent } from '../../math/arrays.ts';
import {
  type Axis,
  axisTitle,
  type ChartSpec,
  type HeatMap,
  inUnit,
  type Series,
  type Value,
} from '../../charts/spec.ts';

const DASHES = ['solid', 'dash', 'dot', 'dashdot', 'longdash'] as const;
const SYMBOLS = ['circle', 'diamond-open', 'square-open', 'triangle-up', 'x', 'star', 'cross'] as const;
const MODES = {
  line: 'lines',
  steps: 'lines',
  smooth: 'lines',
  'dotted-line': 'lines+markers',
  markers: 'markers',
} as const;

/** Plotly reads tags and entities in any text, so users' text is escaped on the way in. */
export function plain(text: string): string {
  // It also keys bare objects by category and legend group, where a name such as `constructor` is taken already.
  if (text in Object.prototype) return `&#${text.charCodeAt(0)};${text.slice(1)}`;
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function themed(name: string): string {
  const [variable, share] = name.split(' ');
  const value = getComputedStyle(document.documentElement).getPropertyValue(`--${variable}`).trim();
  if (share === undefined) return value;
  const stops = value.split(/\s+/);
  const at = Number(share) * (stops.length - 1);
  const [from, to] = [stops[Math.floor(at)], stops[Math.ceil(at)]];
  const channels = [1, 3, 5].map((start) => {
    const [low, high] = [from, to].map((colour) => parseInt(colour.slice(start, start + 2), 16));
    return Math.round(low + (high - low) * (at % 1))
      .toString(16)
      .padStart(2, '0');
  });
  return `#${channels.join('')}`;
}

const plotted = (values: Value[], axis: Axis) =>
  values.map((value) => (typeof value === 'string' ? plain(value) : inUnit(value, axis)));

const hoverOf = (key: string, { type, unit = '' }: Axis): string =>
  type === 'category' || type === 'date' ? `%{${key}}` : `%{${key}:,.5~r}${unit === '%' ? '' : ' '}${plain(unit)}`;

function tracesOf(series: Series, { x, y }: ChartSpec): Data[] {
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
      customdata: common.y,
      hovertemplate: `%{x}: ${hoverOf('customdata', y)}<extra></extra>`,
    };
    const labels = series.labels && {
      text: series.labels.map(plain),
      textposition: 'auto' as const,
      textangle: 0,
      cliponaxis: false,
    };
    return [{ ...common, ...floating, ...labels, type: 'bar', marker: { color: colours?.map(themed) ?? color } }];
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
  const shape = style === 'steps' ? 'hvh' : style === 'smooth' ? 'spline' : 'linear';
  const line = { color, shape, width: variant === 0 ? 2.2 : 1.5, dash: DASHES[variant % DASHES.length] } as const;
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
      marker: { color, size: style === 'markers' ? 9 : 6.5, symbol: SYMBOLS[variant % SYMBOLS.length] },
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

/** The size at which every number fits its cell, or none where that is too small to read. Hovering still gives them. */
function cellTextSize(
  { x, y, z, scale, digits }: HeatMap,
  { width, height }: Size,
  textScale: number,
): number | undefined {
  if (digits === undefined) return undefined;
  const format = new Intl.NumberFormat('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
  const longest = extent(z.flat().map((value) => format.format(Number(inUnit(value, scale))).length)).high;
  const across = (width - HEAT_MARGIN.width * textScale) / x.length / (DIGIT_WIDTH * longest);
  const down = (height - HEAT_MARGIN.height * textScale) / y.length;
  const size = Math.floor(Math.min(11 * textScale, across, down));
  return size < LEAST_READABLE ? undefined : size;
}

function heatTrace(heatMap: HeatMap, { x, y }: ChartSpec, size?: number): Data {
  const { scale, digits, isDiverging } = heatMap;
  const hues = (isDiverging ? ['heat-loss', 'surface', 'heat-gain'] : ['heat-low', 'heat-mid', 'heat-high']).map(
    themed,
  );
  return {
    type: 'heatmap',
    x: plotted(heatMap.x, x),
    y: plotted(heatMap.y, y),
    z: heatMap.z.map((row) => plotted(row, scale)),
    zmid: isDiverging ? 0 : undefined,
    colorscale: hues.map((hue, i): [number, string] => [(i / 2) ** (heatMap.favoursSmall ? 3 : 1), hue]),
    colorbar: { title: { text: plain(axisTitle(scale)), side: 'right' }, thickness: 10, outlinewidth: 0 },
    texttemplate: size === undefined ? undefined : `%{z:,.${digits}f}`,
    textfont: { size },
    xgap: digits === undefined ? 0 : 1,
    ygap: digits === undefined ? 0 : 1,
    hoverongaps: false,
    hovertemplate: `${hoverOf('x', x)}, ${hoverOf('y', y)}: ${hoverOf('z', scale)}<extra></extra>`,
  } as Data;
}

function axisLayout(axis: Axis, hasGrid: boolean): Partial<LayoutAxis> {
  const range = axis.range?.map((value) => Number(inUnit(value, axis)));
  return {
    title: { text: plain(axisTitle(axis)), standoff: 8 },
    type: axis.type ?? 'linear',
    range: axis.type === 'log' ? range?.map(Math.log10) : range,
    rangemode: axis.includesZero ? 'tozero' : 'normal',
    tickvals: axis.ticks?.map((value) => inUnit(value, axis)),
    nticks: axis.mostTicks,
    dtick: axis.type === 'log' && !axis.ticks ? 'D2' : undefined,
    exponentformat: 'none',
    minorloglabels: 'complete',
    showgrid: hasGrid,
    gridcolor: themed('grid'),
    zeroline: hasGrid,
    zerolinecolor: themed('line'),
    automargin: true,
  } as Partial<LayoutAxis>;
}

export function figureOf(spec: ChartSpec, size: Size, textScale = 1): { data: Data[]; layout: Partial<Layout> } {
  const { series = [], heatMap, marks = [] } = spec;
  const at = (value: number | string) => plotted([value], spec.x)[0] ?? 0;
  return {
    data: [
      ...(heatMap ? [heatTrace(heatMap, spec, cellTextSize(heatMap, size, textScale))] : []),
      ...series.flatMap((one) => tracesOf(one, spec)),
    ],
    layout: {
      ...size,
      xaxis: axisLayout(spec.x, !heatMap),
      yaxis: axisLayout(spec.y, !heatMap),
      margin: { l: 48, r: 12, t: 8, b: 40 },
      font: { family: themed('font'), size: 12 * textScale, color: themed('ink') },
      paper_bgcolor: themed('surface'),
      plot_bgcolor: themed('surface'),
      showlegend: series.filter(({ isUnlisted }) => !isUnlisted).length > 1,
      legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' },
      hovermode: 'closest',
      // On a touch screen a drag must scroll the page.
      dragmode: matchMedia('(pointer: coarse)').matches ? false : 'zoom',
      bargap: 0.12,
      shapes: marks.map(({ from, to, colour, label }) => ({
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
          text: plain(label ?? ''),
          textposition: to === undefined ? 'end' : 'top center',
          yanchor: 'top',
          textangle: 0,
          font: { size: 10 },
        },
      })),
    },
  };
}
