import { demand } from '../math/errors.ts';
import { Memo } from '../math/memo.ts';
import {
  assumedRateRemarks,
  DEFAULT_CONVENTIONS,
  DEFAULT_RATE,
  INDEX_NAMES,
  quotingRecovery,
  type StochasticRecovery,
} from './assumptions.ts';
import { equalPool, namedPool, type BuiltPool, type PoolInput, type PoolName } from './buildPool.ts';
import { type Contract, type Shift, type Term, type Valuation, valuationOf } from './conventions.ts';
import { checkPriced } from './correlationQuotes.ts';
import { staleCurveRemarks } from './discount.ts';
import {
  basisRemark,
  type IndexQuote,
  indexQuotes,
  onIndexCurve,
  type PoolScaling,
  scaleToIndex,
  scalingRemark,
  withPastDefaults,
} from './indices/indexPool.ts';
import type { LevelBasis, QuotedPoint } from './indices/level.ts';
import { type IndexAssumptions, type IndexTerms, maturedText, termsOf } from './indices/terms.ts';
import { type Pool, poolSpread, scaleHazards } from './pool.ts';
import { checkQuoteSet, type IndexDay, type QuoteSet } from './quotes.ts';
import { type RecoveryRule, recoveryRuleOf } from './recoveryRules.ts';
import { assumption, type Remark } from './remarks.ts';

export interface PoolAssumptions extends IndexAssumptions {
  /** As many equal names as the index has, at its level, unless given. */
  pool?: PoolInput;
  /** Prices the limit of infinitely many names with the pool's mix of credits. */
  largePool?: boolean;
  /** Recoveries fall in bad states of the Gaussian copula, and keep each name's expected loss. */
  stochasticRecovery?: StochasticRecovery;
  /** Gives equal names one hazard rate a tenor, in place of the curve that reprices all of the index's tenors. */
  flatIndex?: boolean;
}

export interface MarketRequest extends Term, PoolAssumptions {
  date?: string;
  /** A pool of named credits is scaled to it. */
  indexSpread?: number;
}

export interface MarketSpec extends MarketRequest {
  /** The index whose terms apply. Its level and past defaults apply too, unless the pool is bespoke. */
  indexDay?: IndexDay;
  isBespoke?: boolean;
  /** For a bespoke pool of names: a factor on its hazard rates, which carries the index's basis to its members. */
  basis?: number;
}

/** Everything about a tranche but its strikes and the copula. */
export interface Market {
  valuation: Valuation;
  contract: Contract;
  pool: Pool;
  /** The pool's names with par spreads, where it has names. */
  names?: PoolName[];
  /** For names without their own. */
  recovery: number;
  terms?: IndexTerms;
  /** The index's levels that the pool was made to meet, as quoted spreads. Those of its own tenor come first. */
  levels: QuotedPoint[];
  /** The par spread that a model with its own recoveries must keep. Absent when the hazard rate itself was given. */
  indexSpread?: number;
  recoveryModel: RecoveryRule;
  scaling?: PoolScaling;
  remarks: Remark[];
  /** Those of the remarks that hold whatever the model makes of the pool. */
  discountRemarks: Remark[];
}

/** Names' curves do not depend on the tenor or the index's level, and take most of a market's time. About 1 kB a name each. */
const bootstrapped = new Memo<BuiltPool>(6);

export const forgetPools = (): void => bootstrapped.clear();

