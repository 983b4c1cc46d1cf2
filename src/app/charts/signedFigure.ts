import { figureOf } from './figure.ts';
import { plain } from './text.ts';
import type { ChartSpec } from '../../charts/spec.ts';

const LINE = /\S.{0,139}(?=\s|$)|\S{140}/g;
const LINE_HEIGHT = 15;
const LEGEND_ROOM = 70;
const SIZE = { width: 960, height: 540 };

/** A chart for a picture file, under its title and the lines that say what it rests on. */
export function signedFigure(name: string, spec: ChartSpec, footers: string[]) {
  const { data, layout } = figureOf(spec, SIZE);
  const lines = [...footers, 'Source: Tranchelab'].flatMap((footer) => footer.match(LINE) ?? []);
  const room = (lines.length + 1) * LINE_HEIGHT + LEGEND_ROOM;
  const text = [`<span style="font-size:16px"><b>${plain(name)}</b></span>`, ...lines.map(plain)].join('<br>');
  const title = { text, font: { size: 11 }, x: 0.01, y: 1, xanchor: 'left', yanchor: 'top', pad: { t: 24 } } as const;
  const margin = { ...layout.margin, t: (layout.margin?.t ?? 0) + room };
  const legend = { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' } as const;
  const height = SIZE.height + room;
  return { figure: { data, layout: { ...layout, title, legend, margin, height } }, width: SIZE.width, height };
}
