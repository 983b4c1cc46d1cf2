import { useEffect, useRef, useState, type KeyboardEvent } from 'react';
import type { BoardItem, StoredBoard, Workspace } from '../../../workspace/schema.ts';
import { TextScale } from '../../charts/Chart.tsx';
import { useBoardChoices } from '../../store/boards.ts';
import { goTo } from '../../store/route.ts';
import { show } from '../../store/workspace.ts';
import { PinnedPart } from './PinnedPart.tsx';
import { useLoaded, useOpenPin } from './useOpenPin.ts';

/** Large enough to read from the back of a room. */
const PROJECTED = 1.35;
const STEP_KEYS: Record<string, number> = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

function Slide({ workspace, item }: { workspace: Workspace; item: BoardItem }) {
  const { title, text, answer } = item;
  const loaded = useLoaded(workspace);
  const opening = useOpenPin(item, loaded);
  const [isAnswered, setAnswered] = useState(false);

  return (
    <div className="slide">
      <h2>{title}</h2>
      {text && <p className="board-text">{text}</p>}
      <TextScale value={PROJECTED}>
        {(item.pin ?? item.screenPin) && <PinnedPart item={item} opening={opening} isLive />}
      </TextScale>
      {answer &&
        (isAnswered ? (
          <p className="board-text answer">{answer}</p>
        ) : (
          <button
            onClick={({ currentTarget }) => {
              // The button goes, and the keys that turn the steps would go with it.
              currentTarget.closest('dialog')?.focus();
              setAnswered(true);
            }}
          >
            Show the answer
          </button>
        ))}
    </div>
  );
}

export function Presentation({ workspace, board }: { workspace: Workspace; board: StoredBoard }) {
  const [{ step: wanted }] = useBoardChoices();
  const step = Math.min(wanted, board.items.length - 1);
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    dialog.current?.showModal();
    return () => void (document.fullscreenElement && document.exitFullscreen());
  }, []);

  const turnTo = (to: number) =>
    to in board.items && show({ screens: { ...workspace.screens, boards: { board: board.name, step: to } } });
  const onKeyDown = ({ key, target }: KeyboardEvent) => {
    const isOnControl = target instanceof Element && target.matches('input, select, [role=slider]');
    if (!isOnControl && Object.hasOwn(STEP_KEYS, key)) turnTo(step + STEP_KEYS[key]);
  };

  return (
    <dialog
      ref={dialog}
      className="presentation"
      aria-label={board.name}
      tabIndex={-1}
      onKeyDown={onKeyDown}
      onClose={() => goTo('boards')}
    >
      <nav aria-label="Steps">
        <span className="muted">
          {board.name}: step {step + 1} of {board.items.length}
        </span>
        <button autoFocus aria-disabled={step === board.items.length - 1} onClick={() => turnTo(step + 1)}>
          Next
        </button>
        <button aria-disabled={step === 0} onClick={() => turnTo(step - 1)}>
          Back
        </button>
        <button onClick={() => dialog.current?.close()}>Close</button>
      </nav>
      <Slide key={board.items[step].id} workspace={workspace} item={board.items[step]} />
    </dialog>
  );
}
