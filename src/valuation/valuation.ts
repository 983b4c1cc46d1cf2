// The one way to a value. A contract is priced by the marking model off each tenor that it lies between, the prices are
// blended, and the quotes' basis is added. Risk, stress and the explanation of profit are this value after a `Move`.
import { LossEngine, withoutRounding } from '../loss/engine.ts';
import type { SetInMarket } from '../market/days/marketOn.ts';
import type { Legs } from '../market/legs.ts';
import type { Market, MarketSpec } from '../market/market.ts';
import { indexLegs } from '../market/pool.ts';
import { bySeniority, type Strikes, type TrancheQuote, valueAtQuote } from '../market/quotes.ts';
import { byTenor } from '../market/tenor.ts';
import { isWholePool } from '../market/trade.ts';
import { clamp } from '../math/arrays.ts';
import { demand, orWhyNot } from '../math/errors.ts';
import { memoised, once } from '../math/memo.ts';
import { atCorrelation } from '../models/correlation/oneCorrelation.ts';
import type { FittedModel, PoolModel } from '../models/model.ts';
import { modelOf } from '../models/registry.ts';
import type { ModelSpec } from '../models/spec.ts';
import { basisOver, quoteShares, type QuoteShare } from './basis.ts';
import { type Contract, type LegValues, type Position, type Reference, worthOf } from './contract.ts';
import { type BuiltDeal, type Markets, quotedMarkets, unquotedMarkets } from './markets.ts';
import { tenorShares, type TenorShare } from './tenors.ts';

/** A deal's market, and the model on it. The model is built only for a contract that needs it, and the index does not. */
export interface Pricing {
  market: Market;
  model(): PoolModel;
}

/** One quoted tenor's part in the value of contracts on one reference. */
export interface Source extends TenorShare, Pricing {
  on: Reference;
  deal: BuiltDeal;
}

/** A change in the market. Its results are kept, so the same move should be the same function. */
export type Move = (pricing: Pricing, source: Source) => Pricing;

/** Gives a quoted tranche its annuity and its risk, on a date on which the model cannot be fitted at all. */
const NEUTRAL_CORRELATION = 0.3;

export const poolLegsOf = memoised(({ pool, contract }: Market) => indexLegs(pool, contract), new WeakMap());

/** Per unit outstanding. Base correlation can give negative protection, which is shown and flagged, and not hidden. */
export function trancheLegsOf({ engine, bases, correlations }: PoolModel, { attach, detach }: Strikes) {
  const legs = engine.legsBetween(bases(attach), bases(detach));
  return correlations?.points.length ? legs : withoutRounding(legs);
}

export class Valuation {
  readonly markets: Markets;
  readonly spec: ModelSpec;
  /** A tenor's fit, or why it has none. */
  readonly fitOf: (tenor: number) => FittedModel | string;
  private readonly moved = new WeakMap<Move, (source: Source) => Pricing>();

  private constructor(markets: Markets, spec: ModelSpec, fit: (tenor: number) => FittedModel) {
    this.markets = markets;
    this.spec = spec;
    this.fitOf = memoised((tenor: number) => orWhyNot(() => fit(tenor)));
  }

  /** Off the quotes of one index and date, at any tenors. */
  static ofQuotes(tenors: SetInMarket[], spec: ModelSpec): Valuation {
    const model = modelOf(spec);
    const surface = tenors.toSorted((a, b) => byTenor(a.set, b.set));
    const carriesBasis = model.carriesBasis?.(spec) ?? false;
    const markets = quotedMarkets(model.withIndexLevels?.(spec, surface) ?? surface, { carriesBasis });
    return new Valuation(markets, spec, (tenor) =>
      model.fit(spec, { ...markets.tenors[tenor], index: markets.index(tenor).market, surface }),
    );
  }

