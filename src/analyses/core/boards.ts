// From a board's items to what they show, and to the data that they need.
import { distinctRemarks, type Remark } from '../../market/remarks.ts';
import { InputError } from '../../math/errors.ts';
import type { BoardItem, Pin, ScreenPin, StoredBoard, Workspace } from '../../workspace/schema.ts';
import { loadAnalysis } from '../registry.ts';
import type { Analysis } from './record.ts';
import { evaluate } from './evaluate.ts';
import { missingFrom } from './namedData.ts';
import type { Part } from './parts.ts';
import { parametersOfPin, pinNow, sceneOf } from './pins.ts';
import { pinFromScreenPin, type StandIns } from './screenPins.ts';
import { sourceIn } from './source.ts';
import type { Runner } from './work.ts';

export const NOT_SHOWN = 'On its data and choices, the analysis has no such result.';

export interface OpenPin {
  analysis: Analysis;
  /** On the date that it now shows. */
  pin: Pin;
  parameters: Record<string, unknown>;
  workspace: Workspace;
  remarks: Remark[];
}

/** Undefined for an item of words alone. Throws an `InputError` that says why a pin cannot be shown. */
export async function openItem(
  { pin: own, screenPin }: Pick<BoardItem, 'pin' | 'screenPin'>,
  workspace: Workspace,
  standIns: StandIns,
): Promise<OpenPin | undefined> {
  const stored = own ?? (screenPin && (await pinFromScreenPin(screenPin, workspace, standIns)));
  if (!stored) return undefined;
  const analysis = await loadAnalysis(stored.analysis);
  const loaded = stored.sample ? await standIns.load(stored.sample) : workspace;
  const pin = pinNow(analysis, stored, loaded);
  return { analysis, pin, parameters: parametersOfPin(analysis, pin), ...sceneOf(pin, loaded) };
}

/** Why it was refused, in place of what was asked for. */
const orRefusal = <Result>(work: Promise<Result>): Promise<Result | string> =>
  work.catch((error: unknown) => (error instanceof InputError ? error.message : Promise.reject(error)));

/** An item with its finished parts, for a page or a workbook. */
export interface Section extends Pick<BoardItem, 'title' | 'text' | 'formula' | 'answer'> {
  parts: Part[];
  /** Why its pin shows nothing. */
  problem?: string;
}

export async function sectionOf(item: BoardItem, workspace: Workspace, standIns: StandIns, runner?: Runner) {
  const finish = async (): Promise<Part[] | string> => {
    const open = await openItem(item, workspace, standIns);
    if (!open) return [];
    const { analysis, parameters, pin, remarks } = open;
    const { parts } = await evaluate(analysis, sourceIn(open.workspace), parameters, { addresses: [pin.part], runner });
    const found = parts().map((part) => ({ ...part, remarks: distinctRemarks([...remarks, ...part.remarks]) }));
    return found.length > 0 ? found : NOT_SHOWN;
  };
  const outcome = await orRefusal(finish());
  const { title, text, formula, answer } = item;
  const section: Section = { title, text, formula, answer, parts: typeof outcome === 'string' ? [] : outcome };
  return typeof outcome === 'string' ? { ...section, problem: outcome } : section;
}

/** The board with each pin on the date that it now shows, so that it names just the data that it now reads. */
export async function boardNow(board: StoredBoard, workspace: Workspace, standIns: StandIns): Promise<StoredBoard> {
  const items = board.items.map(async (item): Promise<BoardItem> => {
    const open = await orRefusal(openItem(item, workspace, standIns));
    return typeof open === 'object' ? { ...item, pin: open.pin, screenPin: undefined } : item;
  });
  return { ...board, items: await Promise.all(items) };
}

/** The items that now show figures, and whose data a change would remove. */
export async function itemsLosingData(before: Workspace, after: Workspace, standIns: StandIns): Promise<BoardItem[]> {
  const boards = await Promise.all(before.boards.map((board) => boardNow(board, before, standIns)));
  return boards
    .flatMap(({ items }) => items)
    .filter(
      ({ pin }) =>
        pin && !pin.sample && missingFrom(before, pin.data).length === 0 && missingFrom(after, pin.data).length > 0,
    );
}

/** Format 2 pins that can be resolved, each with the pin that takes its place. */
export async function upgradedPins(workspace: Workspace, standIns: StandIns): Promise<Map<ScreenPin, Pin>> {
  const pins = new Map<ScreenPin, Pin>();
  for (const { screenPin } of workspace.boards.flatMap(({ items }) => items)) {
    const pin = screenPin && (await orRefusal(pinFromScreenPin(screenPin, workspace, standIns)));
    if (screenPin && typeof pin === 'object') pins.set(screenPin, pin);
  }
  return pins;
}
