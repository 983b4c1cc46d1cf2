import { Select } from '../../components/Select.tsx';
import { TextField } from '../../components/TextField.tsx';
import { Workbench } from '../../components/Workbench.tsx';
import { NEW_BOARD } from '../../report/title.ts';
import {
  activeBoard,
  addBoard,
  changeItems,
  newItem,
  removeBoard,
  renameBoard,
  useBoardChoices,
} from '../../store/boards.ts';
import { attempt } from '../../store/notices.ts';
import { goTo, useRoute } from '../../store/route.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { copyLink } from '../../store/links.ts';
import { ItemCard } from './ItemCard.tsx';
import { Presentation } from './Presentation.tsx';
import { PrintButton } from './PrintButton.tsx';
import { openLecture, openMorningNote } from './examples.ts';
import { saveBoard } from './exports.ts';
import { useLoaded } from './useOpenPin.ts';
import './boards.css';

const examples = (
  <>
    <button onClick={() => attempt(openMorningNote)}>Open an example morning note</button>
    <button onClick={() => attempt(openLecture)}>Open an example lecture</button>
  </>
);

export default function BoardsScreen() {
  const workspace = useWorkspace((whole) => whole);
  const [, choose] = useBoardChoices();
  const isPresenting = useRoute() === 'boards/present';
  const loaded = useLoaded(workspace);
  const board = activeBoard(workspace);
  const add = <button onClick={() => addBoard(NEW_BOARD)}>New board</button>;
  if (!board)
    return (
      <div className="empty">
        <p>
          A board is a note or a lesson, made of charts, tables and headlines from any screen, with your words between
          them. To start one, open the ⋯ menu of any of them and choose Pin to the board.
        </p>
        <div className="buttons">
          {add}
          {examples}
        </div>
      </div>
    );
  if (isPresenting && board.items.length > 0) return <Presentation workspace={workspace} board={board} />;

  const present = () => {
    choose({ board: board.name, step: 0 });
    // A browser may refuse, and the presentation then fills the window instead.
    void Promise.resolve(document.documentElement.requestFullscreen?.())
      .catch(() => undefined)
      .finally(() => goTo('boards/present'));
  };
  const share = () => {
    choose({ board: board.name, step: 0 });
    return copyLink('boards/present');
  };
  const isEmpty = board.items.length === 0;
  const hasAnswers = board.items.some(({ answer }) => answer);

  const exported = (label: string, kind: Parameters<typeof saveBoard>[0]) => (
    <button disabled={isEmpty} onClick={() => attempt(() => saveBoard(kind))}>
      {label}
    </button>
  );
  const head = (
    <div className="headline-place">
      <div className="move">
        <p className="board-name">{board.name}</p>
        <button onClick={() => attempt(async () => changeItems(board, (items) => [newItem({}), ...items]))}>
          Write at the top
        </button>
        {!isEmpty && <PrintButton />}
        <button className="primary" disabled={isEmpty} onClick={present}>
          Present
        </button>
      </div>
    </div>
  );
  const inputs = (
    <>
      {workspace.boards.length > 1 && (
        <Select
          label="Board"
          value={board.name}
          options={workspace.boards.map(({ name }) => name)}
          onChange={(name) => choose({ board: name })}
        />
      )}
      <div className="stacked">
        <TextField
          key={board.name}
          label="Title"
          isDeferred
          text={board.name}
          onCommit={(name) => renameBoard(board, name)}
        />
      </div>
      <h2>Send it</h2>
      {exported('Export as a page to print', 'note')}
      {hasAnswers && exported('Print a handout, with no answers', 'print-handout')}
      {hasAnswers && exported('Export a handout, with no answers', 'handout')}
      {exported('Export as a workbook', 'workbook')}
      <button disabled={isEmpty} onClick={() => attempt(share)}>
        Copy a link that presents it
      </button>
      <h2>Boards</h2>
      <div className="buttons">
        {add}
        <button onClick={() => removeBoard(board)}>Delete this board</button>
      </div>
      {examples}
    </>
  );
  return (
    <Workbench {...{ head, inputs }} footers={[]}>
      <div className="board wide" data-name={board.name}>
        {isEmpty && (
          <p className="empty">
            This board is empty. Choose Pin in the menu of any chart or table, or in the top bar for a whole screen.
          </p>
        )}
        {board.items.map(({ id }, at) => (
          <ItemCard key={id} loaded={loaded} boards={workspace.boards} board={board} at={at} />
        ))}
      </div>
    </Workbench>
  );
}
