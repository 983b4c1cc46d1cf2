// Tranches' prices and expected cash flows, per unit outstanding.
import { WHOLE_POOL } from '../copulas/implied/states.ts';
import type { IndexTerms } from '../market/indices/terms.ts';
import { parSpread, sumLegs, upfrontOver } from '../market/legs.ts';
import { checkStrikes, type Strikes, trancheLabel } from '../market/quotes.ts';
import { distinctRemarks, type Remark } from '../market/remarks.ts';
import { sum } from '../math/arrays.ts';
import { demand, unlessRefused } from '../math/errors.ts';
import type { CopulaFit } from '../tranches/copulaFit.ts';
import type { MappedPoint } from '../tranches/mapping.ts';
import { DEFAULT_COUPON, priceFromLegs, type TranchePrice } from '../tranches/tranchePrice.ts';
import { arbitrageRemarks } from './arbitrage.ts';
import type { Contract, MarkSource } from './contract.ts';
import { contractRemarks, referenceRemarks } from './remarks.ts';
import { type AnyModel, type ModelRequest, requested } from './request.ts';
import { mainOf } from './tenors.ts';
import { poolLegsOf, type Source, trancheLegsOf, type Valuation } from './valuation.ts';
import { legsIfItFits, ownRangeOf, ownRangeTitle, type Rival } from './modelRange.ts';

export interface PriceRequest extends ModelRequest {
  tranches: Strikes[];
  /** The running coupon under the upfronts; 500 bp unless given. */
  coupon?: number | 'par';
}

/** One period, per unit of the notional now outstanding. Expected, and undiscounted. */
export interface CashFlow {
  time: number;
  /** With the premium accrued on defaults. */
  premium: number;
  defaultPayment: number;
  outstanding: number;
}

export interface DealPrice extends TranchePrice {
  /** Whether the price is the tranche's own quote, or comes from the model. */
  source?: MarkSource;
  /** The share of the tranche that past defaults have left. */
  outstanding: number;
  /** The coupon since the last payment, which the buyer is refunded; and the upfront less that. */
  accrued: number;
  cashSettlement: number;
  /** Where prices come from base correlations. Null at a strike that needs none. */
  attachCorrelation?: number | null;
  detachCorrelation?: number | null;
  cashFlows: CashFlow[];
}

export interface Prices {
  maturity?: string;
  /** The index's, where there are quotes. */
  terms?: IndexTerms;
  poolSpread: number;
  tranches: DealPrice[];
  /** The index's base correlations, at their strikes on this pool. */
  mappedSkew?: MappedPoint[];
  fit?: CopulaFit;
  remarks: Remark[];
}

const blended = (sources: Source[], valueOf: (source: Source) => number): number =>
  sum(sources.map((source) => source.weight * valueOf(source)));

function cashFlowsOf(sources: Source[], { attach, detach }: Strikes, coupon: number): CashFlow[] {
  const { schedule } = sources[0].model().engine;
  const share = (path: 'lost' | 'retired', date: number) =>
    blended(sources, ({ model }) => {
      const [lower, upper] = [attach, detach].map(model().bases);
      return ((upper[path][date] ?? 0) - (lower[path][date] ?? 0)) / (upper.notional - lower.notional);
    });
  return schedule.periods.map((period, date) => {
    const undiscounted = {
      times: [],
      periods: [{ ...period, paymentDiscount: 1, midDiscount: Math.sign(period.midDiscount) }],
      accrued: 0,
    };
    const [lost, retired] = (['lost', 'retired'] as const).map((path) => [share(path, date) - share(path, date - 1)]);
    const { protection, annuity } = sumLegs(undiscounted, 1 - share('retired', date - 1), lost, retired);
    return {
      time: schedule.times[date],
      premium: coupon * annuity,
      defaultPayment: protection,
      outstanding: 1 - share('retired', date),
    };
  });
}

function correlationAt(sources: Source[], strike: number): number | null | undefined {
  const { engine, correlations } = sources[0].model();
  if (correlations?.at(0) === undefined) return undefined;
  const correlation = blended(sources, ({ model }) => model().correlations?.at(strike) ?? NaN);
  return [0, 1].includes(engine.currentStrike(strike)) || Number.isNaN(correlation) ? null : correlation;
}

