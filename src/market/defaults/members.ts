// Which names a series' defaults were, and its members after them.
import { groupBy } from '../../math/arrays.ts';
import type { PoolName } from '../buildPool.ts';
import { dayOf } from '../dates.ts';
import type { PoolEdition } from '../days/editions.ts';
import { type DefaultedName, recoveryOf, type SeriesDefault } from './history.ts';
import { nameKey } from './listed.ts';
import { AUCTION_LAG_DAYS } from './unlisted.ts';

/** A name that a pool marks as defaulted, or that leaves it for good. */
interface Departure {
  entry: PoolName;
  /** The dates of the last edition that has it alive, and of the first that does not. */
  lastAlive?: string;
  gone?: string;
}

function departuresIn(pools: PoolEdition[]): Departure[] {
  const marked = new Map<string, Departure>();
  const alive = new Map<string, { entry: PoolName; at: number }>();
  pools.forEach(({ names, date }, at) => {
    for (const entry of names) {
      const key = nameKey(entry.name);
      if (!entry.defaulted) alive.set(key, { entry, at });
      else if (!marked.has(key))
        marked.set(key, { entry, lastAlive: pools[alive.get(key)?.at ?? -1]?.date, gone: date });
    }
  });
  const left = [...alive].flatMap(([key, { entry, at }]) =>
    marked.has(key) || at === pools.length - 1 ? [] : { entry, lastAlive: pools[at].date, gone: pools[at + 1].date },
  );
  return [...marked.values(), ...left];
}

/** How many days a default lies outside the time in which the name went. */
function daysApart({ date }: SeriesDefault, { entry, lastAlive, gone }: Departure): number {
  if (date === undefined) return entry.defaulted && lastAlive === undefined ? 0 : Infinity;
  const early = lastAlive === undefined ? 0 : dayOf(lastAlive) + 1 - dayOf(date);
  return Math.max(early, gone === undefined ? 0 : dayOf(date) - dayOf(gone), 0);
}

/** A name that leaves the pool as the factor falls is the one that defaulted. Where more leave than default, none is blamed. */
export function withNames(defaults: SeriesDefault[], pools: PoolEdition[], size: number): SeriesDefault[] {
  if (defaults.every(({ source }) => source === 'list')) return defaults;
  const named = defaults.map((event) => ({ ...event, names: [...event.names] }));
  const known = new Set(defaults.flatMap(({ names }) => names.map(({ name }) => nameKey(name))));
  const departures = departuresIn(pools).filter(({ entry }) => !known.has(nameKey(entry.name)));
  const roomIn = ({ source, weight, names }: SeriesDefault) =>
    source === 'list' || weight === 0 ? 0 : Math.max(Math.round(weight * size), 1) - names.length;

  for (const together of groupBy(departures, ({ entry, gone }) => `${entry.defaulted} ${gone}`).values()) {
    const [first] = together;
    const near = named
      .filter((event) => daysApart(event, first) <= AUCTION_LAG_DAYS)
      .sort((a, b) => daysApart(a, first) - daysApart(b, first));
    const places = near.flatMap((event) => Array<SeriesDefault>(Math.max(roomIn(event), 0)).fill(event));
    // A pool that alone shows a default has its names, whatever their weights.
    const own = first.entry.defaulted && near.find(({ source }) => source === 'pool');
    if (!own && places.length < together.length) continue;
    together.forEach(({ entry }, at) => {
      const event = places.at(at) ?? own;
      const recovery = (entry.defaulted ? entry.recovery : undefined) ?? (event ? recoveryOf(event) : undefined);
      if (event) event.names.push({ name: entry.name, recovery: recovery ?? 0 });
    });
  }
  return named;
}

export const namesGone = (defaults: SeriesDefault[]): DefaultedName[] => defaults.flatMap(({ names }) => names);

/** The pool with these names defaulted. One that it has dropped comes back, as `editions` last had it. */
export function withDefaulted(names: PoolName[], gone: DefaultedName[], editions: PoolEdition[]): PoolName[] {
  let pool = names;
  for (const { name, recovery } of gone) {
    const key = nameKey(name);
    const isIt = (entry: PoolName) => nameKey(entry.name) === key;
    const at = pool.findIndex(isIt);
    const entry = at >= 0 ? pool[at] : editions.findLast((edition) => edition.names.some(isIt))?.names.find(isIt);
    if (!entry || (at >= 0 && entry.defaulted && (entry.recovery ?? recovery) === recovery)) continue;
    const defaulted = { ...entry, defaulted: true, recovery };
    pool = at >= 0 ? pool.with(at, defaulted) : [...pool, defaulted];
  }
  return pool;
}

/** The pool before some of its defaults. A name comes back if it has spreads to come back with. */
export function withRevived(names: PoolName[], isStillAlive: (entry: PoolName) => boolean): PoolName[] {
  if (!names.some((entry) => entry.defaulted && isStillAlive(entry))) return names;
  return names.flatMap((entry) => {
    if (!entry.defaulted || !isStillAlive(entry)) return entry;
    const hasSpreads = Object.keys({ ...entry.spreads, ...entry.upfronts }).length > 0;
    // The recovery that it turned out to have is not the one that it was quoted at.
    return hasSpreads ? { ...entry, defaulted: false, recovery: undefined } : [];
  });
}
