// When the open document is saved, and what the user is told of it.
import { create } from 'zustand';
import { messageOf } from '../../math/errors.ts';
import { statusOf } from '../../workspace/documents/open.ts';
import { whenDatabaseLost } from './database.ts';
import { commitDrafts } from './drafts.ts';
import { dismiss, notify } from './notices.ts';
import { remember } from './preferences.ts';
import { session, useOpen } from './workspace.ts';

const DELAY_MS = 250;
const VERIFY_MS = 15_000;

let warning: string | undefined;

function failureText(failure: unknown): string {
  const isFull = failure instanceof DOMException && failure.name === 'QuotaExceededError';
  return `Not saved: ${isFull ? 'the disk, or the space that the browser allows, is full.' : messageOf(failure)} Save the workspace to a file.`;
}

/** Whether the browser has promised not to clear its storage for space. Undefined until it has been asked. */
export const usePersistence = create<boolean | undefined>(() => undefined);

let isPersistenceAsked = false;

async function askForPersistence(): Promise<void> {
  isPersistenceAsked = true;
  // Plain http has no storage manager.
  usePersistence.setState((await navigator.storage?.persist?.().catch(() => false)) ?? false, true);
}

/** Takes in any typed text, and says whether all that is on screen is now stored. */
export function saveNow(): Promise<boolean> {
  commitDrafts();
  return session.save();
}

export function startAutosave(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const otherTabs = new BroadcastChannel('tranchelab');
  useOpen.subscribe((open, before) => {
    if (open.workspace !== before.workspace) {
      clearTimeout(timer);
      timer = setTimeout(() => session.save(), DELAY_MS);
    }
    if (open.card && open.card !== before.card) {
      remember('slot', open.id, 'sessionStorage');
      otherTabs.postMessage(open.id);
      if (!isPersistenceAsked) void askForPersistence();
    }
    const text = statusOf(open) === 'failed' ? failureText(open.failure) : undefined;
    if (text === warning) return;
    if (warning) dismiss(warning);
    if (text) notify({ text, isWarning: true });
    warning = text;
  });

  const verify = () => void session.verify();
  otherTabs.onmessage = ({ data }) => data === session.open.id && !document.hidden && verify();
  whenDatabaseLost(verify);
  setInterval(verify, VERIFY_MS);
  addEventListener('focus', verify);
  addEventListener('hashchange', commitDrafts, { capture: true });
  document.addEventListener('visibilitychange', () => (document.hidden ? void saveNow() : verify()));
  addEventListener('beforeunload', (event) => {
    void saveNow();
    if (session.open.workspace !== session.open.clean) event.preventDefault();
  });
}
