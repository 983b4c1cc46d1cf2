import { unitOf } from '../../tables/historyResults.ts';
import type { Strikes } from '../../market/quotes.ts';
import { unique } from '../../math/arrays.ts';
import { seriesLabel, type TimeSeries } from '../../studies/historySeries.ts';
import type { CorrelationTable } from '../../studies/historyStatistics.ts';
import { rollsOf, type Track, trackLabel } from '../../studies/tracks.ts';
import { matrixChart } from '../../charts/matrixChart.ts';
import { trancheColour } from '../../charts/palette.ts';
import type { Axis, ChartSpec } from '../../charts/spec.ts';
import { timeChart } from '../../charts/timeChart.ts';

export type Line = TimeSeries & Partial<Strikes>;

/** Lines over the dates of one track, with its rolls. They share the unit of the first. */
export function trackChart(track: Track, dates: string[], lines: Line[], y: Axis): ChartSpec {
  const own = new Set(track.sets.map(({ date }) => date));
  const isOwn = (_: unknown, i: number) => own.has(dates[i]);
  const colours = lines.map(({ attach, detach }) =>
    attach === undefined || detach === undefined ? 'ink' : trancheColour({ attach, detach }),
  );
  return {
    ...timeChart(
      dates.filter(isOwn),
      { ...y, unit: lines.length > 0 ? unitOf(lines[0]) : y.unit },
      lines.map(({ name, values }, i) => ({
        name: name.replace(/^base /, ''),
        y: values.filter(isOwn),
        colour: colours[i],
        variant: colours.slice(0, i).filter((colour) => colour === colours[i]).length,
      })),
    ),
    marks: rollsOf(track).map(({ date, label }) => ({
      from: date,
      colour: 'muted',
      label: (label.startsWith(track.index) && label.slice(track.index.length).trim()) || 'roll',
    })),
  };
}

/** Upfronts and spreads cannot share an axis. */
export const byMeasure = <Item extends Pick<TimeSeries, 'measure'>>(items: Item[]): [string, Item[]][] =>
  unique(items.map(({ measure }) => measure)).map((measure) => [
    measure,
    items.filter((item) => item.measure === measure),
  ]);

export function correlationChart({ names, values }: CorrelationTable, tracks: Track[]): ChartSpec {
  const prefix = tracks.length === 1 ? seriesLabel({ track: trackLabel(tracks[0]), name: '' }) : '';
  const labels = names.map((name) => name.slice(prefix.length).replace('base ', ''));
  return matrixChart({ names: labels, rows: values }, 'Series', 'Correlation', {
    hasDiagonal: true,
    isDiverging: true,
  });
}
