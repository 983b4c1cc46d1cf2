import { type CSSProperties, useEffect, useEffectEvent, useId, useRef, useState } from 'react';
import { messageOf } from '../../math/errors.ts';
import { useDrafts } from '../store/drafts.ts';
import { Term } from '../glossary/Term.tsx';

export interface FieldProps {
  label: string;
  /** As in a table, whose header is the visible label. */
  isLabelUnseen?: boolean;
  unit?: string;
  placeholder?: string;
  /** Waits for Enter or for the focus to leave, where half-typed values would do harm. */
  isDeferred?: boolean;
}

interface Props extends FieldProps {
  text: string;
  isNumeric?: boolean;
  /** In the card of inputs it takes a line of its own. */
  isLong?: boolean;
  /** Throws to refuse the text. The message is shown beside the field, and the text stays for mending. */
  onCommit(text: string): void;
}

const TYPING_PAUSE_MS = 350;

export function TextField({
  label,
  isLabelUnseen,
  unit,
  placeholder,
  isDeferred,
  text,
  isNumeric,
  isLong,
  onCommit,
}: Props) {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; isTried?: boolean; error?: string }>();
  const [isFocused, setFocused] = useState(false);
  const [seenText, setSeenText] = useState(text);
  if (seenText !== text) {
    // The value has changed from elsewhere, as by undo: a refused draft no longer applies.
    setSeenText(text);
    if (!isFocused) setDraft(undefined);
  }

  const commit = (isFinal: boolean) => {
    if (!draft) return;
    try {
      if (draft.text.trim() !== text && (!draft.isTried || draft.error)) onCommit(draft.text.trim());
      setDraft(isFinal ? undefined : { text: draft.text, isTried: true });
    } catch (error) {
      setDraft({ text: draft.text, isTried: true, error: messageOf(error) });
    }
  };
  const commitOnPause = useEffectEvent(() => commit(false));
  useEffect(() => {
    if (!draft || draft.isTried || isDeferred || draft.text.trim() === '') return;
    const timer = setTimeout(commitOnPause, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft, isDeferred]);

  const commitNow = useRef(commit);
  useEffect(() => {
    commitNow.current = commit;
  });
  const isPending = draft !== undefined && draft.text.trim() !== text && (!draft.isTried || draft.error !== undefined);
  const isRefused = draft?.error !== undefined;
  useEffect(() => {
    if (!isPending) return;
    useDrafts.setState({ [id]: { isRefused, commit: () => commitNow.current(true) } });
    return () => useDrafts.setState({ [id]: undefined });
  }, [id, isPending, isRefused]);

  const name = unit ? `${label} (${unit})` : label;
  return (
    <div className={isLabelUnseen ? 'bare-field' : isLong ? 'field wordy' : 'field'}>
      <label htmlFor={id} className={isLabelUnseen ? 'unseen' : undefined}>
        {isLabelUnseen ? name : <Term text={name} isLabel />}
      </label>
      <input
        id={id}
        type="text"
        className={isNumeric ? 'number' : undefined}
        style={{ '--length': (draft?.text ?? text).length } as CSSProperties}
        autoComplete="off"
        value={draft?.text ?? text}
        placeholder={placeholder}
        aria-invalid={draft?.error !== undefined}
        aria-describedby={draft?.error && `${id}-error`}
        onChange={(event) => setDraft({ text: event.target.value })}
        onFocus={() => setFocused(true)}
        onBlur={() => {
          setFocused(false);
          commit(true);
        }}
        onKeyDown={({ key }) => (key === 'Enter' ? commit(true) : key === 'Escape' && setDraft(undefined))}
      />
      {draft?.error && (
        <p id={`${id}-error`} className="field-error" role="alert">
          {draft.error} Esc restores the value in use.
        </p>
      )}
    </div>
  );
}