  /** Of a pool at a stated correlation. */
  static ofPool(pool: MarketSpec, spec: ModelSpec & { correlation: number }): Valuation {
    const markets = unquotedMarkets(pool);
    return new Valuation(markets, spec, () => atCorrelation(spec.correlation, markets.index(0).market, spec.degrees));
  }

  /** The same market under another model. */
  under(spec: ModelSpec): Valuation {
    return Valuation.ofQuotes(this.markets.tenors, spec);
  }

  /** The index itself at a quoted tenor, as a reference for contracts. */
  readonly indexAt = memoised((tenor: number): Reference => ({ tenor: this.markets.tenors.at(tenor)?.set.tenor }));

  private readonly modelOn = memoised((deal: BuiltDeal) =>
    memoised((tenor: number): PoolModel => {
      const fit = this.fitOf(tenor);
      const { market } = this.markets.index(tenor);
      if (typeof fit !== 'string') return fit.on(deal);
      demand(deal.market === market && this.isTiedToQuotes(deal), fit);
      return atCorrelation(NEUTRAL_CORRELATION, market).on(deal);
    }),
  );

  readonly sourcesOf = memoised(
    (on: Reference): Source[] =>
      tenorShares(this.markets.tenors, on).map((share) => {
        const deal = this.markets.deal(share.tenor, on);
        return { ...share, on, deal, market: deal.market, model: () => this.modelOn(deal)(share.tenor) };
      }),
    new WeakMap(),
  );

  pricingOf(source: Source, move?: Move): Pricing {
    if (!move) return source;
    const pricings = this.moved.get(move) ?? memoised((own: Source) => move(own, own), new WeakMap());
    this.moved.set(move, pricings);
    return pricings(source);
  }

  /** One move after another. The first keeps its results, for any other moves that follow it. */
  chained(first: Move | undefined, next: Move): Move {
    return (_, source) => next(this.pricingOf(source, first), source);
  }

  /** The holder's gain from a move. */
  profitOf(position: Position, move: Move): number {
    const { notional, coupon } = position;
    return notional * (worthOf(this.legs(position, move), coupon) - worthOf(this.legs(position), coupon));
  }

  /** A stated correlation is a what-if that owes nothing to the quotes. Nor is any quote for a forward start or a mixed pool. */
  private isTiedToQuotes({ start, second }: Pick<Reference, 'start' | 'second'>): boolean {
    return this.spec.correlation === undefined && !start && !second;
  }

  /** A whole pool, be it the index, a bespoke one or a single name, is worth what its market's curves say. */
  isModelFree(contract: Contract): boolean {
    return isWholePool(contract) && this.isTiedToQuotes(contract.on) && !this.spec.view;
  }

  /** The quoted tranches of a tenor that past defaults have left. */
  readonly quotesOf = memoised((tenor: number): TrancheQuote[] => {
    const { pool, contract } = this.markets.index(tenor).market;
    const engine = new LossEngine(pool, contract.schedule);
    const quotes = this.markets.tenors.at(tenor)?.set.tranches ?? [];
    return quotes.filter((quote) => engine.isOutstanding(quote)).sort(bySeniority);
  });

  /** Whether the contract's value is a quote: that of a tranche, or the index's level. */
  isQuoted(contract: Contract): boolean {
    const [{ tenor, deal }] = this.sourcesOf(contract.on);
    if (deal !== this.markets.index(tenor) || !this.isTiedToQuotes(deal) || this.spec.view) return false;
    return isWholePool(contract)
      ? deal.market.levels.length > 0
      : this.quotesOf(tenor).some((quote) => bySeniority(quote, contract) === 0);
  }

  /** A view keeps the basis of the market's fit, so that it adds only its own change in price to a quote. */
  private readonly marketModelOf = memoised((source: Source): PoolModel => {
    const fit = this.fitOf(source.tenor);
    return typeof fit === 'string' || !fit.withoutView ? source.model() : fit.withoutView.on(source.deal);
  });

