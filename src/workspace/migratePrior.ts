// Before format 3 the joint copula had one prior, the even one. A view is a set of odds on its paths, and a pin shows what was
// pinned, so both keep it. Any other workspace takes the learned prior.
import { EMPTY_WORKSPACE } from './empty.ts';

type Stored = Record<string, unknown>;

const fieldsOf = (value: unknown): Stored => Object(value);
const itemsOf = (list: unknown): Stored[] => (Array.isArray(list) ? list.map(fieldsOf) : []);

const holdsView = ({ desks }: Stored): boolean =>
  itemsOf(desks).some(({ view, kept }) => view !== undefined || itemsOf(kept).length > 0);

/** What is damaged is left for the schema to report. */
function withEvenPrior(scene: Stored): Stored {
  const { implied = EMPTY_WORKSPACE.implied } = scene;
  return typeof implied === 'object' && implied ? { ...scene, implied: { ...implied, prior: 'even' } } : scene;
}

const MAY_FIT_JOINTLY = /^(implied|price|book|simulate)/;

function pinWithPrior(item: Stored): Stored {
  const { route, scene } = fieldsOf(item.pin);
  return typeof scene === 'object' && MAY_FIT_JOINTLY.test(String(route))
    ? { ...item, pin: { ...fieldsOf(item.pin), scene: withEvenPrior(fieldsOf(scene)) } }
    : item;
}

export function withPriorOfItsViews(stored: unknown): unknown {
  if (typeof stored !== 'object' || stored === null) return stored;
  const old = fieldsOf(stored);
  const boards = Array.isArray(old.boards)
    ? old.boards.map((board: unknown) => {
        const { items } = fieldsOf(board);
        return Array.isArray(items) ? { ...fieldsOf(board), items: itemsOf(items).map(pinWithPrior) } : board;
      })
    : old.boards;
  return { ...(holdsView(old) ? withEvenPrior(old) : old), boards };
}
