// The store holds inputs and their history. Results are derived from them by jobs.
import { use } from 'react';
import { create } from 'zustand';
import { messageOf } from '../../math/errors.ts';
import type { Choices } from '../../workspace/documents/choices.ts';
import type { Open } from '../../workspace/documents/open.ts';
import { Session } from '../../workspace/documents/session.ts';
import { redone, undone } from '../../workspace/documents/undo.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { transact } from './database.ts';
import { notify } from './notices.ts';
import { ask } from './question.ts';
import { StandIn } from './standIn.ts';

const EVENT_TEXTS = {
  followed: (name: string) => `Another tab has changed “${name}”, and this tab now shows that work.`,
  unreadable: (name: string, cause: unknown) =>
    `The browser’s storage could not be read, so this tab cannot tell whether “${name}” is still there. It will try again. ${messageOf(cause)}`,
  forked: (name: string) => `Another tab has changed this workspace too, so this tab now keeps its own, as “${name}”.`,
  vanished: (name: string) =>
    `The browser no longer had “${name}”: its storage was cleared, or another tab deleted it. This tab saves it again.`,
};

export const session = new Session({
  transact,
  now: () => Date.now(),
  newId: () => crypto.getRandomValues(new Uint32Array(2)).join('-'),
  mayDiscard: (name) =>
    ask({
      title: `Leave “${name}” unsaved?`,
      text: 'The browser could not save its latest changes. To keep them, cancel, and choose “Save to a file” on Data.',
      action: 'Lose the changes',
    }),
  onChange: (open) => useOpen.setState(open, true),
  onEvent: (event, { name }, cause) =>
    notify({ text: EVENT_TEXTS[event](name, cause), isWarning: event !== 'followed' }),
});

export const useOpen = create<Open>(() => session.open);

export function useWorkspace<Part>(pick: (workspace: Workspace) => Part): Part {
  const standIn = use(StandIn);
  return useOpen(({ workspace }) => pick(standIn ?? workspace));
}

export const currentWorkspace = (): Workspace => session.open.workspace;

/** An undoable change. One that could not be stored throws an `InputError`, and changes nothing. */
export const edit = (change: (workspace: Workspace) => Partial<Workspace>, gesture?: string): void =>
  session.edit(change(currentWorkspace()), gesture);

/** A change of what is on screen, which is saved but is no step to undo. */
export const show = (change: Choices): void => session.show(change);

export const undo = (): void => session.step(undone);
export const redo = (): void => session.step(redone);

/** False until the first document is open, and while a link is being opened. */
export const useIsReady = create(() => false);

export const whenReady = (): Promise<void> =>
  useIsReady.getState() ? Promise.resolve() : new Promise((resolve) => useIsReady.subscribe(() => resolve()));