export function buildMarket(spec: MarketSpec, shift?: Shift): Market {
  demand(
    !spec.stochasticRecovery || spec.recovery !== 'hamilton',
    'Choose stochastic recovery or hamilton recovery, not both.',
  );
  const { conventions = DEFAULT_CONVENTIONS, rates = DEFAULT_RATE, pool: input = {}, date, indexDay } = spec;
  const day = spec.isBespoke ? undefined : indexDay;
  const indexNames = (day && !('names' in input) ? input.count : undefined) ?? spec.indexNames;
  const terms = indexDay && termsOf(indexDay, { ...spec, indexNames });
  if (day && terms?.maturity) demand(terms.maturity > day.date, maturedText(day, terms.maturity));
  const valuation = valuationOf(conventions, rates, date, {
    ...shift,
    calendar: terms?.calendar ?? spec.calendar,
    roll: terms?.roll,
  });
  const contract = valuation.index(spec);
  const recovery = terms?.recovery ?? quotingRecovery(spec.recovery);
  const remarks = [...(terms?.remarks ?? []), ...assumedRateRemarks(spec), ...staleCurveRemarks(rates, date)];
  const discountRemarks = [...remarks];
  const recoveryModel = recoveryRuleOf(spec);

  const atPar = (spread: number): IndexQuote => ({ tenor: '', contract, spread, quoted: spread });
  const quotes =
    day && terms
      ? indexQuotes(day, terms, spec, valuation, shift !== undefined)
      : spec.indexSpread === undefined
        ? []
        : [atPar(spec.indexSpread)];
  const own = quotes.at(0);
  const marketOf = (built: Pool, details: Partial<Market>): Market => {
    const seasoned = day && terms ? withPastDefaults(built, terms, remarks) : built;
    const pool = spec.largePool ? { ...seasoned, isLarge: true } : seasoned;
    return {
      valuation,
      contract,
      pool,
      recovery,
      terms,
      levels: quotes.map(({ tenor, contract: { maturity }, quoted }) => ({ tenor, maturity, indexSpread: quoted })),
      recoveryModel,
      remarks,
      discountRemarks,
      ...details,
    };
  };
  // Where the pool meets a par spread on this very contract, that is its spread without a solver's last digits.
  const spreadOf = (pool: Pool) =>
    own && own.spread === own.quoted && own.contract.years === contract.years ? own.quoted : poolSpread(pool, contract);

  if (!('names' in input)) {
    const count = day ? terms?.survivors : (input.count ?? terms?.survivors);
    if (!own || (input.spread ?? input.hazard) !== undefined)
      return marketOf(equalPool({ ...input, count }, contract, recovery), {
        indexSpread: input.hazard === undefined ? input.spread : undefined,
      });
    const pool =
      onIndexCurve(quotes, count ?? INDEX_NAMES, recovery, remarks) ??
      equalPool({ count, spread: own.quoted }, own.contract, recovery);
    return marketOf(pool, { indexSpread: spreadOf(pool) });
  }

  const { names: given } = input;
  const key = JSON.stringify([given, recovery, conventions, rates, date, terms?.calendar ?? spec.calendar, shift]);
  const { pool, names, remarks: ofNames } = bootstrapped.get(key, () => namedPool(given, valuation, recovery));
  remarks.push(...ofNames);
  if (input.names.some((name) => name.recovery !== undefined && name.recovery !== recovery)) {
    remarks.push(
      assumption(
        'own-recoveries',
        recoveryModel === 'hamilton'
          ? "The names' own recoveries set their hazard rates, and hamilton recovery then applies to all."
          : 'Names with a recovery of their own keep it.',
      ),
    );
  }
  const { basis = 1 } = spec;
  if (!own && basis === 1) return marketOf(pool, { names, indexSpread: spreadOf(pool) });
  const scaling = own ? scaleToIndex(pool, own) : { factor: basis, poolSpread: spreadOf(pool) };
  remarks.push(own ? scalingRemark(scaling, own.quoted) : basisRemark(scaling));
  const scaled = scaleHazards(pool, scaling.factor);
  return marketOf(scaled, { names, indexSpread: spreadOf(scaled), scaling });
}

/** The index's own pool, date and term. */
export const specOfIndex = (day: IndexDay, assumptions: PoolAssumptions): MarketSpec => ({
  ...assumptions,
  date: day.date,
  tenor: day.tenor,
  maturity: day.maturity,
  indexDay: day,
  isBespoke: false,
});

export function marketOfQuotes(set: QuoteSet, assumptions: PoolAssumptions): Market {
  checkQuoteSet(set);
  const market = buildMarket(specOfIndex(set, assumptions));
  checkPriced(set);
  return market;
}

/** How the market's index is quoted, on the market's contract. */
export const levelBasisOf = ({ contract, recovery, terms }: Market): LevelBasis => ({
  contract,
  recovery,
  coupon: terms?.coupon,
});

/** The set with its index at another quoted spread. The rest of the index's curve moves in proportion. */
export function setAtSpread(
  set: QuoteSet,
  { levels, terms }: Pick<Market, 'levels' | 'terms'>,
  indexSpread: number,
): QuoteSet {
  const indexCurve = levels
    .slice(1)
    .map((point) => ({ ...point, indexSpread: (point.indexSpread * indexSpread) / levels[0].indexSpread }));
  // A price may have had a coupon that a spread would not.
  const indexCoupon = set.indexUpfront === undefined ? set.indexCoupon : terms?.coupon;
  return { ...set, indexSpread, indexUpfront: undefined, indexCoupon, indexCurve, live: undefined };
}

/** The index's level as a spread, however it is quoted. */
export function indexSpreadOf(day: IndexDay, assumptions: PoolAssumptions): number | undefined {
  if (day.indexUpfront === undefined) return day.indexSpread;
  return buildMarket(specOfIndex(day, { ...assumptions, pool: undefined, flatIndex: true })).levels[0].indexSpread;
}
