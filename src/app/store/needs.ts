// The data that a screen reads, for those that are not yet analyses and so cannot say.
import { dataNamed, dataReadBy } from '../../analyses/core/namedData.ts';
import { EMPTY_WORKSPACE } from '../../workspace/empty.ts';
import { historyOf } from '../../workspace/market.ts';
import { screenOf, screenPinOf, workspaceOfScreenPin } from '../../workspace/pins.ts';
import type { NamedData, ScreenPin, StoredFile, StoredSet, Workspace } from '../../workspace/schema.ts';
import { selectedSet } from '../../workspace/selectors.ts';
import { isSample } from '../../workspace/sources.ts';

type Kind = StoredFile['data']['kind'];

/** The quotes that a screen reads, besides those in the top bar. */
function setsRead(workspace: Workspace, route: string, set: StoredSet): StoredSet[] {
  const { quoteSets } = workspace;
  const [screen, tab] = route.split('/');
  switch (screen) {
    case 'implied':
      return tab === 'dates' ? historyOf(workspace, set, isSample).sets : [];
    case 'simulate':
      return [];
    default:
      return quoteSets;
  }
}

/** The kinds of file that a screen chooses among. Pools and curves come with the quotes. */
function kindsRead({ screens }: Workspace, route: string): Kind[] {
  const [screen, tab] = route.split('/');
  if (screen === 'simulate') return ['matrix', 'membership'];
  const readsPanels = screen === 'implied' && tab === 'prices' && Object(screens[route]).pool;
  return readsPanels ? ['panel'] : [];
}

const sceneOf = (workspace: Workspace, route: string) =>
  screenPinOf(workspace, route, undefined, selectedSet(workspace), false).scene;

function namesOf(workspace: Workspace, route: string): NamedData {
  const onTop = selectedSet(workspace);
  const kinds = kindsRead(workspace, route);
  const choices = JSON.stringify(sceneOf(workspace, route));
  const isChosen = ({ name, data }: StoredFile) =>
    (data.kind === 'pool' || data.kind === 'rates') && choices.includes(JSON.stringify(name));
  return dataReadBy(workspace, (source) => {
    for (const set of onTop ? [onTop, ...setsRead(workspace, route, onTop)] : []) source.knownMarketOf(set);
    for (const file of workspace.files) if (kinds.includes(file.data.kind) || isChosen(file)) source.file(file.name);
  });
}

export function namesOfScreenPin(workspace: Workspace, pin: ScreenPin): NamedData[] {
  const staged = workspaceOfScreenPin(workspace, pin);
  return staged ? [namesOf(staged, pin.route)] : [];
}

export function neededBy(workspace: Workspace, route: string): Workspace {
  const screen = screenOf(route);
  if (screen === 'data') return workspace;
  const scene = sceneOf(workspace, route);
  const { indices, overrides } = workspace;
  return { ...EMPTY_WORKSPACE, ...scene, indices, overrides, ...dataNamed(workspace, [namesOf(workspace, route)]) };
}
