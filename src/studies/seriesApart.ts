// An index's history cut at its rolls, so that no line joins the quotes of two series.
import type { IndexFamily } from '../market/indices/families.ts';
import { identify } from '../market/indices/names.ts';
import { seriesOf } from '../market/indices/series.ts';
import { byDate } from '../market/days/editions.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { groupBy } from '../math/arrays.ts';
import { rollsOf, type Track } from './tracks.ts';

/** One series at one tenor, whether it is the current one or not. */
export interface SeriesTrack extends Track {
  /** Such as `S44`; or for an index with no known series, `from 2025-03-20`. */
  series: string;
}

export interface TenorHistory {
  /** The track of its current series, or else the first. */
  main: Track;
  /** Oldest first. */
  bySeries: SeriesTrack[];
}

function seriesLabels(track: Track, indices?: IndexFamily[]): { set: QuoteSet; series: string }[] {
  const rolls = rollsOf(track);
  return track.sets.map((set) => {
    const number = seriesOf(set, indices);
    const since = rolls.findLast(({ date }) => date <= set.date) ?? track.sets[0];
    return { set, series: number === undefined ? `from ${since.date}` : `S${number}` };
  });
}

/** The tracks of one index and tenor come together, so that a series runs on after a newer one has begun. */
export function seriesApart(tracks: Track[], indices?: IndexFamily[]): TenorHistory[] {
  return [...groupBy(tracks, ({ sets, tenor }) => `${identify(sets[0], indices).key} ${tenor}`).values()].map((own) => {
    const main = own.find(({ isOffTheRun }) => !isOffTheRun) ?? own[0];
    const labelled = own.flatMap((track) => seriesLabels(track, indices)).sort((a, b) => byDate(a.set, b.set));
    const bySeries = [...groupBy(labelled, ({ series }) => series)].map(([series, entries]) => ({
      index: main.index,
      tenor: main.tenor,
      series,
      sets: entries.map(({ set }) => set),
    }));
    const order = ({ series }: SeriesTrack) => Number(series.slice(1)) || 0;
    return { main, bySeries: bySeries.sort((a, b) => order(a) - order(b)) };
  });
}
