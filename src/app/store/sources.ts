// Which of the workspace's quotes make up the history. A sample must not slip into the statistics of a user's file.
import type { StoredSet } from '../../files/workspace/schema.ts';
import { groupBy } from '../../math/arrays.ts';
import { SAMPLE_MARK } from '../importing/merge.ts';

const OWN_FILES = 'Your files';
const EVERYTHING = 'Everything';

export const sourceOf = ({ source }: StoredSet): string =>
  source.startsWith(SAMPLE_MARK) ? source.slice(SAMPLE_MARK.length).replace(/, edited$/, '') : OWN_FILES;

export function setsBySource(sets: StoredSet[]): Map<string, StoredSet[]> {
  const groups = groupBy(sets, sourceOf);
  return groups.size > 1 ? groups.set(EVERYTHING, sets) : groups;
}
