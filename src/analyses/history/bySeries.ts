// History's charts: each series as lines of its own, or the current ones chained.
import type { Axis, ChartSpec } from '../../charts/spec.ts';
import { timeChart } from '../../charts/timeChart.ts';
import { unique } from '../../math/arrays.ts';
import { historySeries, type TrackSeries } from '../../studies/historySeries.ts';
import { seriesApart } from '../../studies/seriesApart.ts';
import type { Track } from '../../studies/tracks.ts';
import { type DatedDefault, defaultsAmong, withDefaultMarks } from '../shared/defaultMarks.ts';
import { type Line, trackChart } from './charts.ts';
import type { HistoryResult } from './result.ts';

/** What one chart draws. */
export interface DrawnHistory {
  main: Track;
  dates: string[];
  /** One a series, oldest first; or the chain alone. */
  pieces: (TrackSeries & { series?: string })[];
  defaults: DatedDefault[];
}

export function drawnHistories({ inputs, days, series }: HistoryResult, isChained: boolean): DrawnHistory[] {
  const defaultsOf = (tracks: Track[]) =>
    defaultsAmong(
      tracks.flatMap(({ sets }) => sets),
      inputs.markets,
    );
  if (isChained)
    return series.tracks.map((piece) => ({
      main: piece.track,
      dates: series.dates,
      pieces: [piece],
      defaults: defaultsOf([piece.track]),
    }));
  return seriesApart(inputs.tracks, inputs.indices).map(({ main, bySeries }) => {
    const { dates, tracks } = historySeries(bySeries, days);
    const pieces = tracks.map((piece, at) => ({ ...piece, series: bySeries[at].series }));
    return { main, dates, pieces, defaults: defaultsOf(bySeries) };
  });
}

/** More series than this are told apart by their marks, and not by the legend. */
const MOST_LISTED = 2;
const DASHES = 4;

/** Undefined where there is no line to draw. */
export function historyChart(
  { dates, pieces, defaults }: DrawnHistory,
  linesOf: (piece: TrackSeries) => Line[],
  y: Axis,
): ChartSpec | undefined {
  const drawn = pieces.filter((piece) => linesOf(piece).length > 0);
  const charts = drawn.map((piece) => trackChart(piece.track, dates, linesOf(piece), y));
  if (charts.length < 2) return charts.length > 0 ? withDefaultMarks(charts[0], defaults) : undefined;

  const spans = drawn.map(({ track: { sets } }) => ({ first: sets[0].date, last: sets[sets.length - 1].date }));
  const overlap = spans.some(({ first }, at) => at > 0 && first <= spans[at - 1].last);
  const whole = timeChart(dates, charts[0].y, []);
  const newestFirst = charts.map((own, at) => ({ own, label: drawn[at].series })).reverse();
  const listed = new Set<string>();
  const series = newestFirst.flatMap(({ own, label }, age) =>
    (own.series ?? []).map((line) => {
      const isNew = !listed.has(line.name);
      listed.add(line.name);
      // A category axis takes its order from its first line, so every line has every date.
      const values = new Map(line.x.map((date, at) => [date, line.y[at]]));
      const x = whole.x.type === 'category' ? dates : line.x;
      return {
        ...line,
        x,
        y: x.map((date) => values.get(date) ?? NaN),
        name: `${line.name}, ${label}`,
        variant: (line.variant ?? 0) + (overlap ? age % DASHES : 0),
        isUnlisted: !isNew && !(overlap && drawn.length <= MOST_LISTED),
      };
    }),
  );
  const marks = unique(spans.flatMap(({ first }) => (first > dates[0] ? first : []))).map((date) => ({
    from: date,
    colour: 'muted' as const,
    label: drawn.flatMap(({ series: label }, at) => (spans[at].first === date ? (label ?? []) : [])).join(', '),
  }));
  return withDefaultMarks({ ...whole, series, marks }, defaults);
}
