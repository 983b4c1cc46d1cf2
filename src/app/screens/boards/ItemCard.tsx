import { type RefObject, useEffect, useRef, useState } from 'react';
import { figuresOf, footersOf, type Part } from '../../../analyses/core/parts.ts';
import type { StoredBoard, Workspace } from '../../../workspace/schema.ts';
import { type Action, CardMenu } from '../../components/CardMenu.tsx';
import { chartActions, tableActions } from '../../components/exportActions.ts';
import { changeItems, isDated, newItem } from '../../store/boards.ts';
import { BoardText } from './BoardText.tsx';
import { ItemEditor } from './ItemEditor.tsx';
import { PinnedPart } from './PinnedPart.tsx';
import { useOpenPin } from './useOpenPin.ts';

/** True from the time that the element first comes near the view. */
function useIsSeen(element: RefObject<HTMLElement | null>): boolean {
  const [isSeen, setSeen] = useState(false);
  useEffect(() => {
    if (isSeen || !element.current) return;
    const observer = new IntersectionObserver((entries) => setSeen(entries.some((entry) => entry.isIntersecting)), {
      root: element.current.closest('main'),
      rootMargin: '300px',
    });
    observer.observe(element.current);
    return () => observer.disconnect();
  }, [element, isSeen]);
  return isSeen;
}

const exportsOf = (part: Part): Action[] =>
  part.kind === 'chart'
    ? chartActions(part.title, () => part.chart, footersOf(part))
    : tableActions(part.title, () => figuresOf(part), footersOf(part));

interface Props {
  /** Holds the data that pins read. */
  loaded: Workspace;
  boards: StoredBoard[];
  board: StoredBoard;
  at: number;
}

export function ItemCard({ loaded, boards, board, at }: Props) {
  const item = board.items[at];
  const { title, text, formula, answer } = item;
  const pin = item.pin ?? item.screenPin;
  const card = useRef<HTMLElement>(null);
  const [isEdited, setEdited] = useState(!pin && title === '' && text === '');
  const [parts, setParts] = useState<Part[]>([]);
  const opening = useOpenPin(item, loaded, useIsSeen(card));

  const name = title || `item ${at + 1}`;
  const move = (to: number) => changeItems(board, (items) => items.toSpliced(at, 1).toSpliced(to, 0, item));
  const actions: Action[] = [
    { label: 'Edit', run: () => setEdited(true) },
    { label: 'Move up', run: () => move(at - 1), isDisabled: at === 0 },
    { label: 'Move down', run: () => move(at + 1), isDisabled: at === board.items.length - 1 },
    { label: 'Write after', run: () => changeItems(board, (items) => items.toSpliced(at + 1, 0, newItem({}))) },
    ...parts.slice(0, 1).flatMap(exportsOf),
    { label: 'Remove', run: () => changeItems(board, (items) => items.toSpliced(at, 1)) },
  ];
  const open = opening?.open;

  return (
    <article
      ref={card}
      className={parts.at(0)?.kind === 'chart' ? 'board-item charted' : 'board-item'}
      aria-label={name}
    >
      <header>
        {title && <h2 className="board-title">{title}</h2>}
        <span className="tools">
          {pin && pin.controls.length > 0 && <span className="muted">Live when presented</span>}
          {pin && isDated(item) && (
            <span className="muted">{pin.follows ? 'Follows the newest date' : 'Keeps its date'}</span>
          )}
          {isEdited && <button onClick={() => setEdited(false)}>Done</button>}
          <CardMenu title={name} actions={actions} />
        </span>
      </header>
      {isEdited && <ItemEditor {...{ boards, board, item, open }} />}
      <BoardText {...{ text, formula }} />
      {pin && <PinnedPart item={item} opening={opening} onParts={setParts} />}
      {answer && (
        <div className="notes">
          <details>
            <summary>Show the answer</summary>
            <BoardText text={answer} />
          </details>
        </div>
      )}
    </article>
  );
}
