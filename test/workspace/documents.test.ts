import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { statusOf } from '../../src/workspace/documents/open.ts';
import { cardsIn, contentIn } from '../../src/workspace/documents/shelf.ts';
import { undone } from '../../src/workspace/documents/undo.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { stamped } from '../../src/workspace/stamp.ts';
import { browser, fresh, marked, markOf } from './browser.ts';

const STEPS = [
  'edit',
  'edit',
  'edit',
  'undo',
  'save',
  'save',
  'new',
  'switch',
  'switch',
  'reload',
  'fill',
  'free',
  'free',
  'clear',
];

test('nothing that was called saved is lost, whatever two tabs and a failing store do', async () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...STEPS), fc.nat(1), fc.nat(9), fc.boolean()), {
    minLength: 20,
    maxLength: 60,
  });
  await fc.assert(
    fc.asyncProperty(steps, async (sequence) => {
      const world = browser();
      let mark = 0;
      // The model: what each document was last called saved with, and each tab's marks in its document, oldest first.
      const promised = new Map();
      const tabs = [];
      const start = async (at) => {
        const session = world.tab();
        const [id] = promised.keys();
        await (id ? session.resume(id) : session.create('First', fresh(++mark), true));
        tabs[at] = {
          session,
          marks: [id ? promised.get(id).mark : mark],
          seen: promised.get(id),
          isDirty: false,
          parked: new Map(),
        };
      };
      /** A save goes to the tab's document only if nobody else has written it since. */
      const settle = (tab, id, idAfter) => {
        if (!tab.isDirty || world.isFull) return;
        const isOvertaken = promised.has(id) && promised.get(id) !== tab.seen;
        expect(idAfter() !== id).toBe(isOvertaken);
        promised.set(idAfter(), (tab.seen = { mark: tab.marks.at(-1) }));
        tab.isDirty = false;
      };
      const save = async (tab) => {
        const { id } = tab.session.open;
        expect(await tab.session.save()).toBe(!tab.isDirty || !world.isFull);
        settle(tab, id, () => tab.session.open.id);
      };
      const leave = async (tab, go, arrive) => {
        await save(tab);
        const { id } = tab.session.open;
        const hasLeft = await go();
        expect(hasLeft).toBe(!tab.isDirty || world.mayDiscard);
        if (!hasLeft) return;
        if (!tab.isDirty) tab.parked.set(id, { marks: tab.marks, seen: tab.seen });
        Object.assign(tab, arrive());
        tab.parked.delete(tab.session.open.id);
        settle(tab, tab.session.open.id, () => tab.session.open.id);
      };
      await start(0);
      await start(1);

      for (const [step, at, choice, mayDiscard] of sequence) {
        const tab = tabs[at];
        const { session } = tab;
        const target = [...promised.keys()]
          .filter((id) => id !== session.open.id)
          .at(choice % Math.max(promised.size - 1, 1));
        world.mayDiscard = mayDiscard;
        if (step === 'edit') {
          session.edit(marked(++mark));
          Object.assign(tab, { marks: [...tab.marks, mark], isDirty: true });
        } else if (step === 'undo' && tab.marks.length > 1) {
          session.step(undone);
          Object.assign(tab, { marks: tab.marks.slice(0, -1), isDirty: session.open.workspace !== session.open.clean });
        } else if (step === 'undo') session.step(undone);
        else if (step === 'save') await save(tab);
        else if (step === 'new')
          await leave(
            tab,
            () => session.create('New', fresh(++mark)),
            () => ({ marks: [mark], seen: undefined, isDirty: true }),
          );
        else if (step === 'switch' && target) {
          const arrive = () => {
            const [parked, seen] = [tab.parked.get(target), promised.get(target)];
            return { marks: parked?.seen === seen ? parked.marks : [seen.mark], seen, isDirty: false };
          };
          await leave(tab, async () => (await session.resume(target)) !== undefined, arrive);
        } else if (step === 'reload') await start(at);
        else if (step === 'fill' || step === 'free') world.isFull = step === 'fill';
        else if (step === 'clear') {
          world.cells = new Map();
          promised.clear();
          for (const each of tabs) {
            const { id, card } = each.session.open;
            each.isDirty ||= card !== undefined && !promised.has(id);
            await each.session.verify();
            if (!each.isDirty && promised.has(id) && promised.get(id) !== each.seen)
              Object.assign(each, { marks: [promised.get(id).mark], seen: promised.get(id) });
            settle(each, id, () => each.session.open.id);
          }
        }

        for (const {
          session: { open },
          marks,
          isDirty,
        } of tabs) {
          expect(markOf(open.workspace)).toBe(marks.at(-1));
          if (isDirty) expect(statusOf(open)).toMatch(/saving|failed/);
        }
        for (const [id, promise] of promised) expect(await world.stored(id)).toBe(promise.mark);
      }
    }),
    { numRuns: 150 },
  );
});

describe('a document', () => {
  test('keeps its last five sittings as versions, and a restore can be undone', async () => {
    const world = browser();
    const first = world.tab();
    await first.create('Desk', fresh(0));
    let session;
    for (let sitting = 1; sitting <= 7; sitting++) {
      await (session = world.tab()).resume(first.open.id);
      for (const mark of [10 * sitting, sitting]) {
        session.edit(marked(mark));
        await session.save();
      }
    }
    const { id, versions } = session.open.card;
    expect(await Promise.all(versions.map(({ revision }) => world.stored(id, revision)))).toEqual([6, 5, 4, 3, 2]);
    await session.restore(versions[2].revision);
    expect([await world.stored(id), await world.stored(id, session.open.card.versions[0].revision)]).toEqual([4, 7]);
    session.step(undone);
    expect(markOf(session.open.workspace)).toBe(7);
  });

  test('refuses an edit that could not be opened again', async () => {
    const session = browser().tab();
    expect(() => session.edit(marked(Infinity))).toThrow(/cannot be stored.*price millions/);
    expect(session.open.workspace).toBe(EMPTY_WORKSPACE);
  });

  test('with a bad part opens with the rest, and keeps the original through any number of versions', async () => {
    const world = browser();
    const original = stamped({ ...EMPTY_WORKSPACE, ...marked(Infinity), selected: 'kept' });
    world.cells.set('slot:old', { id: 'old', revision: 3, savedAt: 0, summary: '' }).set('workspace:old', original);
    for (let sitting = 0; sitting < 8; sitting++) {
      const session = world.tab();
      expect(await session.resume('old')).toEqual(sitting === 0 ? [expect.stringContaining('parameters.price')] : []);
      expect(session.open).toMatchObject({ name: 'Autosave of 1970-01-01', workspace: { selected: 'kept' } });
      session.edit(marked(sitting));
      await session.save();
    }
    expect(await world.transact((store) => contentIn(store, 'old', 3))).toEqual(original);
  });

  test('is renamed, duplicated and deleted with all that is its', async () => {
    const world = browser();
    const session = world.tab();
    await session.create('Desk', fresh(1));
    const { id } = session.open;
    session.edit(marked(2));
    await session.rename(id, 'Monday');
    const copy = await session.duplicate(id);
    await expect(session.remove(id)).rejects.toThrow('Open another');
    await session.resume(copy.id);
    await session.remove(id);
    expect((await world.transact(cardsIn)).map(({ name }) => name)).toEqual(['Monday, copy']);
    expect([world.cells.size, await world.stored(copy.id)]).toEqual([2, 2]);
  });
});
