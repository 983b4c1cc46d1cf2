// What defaults have paid on a contract, and what they have left of it, on any date. No quote is needed.
import { DEFAULT_RECOVERY } from '../market/assumptions.ts';
import type { PoolName } from '../market/buildPool.ts';
import { actual360, dayOf } from '../market/dates.ts';
import { byDate, editionOn, type PoolEdition } from '../market/days/editions.ts';
import {
  type DefaultedName,
  type PastDefaults,
  pastOn,
  recoveryOf,
  type SeriesHistory,
  whoDefaulted,
} from '../market/defaults/history.ts';
import { nameKey } from '../market/defaults/listed.ts';
import { withDefaulted, withRevived } from '../market/defaults/members.ts';
import type { Strikes } from '../market/quotes.ts';
import { isOnIndexPool, type Underlying } from '../market/trade.ts';
import { someOf } from '../market/units.ts';
import { clamp, groupBy, sum } from '../math/arrays.ts';
import { mean } from '../math/statistics.ts';

/** From a default in its pool onward, per unit of a contract's original notional. One with no date has always held. */
export interface WriteDown {
  date?: string;
  /** Who defaulted, or how many did, and what they recovered on average. */
  who: string;
  recovery?: number;
  paid: number;
  outstanding: number;
}

export type DatedName = DefaultedName & { date?: string };

export const UNTOUCHED: WriteDown = { who: '', paid: 0, outstanding: 1 };

export const writeDownOn = (writeDowns: WriteDown[], on: string): WriteDown =>
  writeDowns.findLast(({ date = '' }) => date <= on) ?? UNTOUCHED;

/** What a coupon of 1 comes to between two dates, ACT/360, on the notional that is outstanding each day. */
export function couponYears(writeDowns: WriteDown[], from: string, to: string): number {
  const starts = [from, ...writeDowns.flatMap(({ date = '' }) => (date > from && date < to ? date : []))];
  return sum(
    starts.map(
      (start, at) => writeDownOn(writeDowns, start).outstanding * actual360(dayOf(start), dayOf(starts[at + 1] ?? to)),
    ),
  );
}

/** Losses come off the bottom of the pool, and recoveries off the top. */
function trancheAfter({ attach, detach }: Strikes, { factor, cumulativeLoss }: PastDefaults) {
  const lost = Math.min(cumulativeLoss, 1 - factor);
  const shareBelow = (level: number) => clamp((level - attach) / (detach - attach), 0, 1);
  const outstanding = shareBelow(lost + factor) - shareBelow(lost);
  return { paid: shareBelow(lost), outstanding: outstanding < 1e-12 ? 0 : outstanding };
}

const namedIn = ({ defaults }: SeriesHistory): DatedName[] =>
  defaults.flatMap(({ date, names }) => names.map((name) => ({ ...name, date })));

/** A bespoke pool's defaults: those of the series among its names, and then any others that its own editions mark. */
export function defaultsOfPool(editions: PoolEdition[], history: SeriesHistory): DatedName[] {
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

function pastOfNames(names: PoolName[]): PastDefaults {
  const total = sum(names.map(({ notional = 1 }) => notional));
  const dead = names.filter(({ defaulted }) => defaulted);
  return {
    factor: 1 - sum(dead.map(({ notional = 1 }) => notional)) / total,
    cumulativeLoss: sum(dead.map(({ notional = 1, recovery = DEFAULT_RECOVERY }) => notional * (1 - recovery))) / total,
  };
}

/** `editions` are those of the pool file that the contract names. */
export function writeDownsOf(contract: Underlying, history: SeriesHistory, editions: PoolEdition[]): WriteDown[] {
  const { pool, name } = contract;
  if (isOnIndexPool(contract))
    return [...groupBy(history.defaults, ({ date }) => date)].map(([date, events]) => {
      const together = {
        names: events.flatMap(({ names }) => names),
        weight: sum(events.map(({ weight }) => weight)),
        loss: sum(events.map(({ loss }) => loss)),
      };
      const after = trancheAfter(contract, pastOn(history.defaults, date ?? ''));
      return { date, who: whoDefaulted(together, history.size), recovery: recoveryOf(together), ...after };
    });
  const gone = pool === undefined ? namedIn(history) : defaultsOfPool(editions, history);
  if (name !== undefined)
    return gone
      .filter((other) => nameKey(other.name) === nameKey(name))
      .map(({ date, name: who, recovery }) => ({ date, who, recovery, paid: 1 - recovery, outstanding: 0 }));
  if (pool === undefined) return [];
  return [...groupBy(gone, ({ date }) => date)].map(([date, names]) => ({
    date,
    who: someOf(
      names.map((own) => own.name),
      3,
    ),
    recovery: mean(names.map(({ recovery }) => recovery)),
    ...trancheAfter(contract, pastOfNames(poolAfter(editions, gone, date ?? '')?.names ?? [])),
  }));
}
