import { byDate } from '../market/days/editions.ts';
import { identify } from '../market/indices/names.ts';
import { identityIn, setLabel } from '../market/quotes.ts';
import type { StoredSet, Workspace } from './schema.ts';
import { isSample, sourceOf } from './sources.ts';

/** Newer quotes of the same index and tenor: the user's own, or else those of the sample that `label` is in. */
export function newerSet({ quoteSets, indices }: Workspace, label: string): StoredSet | undefined {
  const pinned = quoteSets.find((set) => setLabel(set) === label);
  const { tenor, date, ...name } = pinned ?? identityIn(label);
  const { key } = identify(name, indices);
  const newer = quoteSets.filter(
    (set) => set.date > date && set.tenor === tenor && !set.isLeftOut && identify(set, indices).key === key,
  );
  const own = newer.filter((set) => !isSample(set));
  const alike = own.length > 0 ? own : newer.filter((set) => pinned && sourceOf(set) === sourceOf(pinned));
  const newest = alike.sort(byDate).at(-1);
  // Of two series on one date, the one that continues the history.
  const ofDate = alike.filter((set) => set.date === newest?.date);
  return ofDate
    .sort((one, other) => (identify(one, indices).series ?? 0) - (identify(other, indices).series ?? 0))
    .at(-1);
}
