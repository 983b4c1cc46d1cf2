import { z } from 'zod';
import { demand } from '../../math/errors.ts';
import { pinOf, workspaceOfPin } from '../../workspace/pins.ts';
import type { BoardItem, Pin, StoredBoard, Workspace } from '../../workspace/schema.ts';
import { useArrangement } from './arrangement.ts';
import { commitDrafts } from './drafts.ts';
import { historyOf } from '../../workspace/market.ts';
import { notify } from './notices.ts';
import { currentRoute, goTo } from './route.ts';
import { selectedSet } from '../../workspace/selectors.ts';
import { isSample } from '../../workspace/sources.ts';
import { currentWorkspace, edit } from './workspace.ts';

// Changes to boards. The one on the Boards screen is the one that takes new pins.

const arrangement = z.object({ board: z.string().optional(), step: z.int().min(0) });
const FIRST: z.infer<typeof arrangement> = { step: 0 };

export const useBoardChoices = () => useArrangement('boards', arrangement, FIRST);

export function activeBoard({ boards, screens }: Workspace): StoredBoard | undefined {
  return boards.find(({ name }) => name === Object(screens.boards).board) ?? boards.at(0);
}

/** The workspace that a pin shows. One that follows prefers the user's own quotes to a sample's. */
export const stagedOf = (workspace: Workspace, pin: Pin): Workspace | undefined =>
  workspaceOfPin(workspace, pin, (set) => !isSample(set));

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
  edit(
    ({ boards }) => ({
      boards: boards.map((board) => (board.name === name ? { ...board, items: change(board.items) } : board)),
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

/** Pins a panel of the screen by its title, or without one the headline. What is on its newest date goes on following it. */
export function pinToBoard(part?: string): void {
  commitDrafts();
  const workspace = currentWorkspace();
  const set = selectedSet(workspace);
  const isNewest = !set || historyOf(workspace, set).sets.at(-1) === set;
  const item = newItem({ title: part ?? '', pin: pinOf(workspace, currentRoute(), part, set, isNewest) });
  const board = activeBoard(workspace);
  if (board) changeItems(board, (items) => [...items, item]);
  else addBoard('My board', [item]);
  notify({
    text: `Pinned ${part ?? 'the headline'} to “${board?.name ?? 'My board'}”.`,
    action: { label: 'Open the board', run: () => goTo('boards') },
  });
}
