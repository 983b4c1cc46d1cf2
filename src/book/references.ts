// A book's contracts as valuation takes them, on one date.
import type { PoolName } from '../market/buildPool.ts';
import { nameKey } from '../market/defaults/listed.ts';
import { marketOfQuotes } from '../market/market.ts';
import { isOnIndexPool } from '../market/trade.ts';
import { demand } from '../math/errors.ts';
import { Memo, once } from '../math/memo.ts';
import type { Contract, Reference } from '../valuation/contract.ts';
import { indexSpreadTo, poolTimes } from '../valuation/indexLevel.ts';
import type { BookContract } from './holdings.ts';
import type { MarketDay, PoolAsOf, Proxy } from './marketDays.ts';

const isCalled = (name: string) => (member: PoolName) => nameKey(member.name) === nameKey(name);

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
  const own = pool?.names.find(isCalled(name));
  demand(own, `${name} is not in ${file ?? (members ? "the index's pool" : 'any pool: the index has none loaded')}.`);
  return { names: [{ ...own, notional: 1 }], date: pool?.date };
}

/** An unquoted series' members, at the level at which they last repriced its own index. */
function levelled({ names, level }: NonNullable<Proxy['members']>) {
  const index = level && marketOfQuotes(level.set, level.options);
  return index?.scaling ? poolTimes({ names }, index.scaling.factor, index) : { names };
}

/** Contracts that differ only in their strikes share one reference, and so their pricing. */
export function contractsOn(day: MarketDay): (contract: BookContract) => Contract {
  const references = new Memo<Reference>(Infinity);
  const { members, equalNames } = day.proxy ?? {};
  const ownMembers = once(() => members && levelled(members));

  const onOwnSeries = (maturity: string): Reference => ({
    maturity,
    pool: ownMembers() ?? (equalNames && { ...equalNames, spread: indexSpreadTo(day.tenors, { maturity }) }),
    poolQuotes: members?.movedSince,
    isAtOwnSpreads: true,
  });

  /** A name that the quoted series has dropped is still among its own series' members. */
  const onOwnMember = ({ maturity, pool: file, name }: BookContract): Reference | undefined => {
    const own = file === undefined && name !== undefined ? members?.names.find(isCalled(name)) : undefined;
    const { pool } = day.tenors[0].options;
    if (!own || (pool && 'names' in pool && pool.names.some(isCalled(own.name)))) return undefined;
    return { maturity, pool: { names: [{ ...own, notional: 1 }] }, poolQuotes: members?.movedSince };
  };

  return (contract) => {
    const { attach, detach, maturity, pool: file, names: count, poolSpread: spread, name, statedOn } = contract;
    if (day.proxy && isOnIndexPool(contract))
      return { attach, detach, on: references.get(maturity, () => onOwnSeries(maturity)) };
    const onMember = onOwnMember(contract);
    if (onMember) return { attach, detach, on: onMember };
    const named = namedPoolOf(day, contract);
    const poolQuotes = statedOn === undefined ? undefined : day.quotesOn[named?.date ?? statedOn];
    const key = JSON.stringify([maturity, file, count, spread, name, poolQuotes?.[0].set.date]);
    const pool = named ? { names: named.names } : { count, spread };
    return { attach, detach, on: references.get(key, () => ({ maturity, pool, poolQuotes })) };
  };
}
