// The least data from which a series' defaults come out the same, so that a pin or a link can hold just that.
import { survivors } from '../../market/buildPool.ts';
import type { SeriesHistory } from '../../market/defaults/history.ts';

/** The first, and both sides of every change. */
const aroundChanges = <Item>(items: Item[], stateOf: (item: Item) => string): Item[] => {
  const states = items.map(stateOf);
  return items.filter((_, at) => states[at] !== states[at - 1] || states[at] !== (states[at + 1] ?? states[at]));
};

export function evidenceOf({ sets, pools, defaults }: SeriesHistory) {
  const isFromList = defaults.every(({ source }) => source === 'list');
  const hasMarkedNames = pools.some(({ names }) => names.some(({ defaulted }) => defaulted));
  return {
    sets: isFromList && !hasMarkedNames ? [] : aroundChanges(sets, (set) => `${set.factor} ${set.cumulativeLoss}`),
    pools:
      defaults.length === 0 ? [] : aroundChanges(pools, ({ names }) => `${names.length} ${survivors(names).length}`),
    lists: defaults.flatMap(({ source, file }) => (source === 'list' && file !== undefined ? file : [])),
  };
}
