// Which of the workspace's quotes make up the history. A sample must not slip into the statistics of a user's file.
import type { StoredSet } from './schema.ts';
import { groupBy } from '../math/arrays.ts';

export const SAMPLE_MARK = 'the sample: ';
export const EDITED_MARK = ', edited';

const OWN_FILES = 'Your files';
const EVERYTHING = 'Everything';

export const isSample = ({ source }: StoredSet): boolean => source.startsWith(SAMPLE_MARK);

export const isEdited = ({ source }: StoredSet): boolean => source.endsWith(EDITED_MARK);

/** The file or the sample that it came from. */
export const originOf = (set: StoredSet): string =>
  isEdited(set) ? set.source.slice(0, -EDITED_MARK.length) : set.source;

export const sourceOf = (set: StoredSet): string =>
  isSample(set) ? originOf(set).slice(SAMPLE_MARK.length) : OWN_FILES;

export function setsBySource(sets: StoredSet[]): Map<string, StoredSet[]> {
  const groups = groupBy(sets, sourceOf);
  return groups.size > 1 ? groups.set(EVERYTHING, sets) : groups;
}
