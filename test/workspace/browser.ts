import { Session } from '../../src/workspace/documents/session.ts';
import { contentIn } from '../../src/workspace/documents/shelf.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { restoreWorkspace } from '../../src/workspace/format.ts';

/** A browser: one store, whose writes can be made to fail, and any number of tabs. */
export function browser() {
  const world = { cells: new Map(), isFull: false, time: 1, mayDiscard: false, events: [] };
  world.transact = async (work) => {
    if (world.isUnreadable) throw new Error('Unreadable');
    const cells = new Map(world.cells);
    const result = await work({
      get: async (key) => cells.get(key),
      list: async (prefix) => [...cells].flatMap(([key, value]) => (key.startsWith(prefix) ? [value] : [])),
      put(key, value) {
        if (world.isFull && key.startsWith('slot')) throw new Error('Full');
        cells.set(key, key.startsWith('file') ? value : structuredClone(value));
      },
      delete: (key) => cells.delete(key),
    });
    world.cells = cells;
    return result;
  };
  world.tab = () =>
    new Session({
      transact: world.transact,
      now: () => world.time++,
      newId: () => `id${world.time++}`,
      mayDiscard: async () => world.mayDiscard,
      onChange() {},
      onEvent: (event) => world.events.push(event),
    });
  world.stored = async (id, revision) =>
    markOf(restoreWorkspace(await world.transact((store) => contentIn(store, id, revision))).workspace);
  return world;
}

// A workspace is told by its deal's notional.
export const marked = (millions) => ({ parameters: { price: { millions } } });
export const markOf = ({ parameters }) => parameters.price?.millions;
export const fresh = (mark) => ({ workspace: { ...EMPTY_WORKSPACE, ...marked(mark) } });
