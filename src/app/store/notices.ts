import { create } from 'zustand';
import { Cancelled } from '../../../workers/pool.ts';
import { messageOf } from '../../math/errors.ts';

export interface Notice {
  text: string;
  /** A warning stays until it is dismissed. */
  isWarning?: boolean;
  action?: { label: string; run(): void };
}

const SHOWN_MS = 7000;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export const dismiss = (text: string): void =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.text !== text) }));

export function notify(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ text, isWarning }) => isWarning && text !== notice.text), notice],
  }));
  // A later notice may have the same text, and has its own time.
  const expire = () => useNotices.getState().notices.includes(notice) && dismiss(notice.text);
  if (!notice.isWarning) setTimeout(expire, SHOWN_MS);
}

/** Runs an action of the user's, and tells them if it fails. */
export function attempt(action: () => Promise<unknown>): void {
  action().catch((error: unknown) => error instanceof Cancelled || notify({ text: messageOf(error), isWarning: true }));
}
