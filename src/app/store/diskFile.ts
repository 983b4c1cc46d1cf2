// A document that also lives in a file on disk, where the browser allows it. The file follows each save.
import { create } from 'zustand';
import { messageOf } from '../../math/errors.ts';
import {
  bind,
  bindingOf,
  type DiskFile,
  type Mirror,
  updateMirror,
  WRITE_ACCESS,
} from '../../workspace/documents/mirror.ts';
import { fileStem } from '../components/download.ts';
import { transact } from './database.ts';
import { notify } from './notices.ts';
import { session, useOpen } from './workspace.ts';

interface PickerOptions {
  suggestedName?: string;
  types: { description: string; accept: Record<string, string[]> }[];
}

declare global {
  interface Window {
    showSaveFilePicker?(options: PickerOptions): Promise<FileSystemFileHandle>;
    showOpenFilePicker?(options: PickerOptions): Promise<FileSystemFileHandle[]>;
  }
}

export interface DiskState {
  name?: string;
  /** A `detached` file was written until this tab's work became a copy, or the browser forgot the file. */
  state?: Mirror['state'] | 'behind' | 'detached';
}

export const useDiskFile = create<DiskState>(() => ({}));

export const canUseDisk = (): boolean => window.showSaveFilePicker !== undefined;

const TYPES = [{ description: 'Tranchelab workspace', accept: { 'application/json': ['.json'] } }];

/** Two tabs on one document must not write its file at once. */
const alone = <Result>(work: () => Promise<Result>): Promise<Result> =>
  navigator.locks ? navigator.locks.request('tranchelab-disk', work) : work();

async function follow(): Promise<void> {
  const { id, name, card, clean } = session.open;
  if (!card || !clean) return;
  const mirror = await alone(() => updateMirror(transact, card, clean));
  if (session.open.id !== id || (mirror?.state === 'written' && session.open.card !== card)) return;
  const before = useDiskFile.getState();
  if (mirror) {
    useDiskFile.setState({ name: mirror.name, state: mirror.state }, true);
    if (mirror.state === 'failed')
      notify({ text: `${mirror.name} was not written: ${messageOf(mirror.failure)}`, isWarning: true });
  } else if (before.name && before.state !== 'detached') {
    useDiskFile.setState({ state: 'detached' });
    notify({
      text: `“${name}” is stored in the browser, but is no longer written to ${before.name}.`,
      isWarning: true,
    });
  }
}

let writing = Promise.resolve();

const followInTurn = (): Promise<void> =>
  (writing = writing
    .then(follow)
    .catch(() => useDiskFile.setState(({ name }) => ({ state: name ? 'failed' : undefined }))));

export function startDiskFiles(): void {
  useOpen.subscribe((open, before) => {
    if (open.id === before.id && open.card === before.card) return;
    const isSameWork = open.id === before.id || (open.forkedFrom === before.id && open.past === before.past);
    useDiskFile.setState(
      ({ name, state }) => (isSameWork ? { name, state: state === 'written' ? 'behind' : state } : {}),
      true,
    );
    void followInTurn();
  });
  // The file may have been deleted while the user was elsewhere.
  addEventListener('focus', () => useDiskFile.getState().state === 'written' && void followInTurn());
}

/** Undefined where the user closes the picker. */
const picked = <Result>(picking?: Promise<Result>): Promise<Result | undefined> | undefined =>
  picking?.catch((error: unknown) =>
    error instanceof DOMException && error.name === 'AbortError' ? undefined : Promise.reject(error),
  );

async function chooseFile(suggestedName: string): Promise<void> {
  const handle: DiskFile | undefined = await picked(window.showSaveFilePicker?.({ suggestedName, types: TYPES }));
  if (!handle) return;
  await session.rename(session.open.id, session.open.name);
  await bind(transact, session.open.id, { handle });
  await followInTurn();
}

export const keepInFile = (): Promise<void> => chooseFile(`${fileStem(session.open.name)}.tranchelab.json`);

/** `open` makes a document of the file, and says whether all of it was read. Otherwise the file is left as it is. */
export async function openKeptFile(open: (file: File) => Promise<boolean>): Promise<void> {
  const [handle] = (await picked(window.showOpenFilePicker?.({ types: TYPES }))) ?? [];
  const file = await handle?.getFile();
  if (!handle || !file || !(await open(file))) return;
  await bind(transact, session.open.id, { handle, modified: file.lastModified, revision: session.open.card?.revision });
  await followInTurn();
}

/** Asks for leave to write, and writes over whatever the file now holds. Where it cannot be made again, asks for another. */
export async function writeFileNow(): Promise<void> {
  const { id } = session.open;
  const { state } = useDiskFile.getState();
  const handle = (await bindingOf(transact, id))?.handle;
  if (!handle) return keepInFile();
  await handle.requestPermission?.(WRITE_ACCESS);
  if (state === 'changed' || state === 'missing') await bind(transact, id, { handle });
  await followInTurn();
  if (state === 'missing' && useDiskFile.getState().state === 'missing') await chooseFile(handle.name);
}

export async function stopKeepingFile(): Promise<void> {
  await writing;
  await bind(transact, session.open.id);
  useDiskFile.setState({}, true);
}
