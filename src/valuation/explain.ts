// A day's move, one step after another, so that the parts of its profit add up.
import type { PoolName, SeasonedNames } from '../market/buildPool.ts';
import type { SetInMarket } from '../market/days/marketOn.ts';
import { termsOf } from '../market/indices/terms.ts';
import { memoised } from '../math/memo.ts';
import { isBespoke, type Reference } from './contract.ts';
import { pinnedQuotes } from './indexLevel.ts';
import { type Markets, quotedMarkets } from './markets.ts';
import { maturityOfTenor, nearestTenor } from './tenors.ts';
import { type Move, movedTo, type Valuation } from './valuation.ts';

/** The parts of a move that come before correlation, in the order in which they are made. */
export const STEPS = ['time', 'rates', 'spread', 'defaults'] as const;

const namesIn = ({ pool }: Pick<Reference, 'pool'>): PoolName[] | undefined =>
  pool && 'names' in pool ? pool.names : undefined;

const defaultCount = (holder: Pick<Reference, 'pool'>): number =>
  namesIn(holder)?.filter(({ defaulted }) => defaulted).length ?? 0;

/** The later pool, with the names that have since defaulted as they last stood. */
function revived<Holder extends Pick<Reference, 'pool'>>(later: Holder, earlier: Holder): Holder {
  if (defaultCount(later) === defaultCount(earlier)) return later;
  const before = new Map(namesIn(earlier)?.map((name) => [name.name, name]));
  const names = namesIn(later)?.flatMap((name) => (name.defaulted ? (before.get(name.name) ?? []) : name));
  return { ...later, pool: names ? { names } : later.pool };
}

/** The later reference, with the defaults of the earlier. A series that has just lost its quotes had no pool of its own. */
function beforeDefaults(later: Reference, earlier: Reference): Reference {
  const { pool } = later;
  if (isBespoke(pool) && !isBespoke(earlier.pool)) return earlier;
  if (!pool || !('past' in pool)) return revived(later, earlier);
  const { count, past }: SeasonedNames = earlier.pool && !('names' in earlier.pool) ? earlier.pool : {};
  const seasoned: SeasonedNames = { ...pool, count, past };
  return { ...later, pool: seasoned };
}

function defaultsIn({ set, options }: SetInMarket): string {
  const { factor, cumulativeLoss } = termsOf(set, options);
  return [factor, cumulativeLoss, defaultCount(options)].join();
}

/** The index after each of STEPS. One that changes nothing is the one before, and costs nothing. */
function stagesBetween({ tenors: then }: Markets, after: Markets): Markets[] {
  const [now] = after.tenors;
  const aged = then.map((quotes) => ({ ...quotes, set: { ...pinnedQuotes(quotes), date: now.set.date } }));
  const time = quotedMarkets(aged, after);
  const { rates } = now.options;
  const discounted =
    JSON.stringify(rates) === JSON.stringify(then[0].options.rates)
      ? time
      : quotedMarkets(
          aged.map(({ set, options }) => ({ set, options: { ...options, rates } })),
          after,
        );
  if (defaultsIn(then[0]) === defaultsIn(now)) return [time, discounted, after, after];

  const { factor, cumulativeLoss } = aged[0].set;
  const undefaulted = after.tenors.map((quotes) => ({
    set: { ...pinnedQuotes(quotes), factor, cumulativeLoss },
    options: revived(quotes.options, then[0].options),
  }));
  return [time, discounted, quotedMarkets(undefaulted, after), after];
}

/**
 * Returns the moves that take contracts from one date's valuation through STEPS, given their reference on both dates.
 * The earlier model is held throughout. What is then left of the later mark is the move in correlation.
 */
export function stepsBetween(before: Valuation, after: Valuation): (then: Reference, now: Reference) => Move[] {
  const stages = stagesBetween(before.markets, after.markets);
  const quotedTerm = memoised((tenor: number): Reference => ({
    maturity: maturityOfTenor(before.markets.tenors[tenor]),
  }));
  const moveTo = memoised((markets: Markets) =>
    memoised((on: Reference): Move => (pricing, source) => {
      const held = quotedTerm(source.tenor);
      const tenor = nearestTenor(markets.tenors, held.maturity ?? '');
      const { market } = markets.deal(tenor, on);
      const isIndex = source.deal === before.markets.index(source.tenor);
      return movedTo(pricing, market, () => (isIndex ? market : markets.deal(tenor, held).market));
    }),
  );
  const revivedFrom = memoised((then: Reference) => memoised((now: Reference) => beforeDefaults(now, then)));
  return (then, now) => [then, then, revivedFrom(then)(now), now].map((on, step) => moveTo(stages[step])(on));
}
