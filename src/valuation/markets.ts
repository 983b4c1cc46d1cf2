// The markets of one index on one date: the index's own at each quoted tenor, and that of any other pool or maturity.
import type { PoolInput, PoolName } from '../market/buildPool.ts';
import type { Shift } from '../market/conventions.ts';
import type { SetInMarket } from '../market/days/marketOn.ts';
import { hasLevel } from '../market/indices/level.ts';
import { buildMarket, type Market, type MarketSpec, marketOfQuotes, specOfIndex } from '../market/market.ts';
import { poolSpread } from '../market/pool.ts';
import { sum } from '../math/arrays.ts';
import { memoised, once } from '../math/memo.ts';
import type { Deal } from '../models/model.ts';
import { isSeveralNames } from '../tranches/joint/bespoke.ts';
import { isBespoke, type Reference, statedPool } from './contract.ts';
import { indexSpreadTo, poolTimes } from './indexLevel.ts';
import { basisFactor, hasMembers, membersSpreadTo } from './membersBasis.ts';
import { endOf, isQuotedTerm, mainOf, tenorShares } from './tenors.ts';

/** A deal, with how its market was built, so that a move can build it again. */
export interface BuiltDeal extends Deal {
  spec: MarketSpec;
}

export interface Markets {
  /** Shortest first. There are none for a pool that is priced without quotes, which is then its own index, at place 0. */
  tenors: SetInMarket[];
  index(tenor: number): BuiltDeal;
  /** The very same deal as `index` gives, where the reference is that tenor of the index. */
  deal(tenor: number, on: Reference): BuiltDeal;
  /** Whether a bespoke pool of names is scaled as the index's members are. */
  carriesBasis: boolean;
}

export function unquotedMarkets(spec: MarketSpec): Markets {
  const deal = once(() => ({ spec, market: buildMarket(spec) }));
  return { tenors: [], index: deal, deal, carriesBasis: false };
}

/** A pool in which every name has defaulted has no curves to build. It has paid, and nothing of it is left. */
function spentMarket(index: Market, names: PoolName[]): Market {
  const lost = sum(names.map(({ notional = 1, recovery = index.recovery }) => notional * (1 - recovery)));
  const realisedLoss = lost / sum(names.map(({ notional = 1 }) => notional));
  return { ...index, pool: { ...index.pool, surviving: 0, realisedLoss } };
}

/** A bespoke pool, moved from the date of its spreads to today. */
function bespokeSpec(
  markets: Markets,
  tenor: number,
  common: MarketSpec,
  stated: PoolInput,
  on: Reference,
): MarketSpec {
  const { tenors } = markets;
  const { market: index } = markets.index(tenor);
  const { poolQuotes } = on;
  const end = { maturity: endOf(tenors[tenor], on) };
  const hasBasis = markets.carriesBasis && hasMembers(tenors) && isSeveralNames(stated) && !on.isAtOwnSpreads;
  // Today's basis holds whatever the index has done apart from its members, so such a pool need only follow them.
  const spreadTo = hasBasis && poolQuotes && hasMembers(poolQuotes) ? membersSpreadTo : indexSpreadTo;
  const pool = poolQuotes ? poolTimes(stated, spreadTo(tenors, end) / spreadTo(poolQuotes, end), index) : stated;
  const spec = { ...common, pool, isBespoke: true };
  if (!hasBasis) return spec;
  const { market: anchor } = markets.index(mainOf(tenorShares(tenors, { tenor: '5Y' })).tenor);
  return { ...spec, basis: basisFactor(tenors[tenor], { index, anchor }, stated.names, index.valuation.index(spec)) };
}

function dealOn(markets: Markets, tenor: number, on: Reference): BuiltDeal {
  const { tenors } = markets;
  const index = markets.index(tenor);
  const quotes = tenors[tenor];
  const { set } = quotes;
  const { start, second, isAtOwnSpreads } = on;
  const date = on.date === set.date ? undefined : on.date;
  const isOwnTerm = isQuotedTerm(quotes, on);
  const stated = statedPool(on.pool);
  if (isOwnTerm && !stated && !date) return (start ?? second) ? { ...index, start, second } : index;

  const term = isOwnTerm ? { tenor: set.tenor, maturity: set.maturity } : { tenor: on.tenor, maturity: on.maturity };
  const common = { ...index.spec, ...term, date: date ?? set.date, indexNames: index.market.terms?.names };
  const dealOf = (spec: MarketSpec, pool = stated): BuiltDeal => ({
    ...(isOwnTerm ? { tenor: set.tenor } : term),
    date,
    start,
    second,
    isAtOwnSpreads,
    pool,
    spec,
    market: buildMarket(spec),
  });
  // At a maturity with no quote of its own, the index's pool keeps its hazard curves.
  if (!stated) return dealOf(common);
  if ('names' in stated && stated.names.length > 0 && stated.names.every(({ defaulted }) => defaulted))
    return { ...index, pool: stated, market: spentMarket(index.market, stated.names) };
  if (isBespoke(stated)) {
    const spec = bespokeSpec(markets, tenor, common, stated, on);
    return dealOf(spec, spec.pool);
  }
  const level = hasLevel(set) ? {} : { indexSpread: poolSpread(index.market.pool, index.market.contract) };
  const unseasoned = { ...set, ...level, version: 1, factor: undefined, cumulativeLoss: undefined };
  return dealOf({ ...common, pool: stated, indexDay: unseasoned });
}

export function quotedMarkets(tenors: SetInMarket[], { carriesBasis }: Pick<Markets, 'carriesBasis'>): Markets {
  const index = memoised((tenor: number): BuiltDeal => {
    const { set, options } = tenors[tenor];
    return { tenor: set.tenor, spec: specOfIndex(set, options), market: marketOfQuotes(set, options) };
  });
  const dealsOn = memoised((on: Reference) => memoised((tenor: number) => dealOn(markets, tenor, on)), new WeakMap());
  const markets: Markets = { tenors, index, deal: (tenor, on) => dealsOn(on)(tenor), carriesBasis };
  return markets;
}

/** Equal names by their spread, so that it and not the hazard is what a move in something else holds. */
function bySpreads({ spec, market }: BuiltDeal): MarketSpec {
  const { pool = {} } = spec;
  return 'names' in pool || pool.hazard === undefined
    ? spec
    : { ...spec, pool: { ...pool, hazard: undefined, spread: poolSpread(market.pool, market.contract) } };
}

/** The deal's market with rates moved or days passed, at the same spreads. */
export const marketShifted = (deal: BuiltDeal, shift: Shift): Market => buildMarket(bySpreads(deal), shift);

/** The deal's market with recoveries moved, at the same spreads. Past defaults keep the recoveries that they had. */
export function marketWithRecoveries(deal: BuiltDeal, move: number): Market {
  const spec = bySpreads(deal);
  const { recovery: usual, terms } = deal.market;
  const { pool } = spec;
  const indexDay = spec.indexDay && { ...spec.indexDay, factor: terms?.factor, cumulativeLoss: terms?.cumulativeLoss };
  const names =
    pool && 'names' in pool
      ? pool.names.map((name) => ({ ...name, recovery: (name.recovery ?? usual) + (name.defaulted ? 0 : move) }))
      : undefined;
  return buildMarket({ ...spec, indexDay, recovery: usual + move, pool: names ? { names } : pool });
}
