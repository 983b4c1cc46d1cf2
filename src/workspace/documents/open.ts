// A document as one tab holds it, and how it is written to the store.
import type { Workspace } from '../schema.ts';
import { stamped } from '../stamp.ts';
import { differsInWork } from './choices.ts';
import { type Card, cardIn, contentIn, freeName, putIn, summaryOf, type Transaction, withVersion } from './shelf.ts';
import type { Timeline } from './undo.ts';

export interface Open extends Timeline {
  id: string;
  name: string;
  /** As this tab last saw it in the store. Absent until it is first stored. */
  card?: Card;
  /** The workspace as it came to this tab, against which the tab's own choices are told. */
  received: Workspace;
  /** The workspace that needs no saving: the one stored, or a sample or a link with no work in it. */
  clean?: Workspace;
  /** Why the last save failed. */
  failure?: unknown;
  /** The next save first keeps what is stored as a version. */
  wantsVersion?: boolean;
  /** What it was restored from, while that is not yet put away. */
  original?: unknown;
  /** The document that it was, before it and another tab both changed that one. */
  forkedFrom?: string;
}

export type SaveStatus = 'untouched' | 'saving' | 'saved' | 'failed';

export const statusOf = ({ workspace, clean, card, failure }: Open): SaveStatus =>
  workspace === clean ? (card ? 'saved' : 'untouched') : failure === undefined ? 'saving' : 'failed';

export const hasUnsavedWork = ({ workspace, clean }: Open): boolean => !clean || differsInWork(clean, workspace);

/** The `savedAt` of a document that holds choices and no work. It opens after every other. */
const NEVER = 0;

/** Whether the store has work that this tab has not seen. Another tab's choices do not count. */
export const isOvertaken = ({ card: seen }: Open, stored?: Card): boolean =>
  stored !== undefined && stored.savedAt !== (seen?.savedAt ?? NEVER);

interface Writing {
  time: number;
  /** For a copy, should one be needed. */
  spareId: string;
  withHistory: boolean;
}

/** Work that is overtaken goes to a copy. Choices that are overtaken are not written, and there is then no card. */
export async function writeIn(store: Transaction, open: Open, writing: Writing): Promise<Card | undefined> {
  const { id, name, card: seen, workspace, original } = open;
  const stored = await cardIn(store, id);
  const isWork = hasUnsavedWork(open);
  const forks = isOvertaken(open, stored);
  if (forks && !isWork) return undefined;

  const earlier = forks ? undefined : stored;
  const base = earlier ?? {
    id: forks ? writing.spareId : id,
    name: await freeName(store, name),
    revision: seen?.revision ?? 0,
    savedAt: isWork ? writing.time : (seen?.savedAt ?? NEVER),
    summary: '',
    versions: [],
  };
  const { revision, savedAt, summary } = base;
  let { versions } = base;
  if (original !== undefined)
    versions = withVersion(store, base, { revision, savedAt, summary, isOriginal: true }, original);
  else if (earlier && writing.withHistory && savedAt !== NEVER)
    versions = withVersion(store, base, { revision, savedAt, summary }, await contentIn(store, id));
  const card = {
    id: base.id,
    name: base.name,
    revision: revision + 1,
    // Other tabs tell new work by this time, so it moves on even where the clock has not.
    savedAt: isWork ? Math.max(writing.time, (stored?.savedAt ?? NEVER) + 1) : savedAt,
    summary: summaryOf(workspace),
    versions,
  };
  return putIn(store, card, stamped(workspace));
}
