import { checkTrade, contractText, numbered, type Trade } from '../../market/trade.ts';
import { someOf } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { goTo } from './route.ts';
import { notify } from './notices.ts';
import { currentWorkspace, edit } from './workspace.ts';

// Changes to the book. Each checks its trades first and throws an InputError, changing nothing.

export function bookTrades(fresh: Omit<Trade, 'id'>[]): void {
  const added = numbered(fresh, currentWorkspace().trades);
  added.forEach(checkTrade);
  edit(({ trades }) => ({ trades: [...trades, ...added] }));
  notify({
    text: `Booked ${someOf(added.map(contractText))}.`,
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

export function removeTrades(ids: string[]): void {
  edit(({ trades }) => ({ trades: trades.filter(({ id }) => !ids.includes(id)) }));
}
