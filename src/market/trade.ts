import { extent, sum } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import type { Term } from './conventions.ts';
import { dayOf } from './dates.ts';
import { byDate } from './days/editions.ts';
import { checkMark, type OwnMark } from './ownMarks.ts';
import { checkStrikes, trancheLabel, type Strikes } from './quotes.ts';
import { amountText, bpText, counted, percentText } from './units.ts';

// A trade: protection on a tranche, an index or one name, bought or sold on a date at a price.

const CENT = 0.01;

/** What is protected. From 0 to 1 is the index itself, or with `name` a single-name CDS. */
export interface Underlying extends Strikes {
  /** A pool file, in place of the index's members. */
  pool?: string;
  /** Or so many equal names at a spread, each the index's unless given. */
  names?: number;
  poolSpread?: number;
  /** One name of the pool. */
  name?: string;
}

/** With neither an upfront nor a spread, a trade is taken at the mid of its date, and marked as assumed. */
export interface Trade extends Underlying, Term {
  id: string;
  date: string;
  /** The index whose market values it, whatever it is on. */
  index: string;
  series?: number;
  /** The original amount of protection bought; negative if sold. */
  notional: number;
  /** Unless given: the index's own for the index and single names, and otherwise the spread. */
  coupon?: number;
  /** Clean, per unit outstanding, and paid by the buyer. */
  upfront?: number;
  /** The level at which it traded, in place of an upfront. */
  spread?: number;
  /** Its end before maturity, at a clean upfront that the buyer receives. */
  unwind?: Unwind;
  /** Parts of it that ended earlier. `unwind` ends whatever they leave. */
  partialUnwinds?: PartialUnwind[];
  /** The user's own. Each holds until a newer one or a quote arrives. */
  marks?: OwnMark[];
}

export interface Unwind {
  date: string;
  upfront: number;
}

export interface PartialUnwind extends Unwind {
  /** How much of the original notional it ends. It is positive, whichever side the trade is. */
  notional: number;
}

/** The original notional that is still open after a date's partial unwinds, or after them all. It is never negative. */
export const sizeLeft = ({ notional, partialUnwinds = [] }: Trade, on?: string): number =>
  Math.abs(notional) - sum(partialUnwinds.map((part) => (part.date <= (on ?? part.date) ? part.notional : 0)));

/** The trade after one more unwind. One of all that is left, or of no stated size, ends it. */
export function unwound(trade: Trade, { date, upfront, notional }: Unwind & { notional?: number }): Trade {
  const left = sizeLeft(trade);
  demand(!trade.unwind, `Nothing is left of it after its unwind on ${trade.unwind?.date}.`);
  if (notional === undefined || Math.abs(notional - left) < CENT) return { ...trade, unwind: { date, upfront } };
  demand(notional < left, `It cannot be unwound by ${amountText(notional)}, since only ${amountText(left)} is left.`);
  return { ...trade, partialUnwinds: [...(trade.partialUnwinds ?? []), { date, upfront, notional }].sort(byDate) };
}

export const isWholePool = ({ attach, detach }: Strikes): boolean => attach === 0 && detach === 1;

export const isOnIndexPool = ({ pool, names, poolSpread, name }: Omit<Underlying, keyof Strikes>): boolean =>
  (pool ?? names ?? poolSpread ?? name) === undefined;

/** Such as `5Y 4–8%` or `5Y index`, from the trade's own terms. */
export function contractText(trade: Underlying & Term): string {
  const on = isOnIndexPool(trade) && isWholePool(trade) ? 'index' : underlyingText(trade);
  return [trade.tenor ?? trade.maturity, on].filter(Boolean).join(' ');
}

export function underlyingText(underlying: Underlying): string {
  const { pool, names, poolSpread, name } = underlying;
  if (name !== undefined) return name;
  const equal = [names !== undefined && counted(names, 'name'), poolSpread !== undefined && bpText(poolSpread, 0)]
    .filter(Boolean)
    .join(' at ');
  const on = pool ?? equal;
  return on ? `${trancheLabel(underlying)} of ${on}` : isWholePool(underlying) ? 'Index' : trancheLabel(underlying);
}

const LARGEST_NOTIONAL = 1e15;

function checkUpfront(upfront: number): void {
  demand(Math.abs(upfront) <= 1, `An upfront of ${percentText(upfront)} is more than the notional.`);
}

function checkUnwinds(trade: Trade): void {
  const { maturity, notional, unwind, partialUnwinds = [] } = trade;
  for (const { date, upfront } of unwind ? [...partialUnwinds, unwind] : partialUnwinds) {
    checkUpfront(upfront);
    demand(dayOf(date) >= dayOf(trade.date), `It cannot be unwound on ${date}, before its trade date ${trade.date}.`);
    demand(
      maturity === undefined || date < maturity,
      `It cannot be unwound on ${date}, since it matures on ${maturity}.`,
    );
    demand(
      !unwind || date <= unwind.date,
      `Part of it cannot be unwound on ${date}, after all of it was on ${unwind?.date}.`,
    );
  }
  for (const part of partialUnwinds)
    demand(part.notional > 0, `The notional unwound must be above zero, and ${amountText(part.notional)} is not.`);
  demand(
    sizeLeft(trade) > 0,
    `Its partial unwinds come to ${amountText(Math.abs(notional) - sizeLeft(trade))}, which leaves none of its ${amountText(Math.abs(notional))}.`,
  );
}

/** All that can be checked of one trade without a market. */
export function checkTrade(trade: Trade): void {
  const { id, date, maturity, tenor, notional, coupon = 0, upfront = 0, spread = 0 } = trade;
  demand(id.trim() !== '', 'A trade needs an id.');
  checkStrikes(trade);
  demand(trade.name === undefined || isWholePool(trade), 'A single-name CDS has no strikes.');
  demand(maturity ?? tenor, 'A trade needs a maturity or a tenor.');
  demand(
    maturity === undefined || dayOf(maturity) > dayOf(date),
    `The maturity ${maturity} is not after the trade date ${date}.`,
  );
  demand(notional !== 0 && Math.abs(notional) <= LARGEST_NOTIONAL, `A notional cannot be ${notional}.`);
  demand(coupon >= 0 && spread >= 0, 'Neither a coupon nor a spread can be negative.');
  demand(trade.upfront === undefined || trade.spread === undefined, 'A trade has an upfront or a spread, not both.');
  demand(trade.upfront === undefined || trade.coupon !== undefined, 'An upfront needs its coupon.');
  checkUpfront(upfront);
  checkUnwinds(trade);
  trade.marks?.forEach(checkMark);
}

/** The trades with the next free ids: T1, T2 and so on. */
export function numbered(fresh: Omit<Trade, 'id'>[], book: Pick<Trade, 'id'>[]): Trade[] {
  const highest = extent([0, ...book.map(({ id }) => Number(/^T(\d{1,9})$/.exec(id)?.[1] ?? 0))]).high;
  return fresh.map((trade, i) => ({ id: `T${highest + 1 + i}`, ...trade }));
}

/** The spread at which a trade was dealt: one that it states, or its coupon where it has no upfront to pay. */
export const dealtSpreadOf = ({ spread, coupon, upfront }: Trade): number | undefined =>
  upfront === undefined ? spread : upfront === 0 ? coupon : undefined;