  /** By how much a quote exceeds the model's value, per unit of its original notional. */
  private readonly missesOf = memoised((tenor: number) =>
    memoised((quote: TrancheQuote): number => {
      const model = this.marketModelOf(this.sourcesOf(this.indexAt(tenor))[0]);
      return -model.engine.outstandingShare(quote) * valueAtQuote(quote, trancheLegsOf(model, quote));
    }),
  );

  /** The quotes whose basis a contract carries. At another maturity a basis grows with the pool's protection. */
  quoteSharesOf(strikes: Strikes, source: Source, model = source.model()): QuoteShare[] {
    const { deal, tenor } = source;
    if (deal.pool || isWholePool(strikes) || !this.isTiedToQuotes(deal)) return [];
    const growth = poolLegsOf(deal.market).protection / poolLegsOf(this.markets.index(tenor).market).protection;
    return quoteShares(this.quotesOf(tenor), strikes, model).map(({ quote, amount }) => ({
      quote,
      amount: amount * growth,
    }));
  }

  /** The protection that the quotes add to the model's, per unit of the contract's original notional. */
  basisOf(strikes: Strikes, source: Source, model = source.model()): number {
    return basisOver(this.quoteSharesOf(strikes, source, model), this.missesOf(source.tenor));
  }

  /** Per unit outstanding. Under a view, the whole pool is worth its own curves' value and the view's change in it. */
  private wholePoolLegs(contract: Contract, source: Source, pricing: Pricing): Legs {
    if (this.isModelFree(contract)) return poolLegsOf(pricing.market);
    const legs = trancheLegsOf(pricing.model(), contract);
    if (!this.isTiedToQuotes(contract.on)) return legs;
    const byCurves = poolLegsOf(source.market);
    const byModel = trancheLegsOf(this.marketModelOf(source), contract);
    return {
      protection: legs.protection + byCurves.protection - byModel.protection,
      annuity: legs.annuity + byCurves.annuity - byModel.annuity,
    };
  }

  private legsFrom(contract: Contract, source: Source, pricing: Pricing): LegValues {
    const { attach, detach, on } = contract;
    const { pool, contract: term } = pricing.market;
    const engine = on.second ? pricing.model().engine : new LossEngine(pool, term.schedule);
    const paid = clamp((engine.pool.realisedLoss - attach) / (detach - attach), 0, 1);
    if (engine.pool.surviving === 0 || !engine.isOutstanding(contract))
      return { protection: 0, annuity: 0, paid, outstanding: 0 };
    const outstanding = engine.outstandingShare(contract);
    if (isWholePool(contract)) {
      const { protection, annuity } = this.wholePoolLegs(contract, source, pricing);
      return { protection: outstanding * protection, annuity: outstanding * annuity, paid, outstanding };
    }
    const fit = this.fitOf(source.tenor);
    if (typeof fit === 'string') demand(this.isQuoted(contract), fit);
    const model = pricing.model();
    const { protection, annuity } = trancheLegsOf(model, contract);
    const basis = this.basisOf(contract, source, model);
    return { protection: outstanding * protection + basis, annuity: outstanding * annuity, paid, outstanding };
  }

  /** Today's leg values, or those after a move. */
  legs(contract: Contract, move?: Move): LegValues {
    const parts = this.sourcesOf(contract.on).map((source) => ({
      weight: source.weight,
      legs: this.legsFrom(contract, source, this.pricingOf(source, move)),
    }));
    const [{ legs: first }, second] = parts;
    if (!second) return first;
    const blend = (part: keyof LegValues) => first[part] + second.weight * (second.legs[part] - first[part]);
    return {
      protection: blend('protection'),
      annuity: blend('annuity'),
      paid: blend('paid'),
      outstanding: blend('outstanding'),
    };
  }
}

/** A pricing on a moved market, with the model's own idea of correlation held. */
export const movedTo = ({ model }: Pricing, market: Market, index?: () => Market): Pricing => ({
  market,
  model: once(() => model().movedTo(market, index?.())),
});
