// Changes to the workspace. Each checks its result first and throws an InputError, changing nothing.
import type { Settings, StoredFile, StoredSet, Workspace } from '../../files/workspace/schema.ts';
import { checkQuoteSet, setLabel } from '../../market/quotes.ts';
import { edit } from './workspace.ts';

/** Changes the inputs of one screen. */
export const changePart =
  <Part extends 'dynamics' | 'premium' | 'events' | 'hybrid'>(part: Part) =>
  (change: Partial<Workspace[Part]>): void =>
    edit((workspace) => ({ [part]: { ...workspace[part], ...change } }));

export function changeSettings(change: Partial<Settings>): void {
  edit(({ settings }) => ({ settings: { ...settings, ...change } }), `settings ${Object.keys(change).join()}`);
}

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
