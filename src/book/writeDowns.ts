// What defaults have paid on a contract, and what they have left of it, on any date. No quote is needed.
import { DEFAULT_RECOVERY } from '../market/assumptions.ts';
import type { PoolName } from '../market/buildPool.ts';
import { actual360, dayOf } from '../market/dates.ts';
import type { PoolEdition } from '../market/days/editions.ts';
import { defaultsOfPool, namedIn, poolAfter } from '../market/defaults/bespoke.ts';
import { type PastDefaults, pastOn, recoveryOf, type SeriesHistory, whoDefaulted } from '../market/defaults/history.ts';
import { nameKey } from '../market/defaults/listed.ts';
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
