// Format 2 pinned a panel by its title, and a live control by its label. Each analysis lists those, as they were released.
import { demand } from '../../math/errors.ts';
import { withScreenParameters } from '../../workspace/migrateParameters.ts';
import type { Pin, ScreenPin, Workspace } from '../../workspace/schema.ts';
import { workspaceOfScreenPin } from '../../workspace/screenPins.ts';
import { loadAnalysis, releasedTables } from '../registry.ts';
import { parametersIn } from './parameters.ts';
import { pinOf } from './pins.ts';

export interface ReleasedPins {
  routes: string[];
  /** The part that stands for the screen's headline. */
  headline?: string;
  /** A panel's title, and the part's address. That may use a pattern's groups, as in `bases:$1`. */
  titles: [title: string | RegExp, address: string][];
  /** A control's label, and the option's id. */
  labels: Record<string, string>;
  /** Parameters that the pin's title stands for, such as a file's name. */
  parametersOf?(pin: ScreenPin): object;
}

/** The simulated samples that screens show while a workspace has nothing for them. */
export interface StandIns {
  /** The name of the one that a route shows on a workspace. */
  shownOn(workspace: Workspace, route: string): string | undefined;
  load(name: string): Promise<Workspace>;
}

function addressIn({ headline, titles }: ReleasedPins, title?: string): string | undefined {
  if (title === undefined) return headline;
  const found = titles.find(([known]) => (typeof known === 'string' ? known === title : known.test(title)));
  return found && title.replace(...found);
}

/** Throws where the pin cannot be resolved. */
export async function pinFromScreenPin(old: ScreenPin, loaded: Workspace, standIns: StandIns): Promise<Pin> {
  const tables = (await releasedTables()).filter(({ table }) => table.routes.includes(old.route));
  const [found] = tables.flatMap(({ id, table }) => {
    const address = addressIn(table, old.part);
    return address === undefined
      ? []
      : { id, address, given: table.parametersOf?.(old), labels: new Map(Object.entries(table.labels)) };
  });
  demand(
    found,
    `This release has nothing in place of “${old.part ?? 'the headline'}” at ${old.route}. The pin is kept.`,
  );
  const own = workspaceOfScreenPin(loaded, { ...old, follows: false }) ?? workspaceOfScreenPin(loaded, old);
  demand(own, `Its data is gone: ${old.scene.selected}. Load it again to see these figures.`);

  const analysis = await loadAnalysis(found.id);
  const sample = standIns.shownOn(own, old.route);
  const { parameters, screens } = withScreenParameters(old.scene);
  const workspace = { ...(sample ? await standIns.load(sample) : own), parameters, screens };
  return {
    ...pinOf(analysis, workspace, { ...parametersIn(analysis, workspace), ...found.given }, found.address),
    sample,
    follows: old.follows && !sample,
    // A label with no option stays as it is, and the board says so.
    controls: old.controls.map((label) => found.labels.get(label) ?? label),
    keepsGhost: old.keepsGhost,
  };
}
