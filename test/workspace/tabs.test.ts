import { describe, expect, test } from 'vitest';
import { bind, updateMirror } from '../../src/workspace/documents/mirror.ts';
import { statusOf } from '../../src/workspace/documents/open.ts';
import { cardsIn } from '../../src/workspace/documents/shelf.ts';
import { workspaceFromJson } from '../../src/workspace/format.ts';
import { browser, fresh, marked, markOf } from './browser.ts';

async function twoTabs() {
  const world = browser();
  const [one, other] = [world.tab(), world.tab()];
  await one.create('Desk', fresh(1));
  await other.resume(one.open.id);
  return { world, one, other };
}

const work = (tab, mark) => (tab.edit(marked(mark)), tab.save());
const choose = (tab, selected) => (tab.show({ selected }), tab.save());

/** The name and the mark of each stored document, the one that opens next first. */
const stored = async (world) =>
  Promise.all((await world.transact(cardsIn)).map(async ({ id, name }) => [name, await world.stored(id)]));

describe('a second tab', () => {
  test('that is idle follows newer work, keeps its own choices, and cannot undo that work', async () => {
    const { world, one, other } = await twoTabs();
    other.show({ selected: '10Y', screens: { skew: { tab: 'surface' } } });
    await work(other, 2);
    await one.verify();
    one.show({ selected: '7Y', screens: { ...one.open.workspace.screens, book: { tab: 'risk' } } });
    await work(one, 3);
    await other.verify();
    expect(other.open).toMatchObject({
      workspace: { ...marked(3), selected: '10Y', screens: { skew: { tab: 'surface' }, book: { tab: 'risk' } } },
      past: [],
    });
    expect(statusOf(other.open)).toBe('saved');
    expect(world.events).toEqual(['followed', 'followed']);
    expect(await stored(world)).toEqual([['Desk', 3]]);
  });

  test('that is stale and changes tenor takes the newer work, and makes no copy', async () => {
    const { world, one, other } = await twoTabs();
    await work(one, 2);
    await choose(other, '10Y');
    expect(other.open.workspace).toMatchObject({ ...marked(2), selected: '10Y' });
    expect(await stored(world)).toEqual([['Desk', 2]]);
  });

  test('that changes tenor does not drive the working tab to a copy', async () => {
    const { world, one, other } = await twoTabs();
    await choose(other, '10Y');
    await work(one, 2);
    expect(await stored(world)).toEqual([['Desk', 2]]);
  });

  test('that changes tenor in an older document does not make it the one that opens next', async () => {
    const { world, one, other } = await twoTabs();
    await one.create('Newer', fresh(2));
    await choose(other, '10Y');
    expect((await stored(world)).map(([name]) => name)).toEqual(['Newer', 'Desk']);
  });

  test.each(['before', 'after'])('of a first visit that changes tenor %s the work joins it', async (when) => {
    const world = browser();
    const [one, other] = [world.tab(), world.tab()];
    for (const tab of [one, other]) await tab.createFirst('Mine', fresh(1).workspace);
    if (when === 'before') await choose(other, '10Y');
    await work(one, 2);
    await (when === 'after' ? choose(other, '10Y') : other.verify());
    expect(markOf(other.open.workspace)).toBe(2);
    expect(await stored(world)).toEqual([['Mine', 2]]);
  });

  test('with work of its own keeps it as a copy', async () => {
    const { world, one, other } = await twoTabs();
    other.edit(marked(3));
    await work(one, 2);
    await other.verify();
    expect(other.open.forkedFrom).toBe(one.open.id);
    expect(Object.fromEntries(await stored(world))).toEqual({ Desk: 2, 'Desk (2)': 3 });
  });

  test('neither follows nor overwrites what a newer build has stored', async () => {
    const { world, one, other } = await twoTabs();
    await work(one, 2);
    const content = world.cells.get(`workspace:${one.open.id}`);
    content.version = 99;
    await choose(other, '10Y');
    expect(markOf(other.open.workspace)).toBe(1);
    expect(world.cells.get(`workspace:${one.open.id}`)).toBe(content);
    expect(await world.transact(cardsIn)).toHaveLength(1);
  });
});

test('what is borrowed is stored for work, and not for opening it or looking through it', async () => {
  const { world, one } = await twoTabs();
  for (let opening = 0; opening < 3; opening++) {
    await one.create('From a link', fresh(5), true);
    await choose(one, '10Y');
  }
  expect(statusOf(one.open)).toBe('untouched');
  expect(await stored(world)).toEqual([['Desk', 1]]);
  await work(one, 6);
  expect(Object.fromEntries(await stored(world))).toEqual({ 'From a link': 6, Desk: 1 });
});

test('a read that fails is told once, as that, and nothing is written for it', async () => {
  const { world, one } = await twoTabs();
  world.isUnreadable = true;
  await one.verify();
  await one.verify();
  world.isUnreadable = false;
  await one.verify();
  expect(world.events).toEqual(['unreadable']);
  expect(one.open.card.revision).toBe(1);
});

describe('a file on disk', () => {
  async function keptInFile() {
    const { transact } = browser();
    const disk = { file: { text: '', lastModified: 0 } };
    const handle = {
      name: 'desk.json',
      getFile: async () => disk.file ?? Promise.reject(new DOMException('Gone', 'NotFoundError')),
      createWritable: async () => ({
        write: async (text) => void (disk.file = { text, lastModified: (disk.file?.lastModified ?? 0) + 1 }),
        close: async () => undefined,
      }),
    };
    const rebind = () => bind(transact, 'desk', { handle });
    const update = async (revision) =>
      (await updateMirror(transact, { id: 'desk', revision }, fresh(revision).workspace)).state;
    await rebind();
    await update(2);
    return { disk, rebind, update, mark: () => markOf(workspaceFromJson(disk.file.text).workspace) };
  }

  test('that is deleted is called missing, even with no change to write, and is made again when asked', async () => {
    const { disk, rebind, update, mark } = await keptInFile();
    disk.file = undefined;
    expect([await update(2), await update(3)]).toEqual(['missing', 'missing']);
    await rebind();
    expect([await update(3), mark()]).toEqual(['written', 3]);
  });

  test('is not taken back by a tab that is behind', async () => {
    const { update, mark } = await keptInFile();
    expect([await update(1), mark()]).toEqual(['written', 2]);
  });
});
