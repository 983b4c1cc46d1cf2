// A document's copy in a file on disk. It is never written over what something else has put there.
import { workspaceToJson } from '../format.ts';
import type { Workspace } from '../schema.ts';
import { diskKey, type Transact } from './shelf.ts';

export const WRITE_ACCESS = { mode: 'readwrite' } as const;

/** What is used of the browser's handle to a file. */
export interface DiskFile {
  name: string;
  getFile(): Promise<{ lastModified: number }>;
  createWritable(): Promise<{ write(text: string): Promise<void>; close(): Promise<void> }>;
  queryPermission?(access: typeof WRITE_ACCESS): Promise<string>;
  requestPermission?(access: typeof WRITE_ACCESS): Promise<string>;
}

export interface Binding {
  handle: DiskFile;
  /** The file's time and the document's revision when they last agreed. */
  modified?: number;
  revision?: number;
}

export interface Mirror {
  name: string;
  /** `locked` needs the user's leave, and `changed` means that something else has written the file. */
  state: 'written' | 'locked' | 'changed' | 'missing' | 'failed';
  failure?: unknown;
}

export const bindingOf = async (transact: Transact, id: string) =>
  (await transact((store) => store.get(diskKey(id)))) as Binding | undefined;

export const bind = (transact: Transact, id: string, binding?: Binding): Promise<void> =>
  transact(async (store) => (binding ? store.put(diskKey(id), binding) : store.delete(diskKey(id))));

/** Brings a document's file up to a stored revision. Undefined where it has no file. */
export async function updateMirror(
  transact: Transact,
  { id, revision }: { id: string; revision: number },
  workspace: Workspace,
): Promise<Mirror | undefined> {
  const binding = await bindingOf(transact, id);
  if (!binding) return undefined;
  const { handle, modified } = binding;
  const { name } = handle;
  // Another tab may have written a later revision.
  const isCurrent = binding.revision !== undefined && binding.revision >= revision;
  try {
    if (((await handle.queryPermission?.(WRITE_ACCESS)) ?? 'granted') !== 'granted')
      return { name, state: isCurrent ? 'written' : 'locked' };
    const isChanged = modified !== undefined && (await handle.getFile()).lastModified !== modified;
    if (isChanged || isCurrent) return { name, state: isCurrent ? 'written' : 'changed' };
    const stream = await handle.createWritable();
    await stream.write(workspaceToJson(workspace));
    await stream.close();
    await bind(transact, id, { handle, modified: (await handle.getFile()).lastModified, revision });
    return { name, state: 'written' };
  } catch (failure) {
    return Object(failure).name === 'NotFoundError' ? { name, state: 'missing' } : { name, state: 'failed', failure };
  }
}
