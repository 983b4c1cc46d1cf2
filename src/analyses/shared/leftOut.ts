// The days that the user has left out of a history, which its reader must be told of.
import { identify } from '../../market/indices/names.ts';
import { unique } from '../../math/arrays.ts';
import type { Track } from '../../studies/tracks.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { sourceOf } from '../../workspace/sources.ts';
import type { Source } from '../core/source.ts';

/** Each one's market is taken, so that a pin names it, and can still tell of it on a board and in a link. */
export function datesLeftOut(source: Source, tracks: Track<StoredSet>[]): string[] {
  const leftOut = source.quoteSets.filter(({ isLeftOut }) => isLeftOut);
  if (leftOut.length === 0) return [];
  const historyKey = (set: StoredSet) => [identify(set, source.indices).key, set.tenor, sourceOf(set)].join();
  const kept = new Set(tracks.flatMap(({ sets }) => sets));
  const histories = new Set([...kept].map(historyKey));
  const own = leftOut.filter((set) => !kept.has(set) && histories.has(historyKey(set)));
  return unique(own.map((set) => source.marketOf(set).set.date)).sort();
}

export const leftOutLines = (dates: string[]): string[] =>
  dates.length > 0 ? [`Left out by hand: the quotes of ${dates.join(', ')}`] : [];
