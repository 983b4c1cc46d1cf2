// Changes to the workspace. Each checks its result first and throws an InputError, changing nothing.
import type { StoredFile, StoredSet, Workspace } from '../../files/workspace/schema.ts';
import { checkQuoteSet, setLabel } from '../../market/quotes.ts';
import { edit } from './workspace.ts';

type Part =
  'settings' | 'implied' | 'deal' | 'simulation' | 'cdoSquared' | 'dynamics' | 'premium' | 'events' | 'hybrid';

/** Changes some of one group of inputs. Quick changes of the same ones undo as one. */
export const changePart =
  <Name extends Part>(part: Name) =>
  (change: Partial<Workspace[Name]>): void =>
    edit((workspace) => ({ [part]: { ...workspace[part], ...change } }), `${part} ${Object.keys(change).join()}`);

export const changeSettings = changePart('settings');

export function changeSet(set: StoredSet, change: Partial<StoredSet>, gesture?: string): void {
  const EDITED = ', edited';
  const changed = { ...set, ...change, source: set.source.endsWith(EDITED) ? set.source : set.source + EDITED };
  checkQuoteSet(changed);
  edit(
    ({ quoteSets }) => ({ quoteSets: quoteSets.map((other) => (setLabel(other) === setLabel(set) ? changed : other)) }),
    gesture,
  );
}

/** A pool serves every tenor of its index on that date. */
export function linkPool({ index, date }: StoredSet, pool: string | undefined): void {
  edit(({ quoteSets }) => ({
    quoteSets: quoteSets.map((set) => (set.index === index && set.date === date ? { ...set, pool } : set)),
  }));
}

export function removeSets(removed: StoredSet[]): void {
  edit(({ quoteSets }) => ({ quoteSets: quoteSets.filter((set) => !removed.includes(set)) }));
}

export function changeFile(name: string, data: StoredFile['data'], gesture?: string): void {
  edit(({ files }) => ({ files: files.map((file) => (file.name === name ? { ...file, data } : file)) }), gesture);
}

export function removeFile(name: string): void {
  const unless = (used?: string) => (used === name ? undefined : used);
  edit(({ files, quoteSets, settings }) => ({
    files: files.filter((file) => file.name !== name),
    quoteSets: quoteSets.map((set) => (set.pool === name ? { ...set, pool: undefined } : set)),
    settings: { ...settings, curve: unless(settings.curve) },
  }));
}
