import { byDate } from '../market/days/editions.ts';
import { identify } from '../market/indices/names.ts';
import { identityIn, setLabel } from '../market/quotes.ts';
import { preferring } from '../math/arrays.ts';
import { EMPTY_WORKSPACE } from './empty.ts';
import { SCENE_PARTS, type ScreenPin, type StoredSet, type Workspace } from './schema.ts';
import { isSample } from './sources.ts';

// Pins of whole screens, as format 2 had them: from a screen's state to one, and back to the workspace that it shows.

/** Screens on which views and locks play a part. They are the bulk of a scene, so no other pin holds them. */
const WITH_DESKS = ['implied', 'simulate'];

/** A route names its screen, and then perhaps a tab. */
export const screenOf = (route: string): string => route.split('/')[0];

export function screenPinOf(
  workspace: Workspace,
  route: string,
  part: string | undefined,
  shown: StoredSet | undefined,
  isNewest: boolean,
): ScreenPin {
  const screen = screenOf(route);
  const own: Workspace = {
    ...workspace,
    selected: shown && setLabel(shown),
    desks: WITH_DESKS.includes(screen) ? workspace.desks : [],
    screens: Object.fromEntries(Object.entries(workspace.screens).filter(([key]) => screenOf(key) === screen)),
  };
  const changed = SCENE_PARTS.filter((key) => JSON.stringify(own[key]) !== JSON.stringify(EMPTY_WORKSPACE[key]));
  const scene = Object.fromEntries(changed.map((key) => [key, own[key]]));
  return { route, part, scene, until: newestDate(workspace), follows: isNewest, controls: [], keepsGhost: false };
}

export const newestDate = ({ quoteSets }: Workspace): string | undefined =>
  quoteSets.reduce<string | undefined>(
    (newest, { date }) => (newest === undefined || date > newest ? date : newest),
    undefined,
  );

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
  const staged = { ...EMPTY_WORKSPACE, ...scene, quoteSets, files, indices, overrides, trades };
  const { selected } = staged;
  if (follows) {
    const newest = selected === undefined ? undefined : newestLike(workspace, selected);
    return selected !== undefined && !newest ? undefined : { ...staged, selected: newest && setLabel(newest) };
  }
  const isKnown = ({ date }: { date: string }) => until === undefined || date <= until;
  const isThere = selected === undefined || quoteSets.some((set) => setLabel(set) === selected);
  return isThere ? { ...staged, quoteSets: quoteSets.filter(isKnown), trades: trades.filter(isKnown) } : undefined;
}

/** Titles that hold a date or a strike are the same part whatever those are. */
export const isSamePart = (one: string, other: string): boolean => {
  const bare = (title: string) => title.replace(/\d[\d.–-]*/g, '#');
  return bare(one) === bare(other);
};
