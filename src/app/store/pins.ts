// What the page does with pins. It loads on demand, with the analyses that they name.
import { boardNow, itemsLosingData, upgradedPins } from '../../analyses/core/boards.ts';
import { dataNamed } from '../../analyses/core/namedData.ts';
import { withParameters } from '../../analyses/core/parameters.ts';
import { addressOf, isLeading } from '../../analyses/core/parts.ts';
import { groundsOf, pinOf } from '../../analyses/core/pins.ts';
import { type Analysis, type ParametersOf, wanting } from '../../analyses/core/record.ts';
import { counted, someOf } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { EMPTY_WORKSPACE } from '../../workspace/empty.ts';
import type { BoardItem, Workspace } from '../../workspace/schema.ts';
import { STAND_INS } from '../importing/standIns.ts';
import type { Running, Shown } from '../jobs/useRun.ts';
import { activeBoard, addBoard, addPinned, newItem } from './boards.ts';
import { useOnScreen } from './onScreen.ts';
import { ask } from './question.ts';
import { goTo } from './route.ts';
import { session } from './workspace.ts';

/** `sample` names the stand-in that the screen is showing. */
function itemOf<Some extends Analysis>(analysis: Some, shown: Shown<Some>, sample?: string): Partial<BoardItem> {
  const { part, workspace, parameters } = shown;
  const controls = (analysis.staysLive && analysis.optionsOf?.(part.id)) || [];
  const isOneCurve = part.kind === 'chart' && part.chart.series?.length === 1 && part.chart.x.type !== 'category';
  const keepsGhost = controls.length > 0 && isOneCurve;
  const pin = { ...pinOf(analysis, workspace, parameters, addressOf(part)), sample, controls, keepsGhost };
  return { title: part.kind === 'headline' ? '' : part.title, pin };
}

export const pinShown = <Some extends Analysis>(analysis: Some, shown: Shown<Some>, sample?: string): void =>
  addPinned(itemOf(analysis, shown, sample));

/** The screen's name, and its tab's. */
const screenTitle = (): string =>
  ['main h1', '.lead .tabs [aria-current]']
    .flatMap((heading) => document.querySelector(heading)?.textContent ?? [])
    .join(': ');

/** Opens a new board that holds all of the screen's results, its headline first. */
export function makeNote<Some extends Analysis>(analysis: Some, running: Running<Some>, sample?: string): void {
  const { shown, outcome } = running;
  demand(!outcome.isWorking, 'The screen is still working. Make the note once it has finished.');
  demand(shown.length > 0, 'This screen has no results to make a note of.');
  const { opening, question } = useOnScreen.getState().prose ?? {};
  const ordered = shown.toSorted((one, other) => +isLeading(other.part) - +isLeading(one.part));
  const items = ordered.map((own) => ({ ...itemOf(analysis, own, sample), ...(own === ordered.at(-1) && question) }));
  addBoard(opening?.title ?? screenTitle(), [...(opening ? [opening] : []), ...items].map(newItem));
  goTo('boards');
}

export function analysisAlone<Some extends Analysis>(
  analysis: Some,
  workspace: Workspace,
  { parameters, ids, sample }: { parameters: ParametersOf<Some>; ids?: string[]; sample?: string },
): Workspace {
  const { context, data } = groundsOf(workspace, (source) => analysis.read(source, parameters, wanting(ids)));
  const alone = { ...EMPTY_WORKSPACE, ...context, ...dataNamed(workspace, sample ? [] : [data]) };
  return { ...alone, ...withParameters(analysis, alone, parameters) };
}

/** The open board, with just the data that its pins read. */
export async function boardAlone(workspace: Workspace): Promise<Workspace> {
  const open = activeBoard(workspace);
  if (!open) return EMPTY_WORKSPACE;
  const board = await boardNow(open, workspace, STAND_INS);
  const names = board.items.flatMap(({ pin }) => (pin && !pin.sample ? pin.data : []));
  const { indices, overrides, screens } = workspace;
  return {
    ...EMPTY_WORKSPACE,
    ...dataNamed(workspace, names),
    indices,
    overrides,
    screens: screens.boards ? { boards: screens.boards } : {},
    boards: [board],
  };
}

/** True unless the change would take data from pins, and the user thinks better of it. */
export async function mayRemove(before: Workspace, after: Workspace): Promise<boolean> {
  const items = await itemsLosingData(before, after, STAND_INS);
  const titles = someOf(items.map(({ title }) => `“${title || 'a headline'}”`));
  return (
    items.length === 0 ||
    ask({
      title: 'Remove data that a board shows?',
      text: `It is read by ${counted(items.length, 'pinned item')}: ${titles}. Each will then say that its data is gone. Undo brings it back.`,
      action: 'Remove',
    })
  );
}

/** Stores format 2 pins as pins of today, so that later changes to the workspace do not move them. */
export async function upgradePins(): Promise<void> {
  const { id, workspace } = session.open;
  const pins = await upgradedPins(workspace, STAND_INS);
  if (pins.size === 0 || session.open.id !== id) return;
  const boards = session.open.workspace.boards.map((board) => ({
    ...board,
    items: board.items.map((item) => {
      const pin = item.screenPin && pins.get(item.screenPin);
      return pin ? { ...item, pin, screenPin: undefined } : item;
    }),
  }));
  session.restate({ boards });
}
