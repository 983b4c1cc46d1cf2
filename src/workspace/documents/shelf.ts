// Named workspaces in a key-value store. A card is kept apart from its workspace, so that listing loads none.
import { counted, someOf } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { freeNameAmong } from '../repeats.ts';
import type { Workspace } from '../schema.ts';

export interface Transaction {
  get(key: string): Promise<unknown>;
  /** The values of the keys that start so. */
  list(prefix: string): Promise<unknown[]>;
  put(key: string, value: unknown): void;
  delete(key: string): void;
}

/** Runs the work as one transaction. It resolves only once all of it is stored, and otherwise none of it is. */
export type Transact = <Result>(work: (store: Transaction) => Promise<Result>) => Promise<Result>;

export interface Version {
  revision: number;
  /** When its work last changed. A choice of what to look at makes a revision, and leaves this as it was. */
  savedAt: number;
  summary: string;
  /** It had a part that could not be read. It is never dropped. */
  isOriginal?: boolean;
}

export interface Card extends Version {
  id: string;
  name: string;
  /** Earlier states, newest first. */
  versions: Version[];
  isDamaged?: boolean;
}

// The keys are those of format 1's autosaves, which are documents without a name.
const cardKey = (id: string) => `slot:${id}`;
const contentKey = (id: string, revision?: number) =>
  revision === undefined ? `workspace:${id}` : `version:${id}:${revision}`;
export const diskKey = (id: string) => `file:${id}`;

const KEPT_VERSIONS = 5;

function completed(stored: unknown): Card {
  const card = stored as Omit<Card, 'name' | 'versions'> & Partial<Card>;
  return {
    ...card,
    name: card.name ?? `Autosave of ${new Date(card.savedAt).toISOString().slice(0, 10)}`,
    versions: card.versions ?? [],
  };
}

export async function cardIn(store: Transaction, id: string): Promise<Card | undefined> {
  const stored = await store.get(cardKey(id));
  return stored === undefined ? undefined : completed(stored);
}

/** Newest first. */
export const cardsIn = async (store: Transaction): Promise<Card[]> =>
  (await store.list(cardKey(''))).map(completed).sort((a, b) => b.savedAt - a.savedAt);

export const contentIn = (store: Transaction, id: string, revision?: number): Promise<unknown> =>
  store.get(contentKey(id, revision));

export async function changeCard(store: Transaction, id: string, change: Partial<Card>): Promise<void> {
  const card = await cardIn(store, id);
  if (card) store.put(cardKey(id), { ...card, ...change });
}

export async function removeFrom(store: Transaction, id: string): Promise<void> {
  for (const { revision } of (await cardIn(store, id))?.versions ?? []) store.delete(contentKey(id, revision));
  for (const key of [cardKey(id), contentKey(id), diskKey(id)]) store.delete(key);
}

export async function freeName(store: Transaction, wanted: string): Promise<string> {
  return freeNameAmong(new Set((await cardsIn(store)).map(({ name }) => name)), wanted);
}

/** The card's versions with one more, whose content is put away. The oldest make room. */
export function withVersion(
  store: Transaction,
  { id, versions }: Pick<Card, 'id' | 'versions'>,
  version: Version,
  content: unknown,
): Version[] {
  store.put(contentKey(id, version.revision), content);
  const all = [version, ...versions];
  const dropped = all.filter(({ isOriginal }) => !isOriginal).slice(KEPT_VERSIONS);
  for (const { revision } of dropped) store.delete(contentKey(id, revision));
  return all.filter((kept) => !dropped.includes(kept));
}

export function putIn(store: Transaction, card: Card, content: unknown): Card {
  store.put(contentKey(card.id), content);
  store.put(cardKey(card.id), card);
  return card;
}

export function summaryOf({ quoteSets, files }: Workspace): string {
  const names = unique([...files.map(({ name }) => name), ...quoteSets.map(({ index }) => index)]);
  const others = files.length > 0 ? `, ${counted(files.length, 'other file')}` : '';
  return `${counted(quoteSets.length, 'quote set')}${others}${names.length > 0 ? `: ${someOf(names, 3)}` : ''}`;
}
