import { statusOf } from '../../workspace/documents/open.ts';
import { useDiskFile, writeFileNow } from '../store/diskFile.ts';
import { draftsIn, useDrafts } from '../store/drafts.ts';
import { attempt } from '../store/notices.ts';
import { useOpen } from '../store/workspace.ts';

const TEXTS = { untouched: 'Unchanged', saving: 'Saving…', saved: 'Saved', failed: 'Not saved' };

const DISK_ACTIONS = {
  locked: 'Allow saving to',
  changed: 'Overwrite the changed',
  missing: 'Save again to the missing',
  detached: 'Choose a file in place of',
  failed: 'Try again to save',
};

/** "Saved" only when nothing typed is waiting, the browser has stored the rest, and any file on disk has it too. */
export function SaveStatus() {
  const stored = useOpen(statusOf);
  const drafts = draftsIn(useDrafts());
  const { name, state } = useDiskFile();
  const isRefused = drafts.some((draft) => draft.isRefused);
  const status = stored === 'saved' && state === 'behind' ? 'saving' : stored;
  const isStuck = state !== undefined && state !== 'written' && state !== 'behind';
  const text =
    status !== 'failed' && drafts.length > 0
      ? isRefused
        ? 'A field is not saved'
        : 'Typing…'
      : status === 'saved' && isStuck
        ? 'Saved, but not to the file'
        : TEXTS[status];
  return (
    <>
      <span
        className={status === 'failed' || isRefused || isStuck ? 'save-status failed' : 'save-status'}
        title={name && `Also kept in ${name}`}
      >
        {text}
      </span>
      {isStuck && (
        <button onClick={() => attempt(writeFileNow)}>
          {DISK_ACTIONS[state]} {name}
        </button>
      )}
    </>
  );
}