export function priceOf(valuation: Valuation, contract: Contract, coupon: PriceRequest['coupon']): DealPrice {
  const sources = valuation.sourcesOf(contract.on);
  const { protection, annuity, outstanding } = valuation.legs(contract);
  demand(outstanding > 0, `Past defaults have left nothing of the ${trancheLabel(contract)} tranche.`);
  const legs = {
    protection: protection / outstanding,
    annuity: annuity / outstanding,
    expectedLoss: blended(sources, ({ model }) => trancheLegsOf(model(), contract).expectedLoss),
  };
  const price = priceFromLegs(contract, legs, coupon === 'par' ? parSpread(legs) : coupon);
  const accrued = price.coupon * sources[0].model().engine.schedule.accrued;
  return {
    ...price,
    source: valuation.isQuoted(contract) ? 'quote' : 'model',
    accrued,
    cashSettlement: price.upfront - accrued,
    outstanding,
    attachCorrelation: correlationAt(sources, contract.attach),
    detachCorrelation: correlationAt(sources, contract.detach),
    cashFlows: cashFlowsOf(sources, contract, price.coupon),
  };
}

function pricesOf(request: AnyModel<PriceRequest>, check: typeof arbitrageRemarks): Prices {
  request.tranches.forEach(checkStrikes);
  const { valuation, on } = requested(request);
  const contracts = request.tranches.map(({ attach, detach }) => ({ attach, detach, on }));
  const tranches = contracts.map((contract) => priceOf(valuation, contract, request.coupon));
  const { tenor, market, model } = mainOf(valuation.sourcesOf(on));
  const points = model().correlations?.points ?? [];
  const fit = valuation.fitOf(tenor);
  return {
    maturity: market.contract.maturity,
    terms: request.quotes && valuation.markets.index(tenor).market.terms,
    poolSpread: parSpread(
      request.correlation === undefined ? valuation.legs({ ...WHOLE_POOL, on }) : poolLegsOf(market),
    ),
    tranches,
    mappedSkew: points.length > 0 ? points : undefined,
    fit: typeof fit === 'string' ? undefined : fit.parameters,
    remarks: distinctRemarks([
      ...referenceRemarks(valuation, on),
      ...contracts.flatMap((contract) => [...check(valuation, contract), ...contractRemarks(valuation, contract)]),
    ]),
  };
}

/** Prices tranches at one correlation, off an index's skew, or under a model fitted to its quotes. */
export const priceTranches = (request: AnyModel<PriceRequest>): Prices => pricesOf(request, arbitrageRemarks);

/** The same with no check for arbitrage, which can take longer than the price. */
export const uncheckedPrices = (request: AnyModel<PriceRequest>): Prices => pricesOf(request, () => []);

export interface RivalPrice {
  model: string;
  parSpread: number;
  upfront: number;
}

/** Each tranche's price under one other model, with the ends of that model's own range. There is none where a quote fixes it, or where that model does not fit. */
export function rivalPrices({ request, rival }: { request: AnyModel<PriceRequest>; rival: Rival }): RivalPrice[][] {
  const { coupon = DEFAULT_COUPON } = request;
  const unmarked = { ...request, mapping: undefined, interpolation: undefined, degrees: undefined };
  const priced = unlessRefused(() => requested({ ...unmarked, ...rival.spec }));
  return request.tranches.map(({ attach, detach }) => {
    if (!priced) return [];
    const contract = { attach, detach, on: priced.on };
    if (coupon === 'par' && priced.valuation.isQuoted(contract)) return [];
    const legs = legsIfItFits(priced.valuation, contract, coupon === 'par' ? 0 : coupon);
    if (!legs) return [];
    const ends = ownRangeOf(priced.valuation, contract, legs)?.ends ?? [];
    return [legs, ...ends].map((own) => ({
      model: own === legs ? rival.title : ownRangeTitle(rival.title),
      parSpread: parSpread(own),
      upfront: coupon === 'par' ? 0 : upfrontOver(coupon, own) / own.outstanding,
    }));
  });
}
