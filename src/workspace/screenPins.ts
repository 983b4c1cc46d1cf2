import { setLabel } from '../market/quotes.ts';
import { EMPTY_WORKSPACE } from './empty.ts';
import { newerSet } from './newerSet.ts';
import type { ScreenPin, Workspace } from './schema.ts';

// Format 2 pinned a whole screen, with a scene: what differed from an empty workspace.

/** The data as it now is, in the pin's state. Undefined once the quotes that it was pinned on are gone. */
export function workspaceOfScreenPin(
  workspace: Workspace,
  { scene, follows, until }: ScreenPin,
): Workspace | undefined {
  const { quoteSets, files, indices, overrides, trades } = workspace;
  const shown = { ...EMPTY_WORKSPACE, ...scene, quoteSets, files, indices, overrides, trades };
  const { selected } = shown;
  const newer = follows && selected !== undefined && newerSet(workspace, selected);
  if (newer) return { ...shown, selected: setLabel(newer) };
  const isKnown = ({ date }: { date: string }) => follows || until === undefined || date <= until;
  const isThere = selected === undefined || quoteSets.some((set) => setLabel(set) === selected);
  return isThere ? { ...shown, quoteSets: quoteSets.filter(isKnown), trades: trades.filter(isKnown) } : undefined;
}
