// What a chart shows, in decimals and free of Plotly.
import { headerOf, unitScale } from '../tables/columns.ts';
import type { Report } from '../tables/report.ts';
import { tidy } from '../market/units.ts';
import type { Colour } from './palette.ts';

export type Value = number | string | null | undefined;

export interface Axis {
  title: string;
  /** `%` and `bp` also convert from decimals. */
  unit?: string;
  type?: 'linear' | 'log' | 'category' | 'date';
  range?: [number, number];
  includesZero?: boolean;
  ticks?: number[];
  /** For categories: the only ones that have a tick, each with its text. */
  namedTicks?: [category: string, text: string][];
  mostTicks?: number;
  /** Where the points' own labels give their values. Exports keep its title. */
  isHidden?: boolean;
  /** The first value is at the top, as in a ranking. */
  isDownward?: boolean;
}

export interface Series {
  name: string;
  x: Value[];
  y: Value[];
  colour: Colour;
  style?: 'line' | 'dotted-line' | 'markers' | 'bars' | 'steps' | 'smooth';
  /** Tells apart series of one colour, by dash and marker. 0 is solid and round. */
  variant?: number;
  /** Makes it a shaded band from these values up to `y`. */
  lower?: Value[];
  /** A range around each point: along x where y holds categories. */
  whiskers?: [low: number, high: number][];
  /** Where each bar starts, for a waterfall. */
  bases?: number[];
  /** One a point, for bars. */
  colours?: Colour[];
  labels?: string[];
  isUnlisted?: boolean;
  /** What stands at the line's end, in place of its name. */
  endLabel?: string;
}

export interface HeatMap {
  x: Value[];
  y: Value[];
  /** By y, then by x. */
  z: Value[][];
  scale: Axis;
  /** Digits of the value written in each cell. */
  digits?: number;
  /** Two hues that meet at zero. */
  isDiverging?: boolean;
  /** Gives small values more of the colour range. */
  favoursSmall?: boolean;
}

/** A shaded stretch of the x axis, or a line where `to` is absent. */
export interface Mark {
  from: number | string;
  to?: number | string;
  colour: Colour;
  label?: string;
  /** At the foot of a line, where it will not meet the labels of other kinds of mark. */
  isLabelLow?: boolean;
}

export interface ChartSpec {
  x: Axis;
  y: Axis;
  series?: Series[];
  heatMap?: HeatMap;
  marks?: Mark[];
}

export const axisTitle = ({ title, unit }: Axis): string => headerOf({ header: title, unit });

export const inUnit = (value: Value, { unit }: Axis): number | string | null =>
  typeof value === 'number' ? (Number.isFinite(value) ? tidy(value * unitScale(unit)) : null) : (value ?? null);

export function chartReport({ x, y, series = [], heatMap }: ChartSpec, footers: string[]): Report {
  const cell = (value: Value, axis: Axis) => inUnit(value, axis) ?? undefined;
  if (heatMap) {
    const rows = heatMap.z.flatMap((row, i) =>
      row.map((value, j) => [cell(heatMap.x[j], x), cell(heatMap.y[i], y), cell(value, heatMap.scale)]),
    );
    return { headers: [x, y, heatMap.scale].map(axisTitle), rows, footers };
  }
  const rowsOf = (name: string, xs: Value[], ys: Value[]) =>
    xs.map((value, i) => [name, cell(value, x), cell(ys[i], y)]);
  const rows = series.flatMap(({ name, x: xs, y: ys, lower, whiskers }) => {
    const end = (title: string, ends: Value[]) =>
      y.type === 'category' ? rowsOf(title, ends, ys) : rowsOf(title, xs, ends);
    const range = (lows: Value[], highs: Value[]) => [...end(`${name}, low`, lows), ...end(`${name}, high`, highs)];
    if (lower) return range(lower, ys);
    const line = rowsOf(name, xs, ys);
    return whiskers
      ? [
          ...line,
          ...range(
            whiskers.map(([low]) => low),
            whiskers.map(([, high]) => high),
          ),
        ]
      : line;
  });
  return { headers: ['Series', axisTitle(x), axisTitle(y)], rows, footers };
}
