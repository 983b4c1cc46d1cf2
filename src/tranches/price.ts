import { type BaseTranche, withoutRounding } from '../loss/engine.ts';
import type { IndexTerms } from '../market/indices/terms.ts';
import { parSpread, sumLegs } from '../market/legs.ts';
import { poolSpread } from '../market/pool.ts';
import { checkStrikes, type Strikes, trancheLabel } from '../market/quotes.ts';
import { isRemark, type Remark, unsafe } from '../market/remarks.ts';
import { percentText } from '../market/units.ts';
import type { CopulaFit } from './copulaFit.ts';
import type { MappedPoint } from './mapping.ts';
import { type ModelRequest, type Pricer, pricerOf } from './pricer.ts';
import { priceFromLegs, type TranchePrice } from './tranchePrice.ts';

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

function cashFlowsOf(
  { engine: { schedule } }: Pricer,
  lower: BaseTranche,
  upper: BaseTranche,
  coupon: number,
): CashFlow[] {
  const share = (path: 'lost' | 'retired', date: number) =>
    ((upper[path][date] ?? 0) - (lower[path][date] ?? 0)) / (upper.notional - lower.notional);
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

export function priceOn(
  pricer: Pricer,
  tranche: Strikes,
  coupon: PriceRequest['coupon'],
  hasCorrelations = true,
): DealPrice {
  const { engine, bases, correlations, scenarios } = pricer;
  engine.checkOutstanding(tranche);
  const [lower, upper] = scenarios
    ? engine.baseTranches(scenarios, [tranche.attach, tranche.detach])
    : [bases(tranche.attach), bases(tranche.detach)];
  const legs = engine.legsBetween(lower, upper);
  const price = priceFromLegs(
    tranche,
    scenarios || !correlations ? withoutRounding(legs) : legs,
    coupon === 'par' ? parSpread(legs) : coupon,
  );
  const correlationAt = (strike: number, { notional }: BaseTranche) =>
    !correlations || !hasCorrelations
      ? undefined
      : notional === 0 || notional === 1
        ? null
        : correlations.curve(strike);
  const accrued = price.coupon * engine.schedule.accrued;
  return {
    ...price,
    accrued,
    cashSettlement: price.upfront - accrued,
    outstanding: engine.outstandingShare(tranche),
    attachCorrelation: correlationAt(tranche.attach, lower),
    detachCorrelation: correlationAt(tranche.detach, upper),
    cashFlows: cashFlowsOf(pricer, lower, upper, price.coupon),
  };
}

/** A hundredth of a basis point. */
const NEGLIGIBLE = 1e-6;

function remarksOnPrice(price: DealPrice, points: MappedPoint[], isByLoss: boolean): Remark[] {
  const label = trancheLabel(price);
  const isOutside = (strike: number) =>
    strike > 0 && strike < 1 && (strike < points[0].strike - 1e-9 || strike > points[points.length - 1].strike + 1e-9);
  return [
    price.parSpread < -NEGLIGIBLE &&
      unsafe(
        'negative-spread',
        `${label} has a negative spread, which is an arbitrage. Interpolating expected loss avoids it.`,
      ),
    price.parSpread >= -NEGLIGIBLE &&
      price.cashFlows.some(({ defaultPayment }) => defaultPayment < -NEGLIGIBLE) &&
      unsafe(
        'falling-expected-loss',
        `${label} has an expected loss that falls between two dates, an arbitrage that is common to base correlation. Interpolating expected loss avoids it.`,
      ),
    !isByLoss &&
      points.length > 0 &&
      (isOutside(price.attach) || isOutside(price.detach)) &&
      unsafe(
        'extrapolated-correlation',
        `${label} lies beyond the mapped strikes, ${percentText(points[0].strike, 1)} to ${percentText(points[points.length - 1].strike, 1)}, so its correlation is extrapolated.`,
      ),
  ].filter(isRemark);
}

/** Prices tranches at one correlation, off an index's skew, or under a model fitted to its quotes. */
export function priceTranches(request: PriceRequest): Prices {
  request.tranches.forEach(checkStrikes);
  const pricer = pricerOf(request);
  const { market, correlations, fit } = pricer;
  const isByLoss = request.interpolation === 'loss' && !pricer.scenarios;
  const tranches = request.tranches.map((tranche) => priceOn(pricer, tranche, request.coupon, !isByLoss));
  const points = correlations?.points ?? [];
  return {
    maturity: market.contract.maturity,
    terms: pricer.index?.terms,
    poolSpread: pricer.poolSpread ?? poolSpread(market.pool, market.contract),
    tranches,
    mappedSkew: points.length > 0 ? points : undefined,
    fit,
    remarks: [
      ...pricer.remarks,
      ...(pricer.remarksOn?.(request.tranches) ?? []),
      ...tranches.flatMap((price) => remarksOnPrice(price, points, isByLoss)),
    ],
  };
}
