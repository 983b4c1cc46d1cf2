// Trades, files and the rest are found by a name, so two with one name would be valued or edited as one.
import { setLabel } from '../market/quotes.ts';
import { groupBy } from '../math/arrays.ts';
import type { Workspace } from './schema.ts';

export function freeNameAmong(taken: Set<string>, wanted: string): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted} (${copy})`;
  return name;
}

/** What can stand beside its namesake is renamed. Of what cannot, the first is kept. Each is named in `lost`. */
export function withoutRepeats(workspace: Workspace, lost: string[]): Workspace {
  const renamed = <Key extends string, Item extends Record<Key, string>>(what: string, items: Item[], key: Key) => {
    const taken = new Set<string>(items.map((item) => item[key]));
    const seen = new Set<string>();
    return items.map((item): Item => {
      const isRepeat = seen.has(item[key]);
      seen.add(item[key]);
      if (!isRepeat) return item;
      const name = freeNameAmong(taken, item[key]);
      taken.add(name);
      lost.push(`the ${what} ${item[key]}: it comes twice, and both are kept, the later as ${name}`);
      return { ...item, [key]: name };
    });
  };
  const firsts = <Item>(items: Item[], labelOf: (item: Item) => string) =>
    [...groupBy(items, labelOf)].map(([label, [first, ...repeats]]) => {
      if (repeats.length > 0) lost.push(`${label}: it comes twice, and the first is kept`);
      return first;
    });

  return {
    ...workspace,
    quoteSets: firsts(workspace.quoteSets, setLabel),
    overrides: firsts(workspace.overrides, ({ index }) => `the terms of ${index || 'any index'}`),
    desks: firsts(workspace.desks, ({ index }) => `the views of ${index}`).map((desk) => ({
      ...desk,
      kept: renamed('view', desk.kept, 'name'),
    })),
    trades: renamed('trade', workspace.trades, 'id'),
    files: renamed('file', workspace.files, 'name'),
    boards: renamed('board', workspace.boards, 'name').map((board) => ({
      ...board,
      items: renamed('board item', board.items, 'id'),
    })),
  };
}
