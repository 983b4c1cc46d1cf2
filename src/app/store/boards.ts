import { z } from 'zod';
import { demand } from '../../math/errors.ts';
import type { BoardItem, StoredBoard, Workspace } from '../../workspace/schema.ts';
import { FIRST_BOARD } from '../report/title.ts';
import { useArrangement } from './arrangement.ts';
import { notify } from './notices.ts';
import { goTo } from './route.ts';
import { currentWorkspace, edit } from './workspace.ts';

// Changes to boards. The one on the Boards screen is the one that takes new pins.

const arrangement = z.object({ board: z.string().optional(), step: z.int().min(0) });
const FIRST: z.infer<typeof arrangement> = { step: 0 };

const MOST_ITEMS = 500;

export const useBoardChoices = () => useArrangement('boards', arrangement, FIRST);

export function activeBoard({ boards, screens }: Workspace): StoredBoard | undefined {
  return boards.find(({ name }) => name === Object(screens.boards).board) ?? boards.at(0);
}

const withActive = (workspace: Workspace, board: string) => ({ ...workspace.screens, boards: { board } });

export function addBoard(wanted: string, items: BoardItem[] = []): void {
  edit((workspace) => {
    const isFree = (name: string) => workspace.boards.every((board) => board.name !== name);
    const name = [wanted, ...workspace.boards.map((_, i) => `${wanted} ${i + 2}`)].find(isFree) ?? wanted;
    return { boards: [...workspace.boards, { name, items }], screens: withActive(workspace, name) };
  });
}

export function renameBoard(board: StoredBoard, name: string): void {
  demand(name !== '', 'A board needs a name.');
  demand(
    currentWorkspace().boards.every((other) => other.name !== name),
    `There is already a board called "${name}".`,
  );
  edit((workspace) => ({
    boards: workspace.boards.map((other) => (other.name === board.name ? { ...other, name } : other)),
    screens: withActive(workspace, name),
  }));
}

export const removeBoard = ({ name }: StoredBoard): void =>
  edit(({ boards }) => ({ boards: boards.filter((other) => other.name !== name) }));

export function changeItems(
  { name }: StoredBoard,
  change: (items: BoardItem[]) => BoardItem[],
  gesture?: string,
): void {
  const changed = (board: StoredBoard): StoredBoard => {
    const items = change(board.items);
    demand(
      items.length <= Math.max(MOST_ITEMS, board.items.length),
      `A board holds up to ${MOST_ITEMS} items. Start a new one on Boards.`,
    );
    return { ...board, items };
  };
  edit(
    ({ boards }) => ({
      boards: boards.map((board) => (board.name === name ? changed(board) : board)),
    }),
    gesture,
  );
}

export const newItem = (content: Partial<BoardItem>): BoardItem => ({
  id: crypto.getRandomValues(new Uint32Array(1))[0].toString(36),
  title: '',
  text: '',
  ...content,
});

/** Adds a pinned item to the open board. */
export function addPinned(content: Partial<BoardItem>): void {
  const item = newItem(content);
  const board = activeBoard(currentWorkspace());
  if (board) changeItems(board, (items) => [...items, item]);
  else addBoard(FIRST_BOARD, [item]);
  notify({
    text: `Pinned ${item.title || 'the headline'} to “${board?.name ?? FIRST_BOARD}”.`,
    action: { label: 'Open the board', run: () => goTo('boards') },
  });
}

/** A pin that read no quotes, such as a lesson's, has no date to keep or to follow. */
export const isDated = ({ pin, screenPin }: BoardItem): boolean =>
  screenPin !== undefined || pin?.context.selected !== undefined;
