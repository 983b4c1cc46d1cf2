// Opens the workspace in a link beside the reader's own. It is stored once it is changed, and until then this tab keeps it.
import { someOf } from '../../market/units.ts';
import { choicesSince, withChoices } from '../../workspace/documents/choices.ts';
import { type Restored, restoreWorkspace } from '../../workspace/format.ts';
import { unpackLink } from '../../workspace/link.ts';
import { itemsOf, withoutReferences } from '../../workspace/namedSamples.ts';
import { LINKED_SAMPLES } from '../importing/linkedSamples.ts';
import { attempt, notify } from './notices.ts';
import { remember } from './preferences.ts';
import { currentRoute } from './route.ts';
import { session, useOpen } from './workspace.ts';
import { openAsNew } from './workspaceFiles.ts';

const isLesson = (route: string): boolean => /^learn\b/.test(route);

/** A lesson needs no workspace of its own, and an empty one would leave its reader with nothing on the other screens. */
function setLessons({ workspace }: Restored): void {
  const own = Object.entries(session.open.workspace.screens).filter(([key]) => !isLesson(key));
  const linked = Object.entries(workspace.screens).filter(([key]) => isLesson(key));
  session.show({ screens: Object.fromEntries([...own, ...linked]) });
}

/** The link that each unstored document of this tab came from. */
const links = new Map<string, string>();

function rememberForReload(): void {
  const { id, card, received, workspace } = session.open;
  const link = card ? undefined : links.get(id);
  remember('link', link ? { link, choices: choicesSince(received, workspace) } : null, 'sessionStorage');
}

useOpen.subscribe(rememberForReload);

/** False where the reader chose to stay with unsaved work. `choices` are those made in it before a reload. */
export async function openLink(link: string, choices?: object): Promise<boolean> {
  const { stored, changed } = await withoutReferences(unpackLink(link), LINKED_SAMPLES);
  const restored = restoreWorkspace(stored);
  const { trades, boards } = restored.workspace;
  if (!choices && isLesson(currentRoute()) && [...itemsOf(restored.workspace), ...trades, ...boards].length === 0) {
    setLessons(restored);
    return true;
  }
  if (!(await openAsNew('From a link', restored, 'Opened the workspace in the link.', true))) return false;
  links.set(session.open.id, link);
  rememberForReload();
  if (choices) attempt(async () => session.show(withChoices(session.open.workspace, choices)));
  if (changed.length > 0)
    notify({
      text: `The link names samples that come out differently here: ${someOf(changed, 3)}. Results may not be those that its sender saw. Ask for a workspace file.`,
      isWarning: true,
    });
  return true;
}
