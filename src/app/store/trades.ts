import type { BookSource } from '../../book/holdings.ts';
import { identify, type IndexName } from '../../market/indices/names.ts';
import { checkTrade, numbered, type Trade } from '../../market/trade.ts';
import { someOf } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import type { StoredSet, Workspace } from '../../workspace/schema.ts';
import { goTo } from './route.ts';
import { marketOf, markingModel } from '../../workspace/market.ts';
import { notify } from './notices.ts';
import { poolEditionNamed } from '../../workspace/selectors.ts';
import { isSample } from '../../workspace/sources.ts';
import { currentWorkspace, edit } from './workspace.ts';

// Changes to the book. Each checks its trades first and throws an InputError, changing nothing.

export function bookTrades(fresh: Omit<Trade, 'id'>[]): void {
  const added = numbered(fresh, currentWorkspace().trades);
  added.forEach(checkTrade);
  edit(({ trades }) => ({ trades: [...trades, ...added] }));
  notify({
    text: `Booked ${someOf(added.map(({ id }) => id))}.`,
    action: { label: 'Open the book', run: () => goTo('book') },
  });
}

export function changeTrade(id: string, changed: Trade, gesture?: string): void {
  checkTrade(changed);
  demand(
    changed.id === id || currentWorkspace().trades.every((other) => other.id !== changed.id),
    `There is already a trade ${changed.id}.`,
  );
  edit(({ trades }) => ({ trades: trades.map((trade) => (trade.id === id ? changed : trade)) }), gesture);
}

export function removeTrade(id: string): void {
  edit(({ trades }) => ({ trades: trades.filter((trade) => trade.id !== id) }));
}

/** Where an index has the user's own quotes, a published sample of it serves only on a date on which it was traded. */
export function bookSourceOf(workspace: Workspace): BookSource {
  const { quoteSets, indices, trades } = workspace;
  const keyOf = (name: IndexName) => identify(name, indices).key;
  const owned = new Set(quoteSets.filter((set) => !isSample(set)).map(keyOf));
  const traded = new Set(trades.map((trade) => `${keyOf(trade)} ${trade.date}`));
  const sets = quoteSets.filter(
    (set) => !set.isLeftOut && (!isSample(set) || !owned.has(keyOf(set)) || traded.has(`${keyOf(set)} ${set.date}`)),
  );
  return {
    sets,
    indices,
    model: markingModel(workspace),
    marketOf: (set) => marketOf(workspace, set as StoredSet),
    poolOn: (file, date) => poolEditionNamed(workspace, file, date),
  };
}
