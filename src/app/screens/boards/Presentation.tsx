import { useEffect, useEffectEvent, useState } from 'react';
import type { BoardItem, StoredBoard, Workspace } from '../../../workspace/schema.ts';
import { TextScale } from '../../charts/Chart.tsx';
import { Dialog } from '../../components/Dialog.tsx';
import { useBoardChoices } from '../../store/boards.ts';
import { goTo } from '../../store/route.ts';
import { show } from '../../store/workspace.ts';
import { BoardText } from './BoardText.tsx';
import { PinnedPart } from './PinnedPart.tsx';
import { useLoaded, useOpenPin } from './useOpenPin.ts';
import './slides.css';

/** Large enough to read from the back of a room. */
const PROJECTED = 1.5;
const STEP_KEYS: Record<string, number> = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

/** A control keeps the focus after the mouse has left it, and would take the arrows that some clickers send. */
function releaseControl({ target }: { target: EventTarget }): void {
  if (target instanceof Element && target.matches('input[type=range], input[type=checkbox]'))
    setTimeout(() => target.closest<HTMLElement>('.dialog')?.focus());
}

interface SlideProps {
  workspace: Workspace;
  item: BoardItem;
  isAnswered: boolean;
  onAnswer(): void;
}

function Slide({ workspace, item, isAnswered, onAnswer }: SlideProps) {
  const { title, text, formula, answer } = item;
  const loaded = useLoaded(workspace);
  const opening = useOpenPin(item, loaded);

  return (
    <div className="slide" onPointerUp={releaseControl}>
      {title && <h2>{title}</h2>}
      <BoardText {...{ text, formula }} />
      <TextScale value={PROJECTED}>
        {(item.pin ?? item.screenPin) && <PinnedPart item={item} opening={opening} isLive />}
      </TextScale>
      {answer &&
        (isAnswered ? (
          <div className="answer">
            <BoardText text={answer} />
          </div>
        ) : (
          <button onClick={onAnswer}>Show the answer</button>
        ))}
    </div>
  );
}

export function Presentation({ workspace, board }: { workspace: Workspace; board: StoredBoard }) {
  const [{ step: wanted }] = useBoardChoices();
  const step = Math.min(wanted, board.items.length - 1);
  const item = board.items[step];
  const [answered, setAnswered] = useState<string>();
  const isAnswered = answered === item.id;
  const turnTo = (to: number) => {
    if (!(to in board.items)) return;
    setAnswered(undefined);
    show({ screens: { ...workspace.screens, boards: { board: board.name, step: to } } });
  };

  // Page Up and Page Down, which most clickers send, always move on. A control in use keeps the arrows.
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const { key, target } = event;
    const isOnControl = target instanceof Element && target.matches('input, [role=slider]');
    if (!Object.hasOwn(STEP_KEYS, key) || (isOnControl && key.startsWith('Arrow'))) return;
    event.preventDefault();
    // A clicker has no other button with which to show the answer.
    if (STEP_KEYS[key] > 0 && item.answer && !isAnswered) setAnswered(item.id);
    else turnTo(step + STEP_KEYS[key]);
  });
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => {
      removeEventListener('keydown', onKey);
      if (document.fullscreenElement) void document.exitFullscreen();
    };
  }, []);

  const footer = (
    <>
      <p className="muted">
        {board.name}: step {step + 1} of {board.items.length}
      </p>
      <button aria-disabled={step === 0} onClick={() => turnTo(step - 1)}>
        Back
      </button>
      <button autoFocus aria-disabled={step === board.items.length - 1} onClick={() => turnTo(step + 1)}>
        Next
      </button>
    </>
  );
  return (
    <Dialog title={board.name} className="presentation" footer={footer} onClose={() => goTo('boards')}>
      <Slide key={item.id} {...{ workspace, item, isAnswered }} onAnswer={() => setAnswered(item.id)} />
    </Dialog>
  );
}
