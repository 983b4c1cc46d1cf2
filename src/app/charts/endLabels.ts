// Lines are named at their right ends, in place of a legend, where that can be done clearly.
import type { ChartSpec, Series, Value } from '../../charts/spec.ts';
import { extent } from '../../math/arrays.ts';

const MOST_LINES = 7;
const LONGEST_NAME = 18;
/** How far along the axis a line must reach. */
const LEAST_REACH = 0.85;

/** Plotly pads an axis, and lines that are nearer than was reckoned would have their labels overprint. */
const LEAST_FILL = 0.8;

const isFigure = (value: Value): value is number => typeof value === 'number' && Number.isFinite(value);

const isLine = ({ style = 'line', lower }: Series): boolean => !lower && style !== 'bars' && style !== 'markers';

const textOf = ({ endLabel, name }: Series): string => endLabel ?? name;

export interface EndLabel {
  series: Series;
  text: string;
  y: number;
  /** Pixels up, which keep it clear of the others. */
  shift: number;
}

/** None where a legend is clearer. `height` is that of the plot, and `lineHeight` that of a label, in pixels. */
export function endLabelsOf({ x, y, series = [] }: ChartSpec, height: number, lineHeight: number): EndLabel[] {
  const listed = series.filter(({ isUnlisted }) => !isUnlisted);
  // A line may end outside a fixed range, unless its chart has provided for a label there.
  const isInView = !y.range || listed.every(({ endLabel }) => endLabel !== undefined);
  const isPlain = (y.type ?? 'linear') === 'linear' && !x.range && isInView;
  const isFew = listed.length > 1 && listed.length <= MOST_LINES;
  if (!isPlain || !isFew || !listed.every((one) => isLine(one) && textOf(one).length <= LONGEST_NAME)) return [];

  const placeOf = (own: Series, at: number) =>
    x.type === 'category' ? at : x.type === 'date' ? Date.parse(String(own.x[at])) : Number(own.x[at]);
  const across = extent(series.flatMap((own) => [placeOf(own, 0), placeOf(own, own.x.length - 1)]));
  const ends = listed.map((own) => ({ series: own, at: own.y.findLastIndex(isFigure) }));
  const reach = across.low + LEAST_REACH * (across.high - across.low);
  if (!ends.every((end) => end.at >= 0 && placeOf(end.series, end.at) >= reach)) return [];

  const { low, high } = extent(
    y.range ?? [...series.flatMap((own) => own.y.filter(isFigure)), ...(y.includesZero ? [0] : [])],
  );
  if (!(high > low)) return [];
  const filled = LEAST_FILL * height;
  const pixelOf = (value: number) => (filled * (value - low)) / (high - low);
  const rising = ends.map((end) => ({ series: end.series, y: Number(end.series.y[end.at]) })).sort((a, b) => a.y - b.y);
  let floor = -Infinity;
  return rising.map((end, at) => {
    const ceiling = filled - (rising.length - 1 - at) * lineHeight;
    const place = Math.min(Math.max(pixelOf(end.y), floor), ceiling);
    floor = place + lineHeight;
    return { ...end, text: textOf(end.series), shift: place - pixelOf(end.y) };
  });
}
