import { byDate } from '../market/days/editions.ts';
import { identify } from '../market/indices/names.ts';
import { identityIn, setLabel } from '../market/quotes.ts';
import { preferring } from '../math/arrays.ts';
import { EMPTY_WORKSPACE } from './empty.ts';
import type { ScreenPin, StoredSet, Workspace } from './schema.ts';
import { isSample } from './sources.ts';

// Format 2 pinned a whole screen, with a scene: what differed from an empty workspace.

/** The newest set of the pinned index and tenor. The user's own come before a sample's. */
function newestLike({ quoteSets, indices }: Workspace, label: string): StoredSet | undefined {
  const pinned = quoteSets.find((set) => setLabel(set) === label) ?? identityIn(label);
  const { key } = identify(pinned, indices);
  const alike = quoteSets.filter(
    (set) => set.tenor === pinned.tenor && !set.isLeftOut && identify(set, indices).key === key,
  );
  return preferring(alike, (set) => !isSample(set))
    .sort(byDate)
    .at(-1);
}

/** The data as it now is, in the pin's state. Undefined once the quotes that it was pinned on are gone. */
export function workspaceOfScreenPin(
  workspace: Workspace,
  { scene, follows, until }: ScreenPin,
): Workspace | undefined {
  const { quoteSets, files, indices, overrides, trades } = workspace;
  const shown = { ...EMPTY_WORKSPACE, ...scene, quoteSets, files, indices, overrides, trades };
  const { selected } = shown;
  if (follows) {
    const newest = selected === undefined ? undefined : newestLike(workspace, selected);
    return selected !== undefined && !newest ? undefined : { ...shown, selected: newest && setLabel(newest) };
  }
  const isKnown = ({ date }: { date: string }) => until === undefined || date <= until;
  const isThere = selected === undefined || quoteSets.some((set) => setLabel(set) === selected);
  return isThere ? { ...shown, quoteSets: quoteSets.filter(isKnown), trades: trades.filter(isKnown) } : undefined;
}
