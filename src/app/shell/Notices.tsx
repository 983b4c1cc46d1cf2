import { X } from 'lucide-react';
import { useSyncExternalStore } from 'react';
import { createPortal } from 'react-dom';
import { dismiss, type Notice, useNotices } from '../store/notices.ts';

function NoticeList({ notices }: { notices: Notice[] }) {
  return (
    <div className="notices" aria-live="polite">
      {notices.map(({ text, isWarning, action }) => (
        <div key={text} className={isWarning ? 'notice warning' : 'notice'} role={isWarning ? 'alert' : 'status'}>
          <span>{text}</span>
          {action && (
            <button
              onClick={() => {
                dismiss(text);
                action.run();
              }}
            >
              {action.label}
            </button>
          )}
          <button className="icon" aria-label="Dismiss" onClick={() => dismiss(text)}>
            <X />
          </button>
        </div>
      ))}
    </div>
  );
}

function watchDialogs(onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  observer.observe(document.body, { subtree: true, childList: true });
  return () => observer.disconnect();
}

const watchNothing = () => () => undefined;
const topDialog = () => [...document.querySelectorAll('.dialog')].at(-1);

/** A presentation or a dialog hides and disables the rest of the page, so warnings go inside it. */
export function Notices() {
  const notices = useNotices((state) => state.notices);
  const warnings = notices.filter(({ isWarning }) => isWarning);
  const dialog = useSyncExternalStore(warnings.length > 0 ? watchDialogs : watchNothing, topDialog);
  return (
    <>
      <NoticeList notices={dialog ? notices.filter(({ isWarning }) => !isWarning) : notices} />
      {dialog && warnings.length > 0 && createPortal(<NoticeList notices={warnings} />, dialog)}
    </>
  );
}
