import { unitOf } from '../../../files/write/historyResults.ts';
import type { Strikes } from '../../../market/quotes.ts';
import { unique } from '../../../math/arrays.ts';
import { seriesLabel, type TimeSeries } from '../../../studies/historySeries.ts';
import type { CorrelationTable } from '../../../studies/historyStatistics.ts';
import { rollsOf, type Track, trackLabel } from '../../../studies/tracks.ts';
import { trancheColour } from '../../charts/palette.ts';
import type { Axis, ChartSpec } from '../../charts/spec.ts';

/** Up to this many dates, each is marked with a dot. */
const FEW_DATES = 60;

/** With fewer, a date axis would be divided into hours. */
const FEWEST_DATES = 8;

type Line = TimeSeries & Partial<Strikes>;

/** Lines over the dates of one track, with its rolls. They share the unit of the first. */
export function trackChart(track: Track, dates: string[], lines: Line[], y: Axis): ChartSpec {
  const own = new Set(track.sets.map(({ date }) => date));
  const isOwn = (_: unknown, i: number) => own.has(dates[i]);
  const x = dates.filter(isOwn);
  const colours = lines.map(({ attach, detach }) =>
    attach === undefined || detach === undefined ? 'ink' : trancheColour({ attach, detach }),
  );
  return {
    x: { title: 'Date', type: x.length < FEWEST_DATES ? 'category' : 'date' },
    y: { ...y, unit: lines.length > 0 ? unitOf(lines[0]) : y.unit },
    series: lines.map(({ name, values }, i) => ({
      name: name.replace(/^base /, ''),
      x,
      y: values.filter(isOwn),
      colour: colours[i],
      variant: colours.slice(0, i).filter((colour) => colour === colours[i]).length,
      style: x.length <= FEW_DATES ? 'dotted-line' : 'line',
    })),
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

/** Beyond this many series the cells are too small to write in. */
const MOST_LABELLED = 16;

export function correlationChart({ names, values }: CorrelationTable, tracks: Track[]): ChartSpec {
  const prefix = tracks.length === 1 ? seriesLabel({ track: trackLabel(tracks[0]), name: '' }) : '';
  const labels = names.map((name) => name.slice(prefix.length).replace('base ', ''));
  return {
    x: { title: 'Series', type: 'category' },
    y: { title: 'Series', type: 'category' },
    heatMap: {
      x: labels,
      y: labels.toReversed(),
      z: values.toReversed(),
      scale: { title: 'Correlation', unit: '%' },
      digits: names.length <= MOST_LABELLED ? 0 : undefined,
      isDiverging: true,
    },
  };
}
