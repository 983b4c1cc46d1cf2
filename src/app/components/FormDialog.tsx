import { type ReactNode, useState } from 'react';
import { messageOf } from '../../math/errors.ts';
import { draftsIn, useDrafts } from '../store/drafts.ts';
import { Dialog } from './Dialog.tsx';

interface Props {
  title: string;
  /** The words on its button. */
  action: string;
  /** Throws to refuse what was typed, which then stays for mending. */
  onSubmit(): void;
  onClose(): void;
  children: ReactNode;
}

/** A few fields that make one change, all at once. */
export function FormDialog({ title, action, onSubmit, onClose, children }: Props) {
  const [error, setError] = useState<string>();
  const submit = () => {
    if (draftsIn(useDrafts.getState()).some(({ isRefused }) => isRefused)) return;
    try {
      onSubmit();
      onClose();
    } catch (thrown) {
      setError(messageOf(thrown));
    }
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <form
        className="dialog-form"
        onSubmit={(event) => {
          event.preventDefault();
          submit();
        }}
      >
        {children}
        {error && (
          <p className="field-error" role="alert">
            {error}
          </p>
        )}
        <div className="buttons">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button className="primary">{action}</button>
        </div>
      </form>
    </Dialog>
  );
}
