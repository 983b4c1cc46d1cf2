import { dismiss, useNotices } from '../store/notices.ts';

export function Notices() {
  const notices = useNotices((state) => state.notices);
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
          <button className="quiet" aria-label="Dismiss" onClick={() => dismiss(text)}>
            ✕
          </button>
        </div>
      ))}
    </div>
  );
}
