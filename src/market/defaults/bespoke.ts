// A name that defaults in an index defaults in any bespoke pool that holds it.
import { groupBy } from '../../math/arrays.ts';
import type { PoolName } from '../buildPool.ts';
import { byDate, editionOn, type PoolEdition } from '../days/editions.ts';
import type { DayMarket } from '../days/marketOn.ts';
import type { DefaultedName, SeriesHistory } from './history.ts';
import { nameKey } from './listed.ts';
import { withDefaulted, withRevived } from './members.ts';

type DatedName = DefaultedName & { date?: string };

export const namedIn = ({ defaults }: Pick<SeriesHistory, 'defaults'>): DatedName[] =>
  defaults.flatMap(({ date, names }) => names.map((name) => ({ ...name, date })));

/** A bespoke pool's defaults: those of the series among its names, and then any others that its own editions mark. */
export function defaultsOfPool(
  editions: PoolEdition[],
  history: Pick<SeriesHistory, 'defaults' | 'recovery'>,
): DatedName[] {
  const wasMember = ({ name, date = '' }: DatedName) =>
    editionOn(editions, date)?.names.some((entry) => nameKey(entry.name) === nameKey(name));
  const marked = editions
    .toSorted(byDate)
    .flatMap(({ names, date }, at) =>
      names
        .filter(({ defaulted }) => defaulted)
        .map(({ name, recovery = history.recovery }) => ({ name, recovery, date: at === 0 ? undefined : date })),
    );
  const all = [...namedIn(history).filter(wasMember), ...marked];
  return [...groupBy(all, ({ name }) => nameKey(name)).values()].map(([first]) => first).sort(byDate);
}

/** A later edition that drops a defaulted name, or shows it alive, does not undo its default. */
export function poolAfter(editions: PoolEdition[], gone: DatedName[], on: string): PoolEdition | undefined {
  const edition = editionOn(editions, on);
  if (!edition || gone.length === 0) return edition;
  const past = gone.filter(({ date = '' }) => date <= on);
  const isStillAlive = ({ name }: PoolName) => past.every((other) => nameKey(other.name) !== nameKey(name));
  return { ...edition, names: withDefaulted(withRevived(edition.names, isStillAlive), past, editions) };
}

/** A pool file on the date of the market that values it. */
export const bespokePoolIn = (editions: PoolEdition[], { defaults, terms, set }: DayMarket): PoolEdition | undefined =>
  poolAfter(editions, defaultsOfPool(editions, { defaults, recovery: terms.recovery }), set.date);
