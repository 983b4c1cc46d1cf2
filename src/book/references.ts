// A book's contracts as valuation takes them, on one date.
import { demand } from '../math/errors.ts';
import { Memo } from '../math/memo.ts';
import type { Contract, Reference } from '../valuation/contract.ts';
import type { BookContract, MarketDay, PoolAsOf } from './holdings.ts';

function namedPoolOf(
  { tenors, pools, membersDate }: MarketDay,
  { pool: file, name }: BookContract,
): PoolAsOf | undefined {
  if ((file ?? name) === undefined) return undefined;
  const { pool: input } = tenors[0].options;
  const members = input && 'names' in input ? { names: input.names, date: membersDate } : undefined;
  const pool = file === undefined ? members : pools.find((own) => own.file === file)?.pool;
  demand(file === undefined || pool, `The pool ${file} is not loaded.`);
  if (name === undefined) return pool;
  const own = pool?.names.find((member) => member.name.toLowerCase() === name.toLowerCase());
  demand(own, `${name} is not in ${file ?? (members ? "the index's pool" : 'any pool: the index has none loaded')}.`);
  return { names: [{ ...own, notional: 1 }], date: pool?.date };
}

/** Contracts that differ only in their strikes share one reference, and so their pricing. */
export function contractsOn(day: MarketDay): (contract: BookContract) => Contract {
  const references = new Memo<Reference>(Infinity);
  return (contract) => {
    const { attach, detach, maturity, pool: file, names: count, poolSpread: spread, name, statedOn } = contract;
    const named = namedPoolOf(day, contract);
    const poolQuotes = statedOn === undefined ? undefined : day.quotesOn[named?.date ?? statedOn];
    const key = JSON.stringify([maturity, file, count, spread, name, poolQuotes?.[0].set.date]);
    const pool = named ? { names: named.names } : { count, spread };
    return { attach, detach, on: references.get(key, () => ({ maturity, pool, poolQuotes })) };
  };
}
