// What is valued, and what it is worth.
import type { PoolInput } from '../market/buildPool.ts';
import type { Term } from '../market/conventions.ts';
import type { SetInMarket } from '../market/days/marketOn.ts';
import { type Legs, upfrontOver } from '../market/legs.ts';
import type { Strikes } from '../market/quotes.ts';
import type { Deal } from '../models/model.ts';

/** The pool and the term that a contract is written on. Contracts that share one such object share their pricing. */
export interface Reference extends Term, Pick<Deal, 'start' | 'second' | 'date' | 'isAtOwnSpreads'> {
  /** The index's own unless given. With a count alone, that many equal names at the index's level. */
  pool?: PoolInput;
  /** The index's quotes on the date of the pool's spreads. The pool has moved with the index since then. */
  poolQuotes?: SetInMarket[];
}

export interface Contract extends Strikes {
  on: Reference;
}

export interface Position extends Contract {
  coupon: number;
  /** Of protection bought, on the contract's original size. Negative where it is sold. */
  notional: number;
}

/** Where a mark came from: the contract's own quote, or a model. */
export type MarkSource = 'quote' | 'model';

/** Per unit of a contract's original notional. Value is linear in the coupon, so they serve every trade on it. */
export interface LegValues extends Legs {
  /** What past defaults have paid, and the share that they have left. */
  paid: number;
  outstanding: number;
}

/** The buyer's clean value with what defaults have paid, so that a default that is added counts in full. */
export const worthOf = (legs: LegValues, coupon: number): number => upfrontOver(coupon, legs) + legs.paid;

/** Whether a pool has spreads of its own, and does not take the index's. */
export const isBespoke = (pool?: PoolInput): boolean =>
  pool !== undefined && ('names' in pool || (pool.spread ?? pool.hazard) !== undefined);

/** The pool, or undefined where it says nothing and so means the index's own. */
export const statedPool = (pool?: PoolInput): PoolInput | undefined =>
  isBespoke(pool) || (pool && !('names' in pool) && pool.count !== undefined) ? pool : undefined;
