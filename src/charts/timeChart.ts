import type { DatedCorrelation } from '../series/dynamics.ts';
import type { Colour } from './palette.ts';
import type { Axis, ChartSpec, Series } from './spec.ts';

/** Up to this many dates, each is marked with a dot. */
const FEW_DATES = 60;

/** With fewer, a date axis would be divided into hours. */
const FEWEST_DATES = 8;

export const timeChart = (dates: string[], y: Axis, lines: Omit<Series, 'x'>[]): ChartSpec => ({
  x: { title: 'Date', type: dates.length < FEWEST_DATES ? 'category' : 'date' },
  y,
  series: lines.map((line) => ({ x: dates, style: dates.length <= FEW_DATES ? 'dotted-line' : 'line', ...line })),
});

export const correlationLine = (name: string, points: DatedCorrelation[], colour: Colour, variant = 0): Series => ({
  name,
  x: points.map(({ date }) => date),
  y: points.map(({ correlation }) => correlation),
  colour,
  variant,
});
