// Documents in and out: new, from the list, as a file and as a link. None of it is an edit.
import { counted, someOf } from '../../market/units.ts';
import { InputError } from '../../math/errors.ts';
import { checkFileSize } from '../../reading/limits.ts';
import { type Open, statusOf } from '../../workspace/documents/open.ts';
import { type Card, contentIn } from '../../workspace/documents/shelf.ts';
import { EMPTY_WORKSPACE } from '../../workspace/empty.ts';
import type { Restored } from '../../workspace/format.ts';
import { storedToJson } from '../../workspace/stamp.ts';
import { download, fileStem } from '../components/download.ts';
import { runJob } from '../jobs/runner.ts';
import { saveNow } from './autosave.ts';
import { transact } from './database.ts';
import { commitDrafts } from './drafts.ts';
import { attempt, notify } from './notices.ts';
import { currentWorkspace, session } from './workspace.ts';

const JSON_TYPE = 'application/json';

export function warnOfLost(lost: string[]): void {
  const kept = session.open.card ? 'The original is kept' : 'Once you change it, the original is kept';
  if (lost.length > 0)
    notify({
      text: `It opened after leaving out or mending ${counted(lost.length, 'damaged part')}: ${someOf(lost, 3)}. ${kept} among its versions, under Data, Workspaces.`,
      isWarning: true,
    });
}

/** Says where the work that was open is, only if it is there. */
function announce(done: string, earlier: Open): void {
  const action = { label: 'Go back', run: () => attempt(() => openDocument(earlier.id)) };
  if (earlier.id === '') return;
  const status = statusOf(earlier);
  notify({
    text: done + (status === 'saved' ? ` “${earlier.name}” is kept under Data, Workspaces.` : ''),
    action: status === 'failed' ? undefined : action,
  });
}

/** False where the user stayed with unsaved work. What is borrowed, as a sample or a link is, is stored only once it is changed. */
export async function openAsNew(name: string, restored: Restored, done: string, isBorrowed = false): Promise<boolean> {
  await saveNow();
  const earlier = session.open;
  if (!(await session.create(name, restored, isBorrowed))) return false;
  announce(done, earlier);
  warnOfLost(restored.lost);
  return true;
}

export async function openDocument(id: string): Promise<void> {
  commitDrafts();
  warnOfLost((await session.resume(id)) ?? []);
}

const fileName = (name: string) => `${fileStem(name)}.tranchelab.json`;

export async function saveWorkspace(): Promise<void> {
  commitDrafts();
  download(fileName(session.open.name), await runJob('workspaceToJson', currentWorkspace()), JSON_TYPE);
}

/** Whether the whole of it is now open. */
export async function openWorkspace(file: File): Promise<boolean> {
  // JSON spells out what a data file of the largest size holds, at a few times its length.
  checkFileSize(file.name, file.size, 450);
  const restored = await runJob('workspaceFromJson', await file.text()).catch((error: unknown) => {
    throw error instanceof InputError
      ? new InputError(`${file.name} was not opened, and your work is unchanged. ${error.message}`)
      : error;
  });
  return (
    (await openAsNew(
      file.name.replace(/(\.tranchelab)?\.json$/i, '') || 'From a file',
      restored,
      `Opened ${file.name}.`,
    )) && restored.lost.length === 0
  );
}

export const newWorkspace = (): Promise<boolean> =>
  openAsNew('Untitled', { workspace: EMPTY_WORKSPACE, lost: [] }, 'Started an empty workspace.');

/** As it is stored, whether or not it opens. */
export async function downloadDocument({ id, name }: Pick<Card, 'id' | 'name'>, revision?: number): Promise<void> {
  download(fileName(name), storedToJson(await transact((store) => contentIn(store, id, revision))), JSON_TYPE);
}
