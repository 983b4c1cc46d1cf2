import { demand } from '../math/errors.ts';
import {
  assumedRateRemarks,
  type Assumptions,
  DEFAULT_CONVENTIONS,
  DEFAULT_RATE,
  quotingRecovery,
} from './assumptions.ts';
import { type Term, valuationOf } from './conventions.ts';
import { flatCurve } from './curve.ts';
import { staleCurveRemarks } from './discount.ts';
import { findRoot } from '../math/roots.ts';
import { cdsLegs, MAX_HAZARD } from './hazard.ts';
import { parSpread, upfrontOver } from './legs.ts';
import { checkPrice } from './quotes.ts';
import type { Remark } from './remarks.ts';
import { bpText, toPercent } from './units.ts';

/** A single-name CDS with its quote: a `spread`, or an `upfront` or a `price` over the coupon. */
export interface CdsRequest extends Term, Assumptions {
  date?: string;
  coupon: number;
  spread?: number;
  upfront?: number;
  /** Per unit of notional: 1 less the upfront. */
  price?: number;
}

/** Per unit of notional, as at cash settlement. */
export interface CdsPrice {
  maturity?: string;
  parSpread: number;
  /** Clean. The protection buyer pays a positive one. */
  upfront: number;
  /** 1 less the upfront. */
  price: number;
  accrued: number;
  /** The upfront less the accrued: what changes hands. */
  cashSettlement: number;
  /** The flat hazard rate behind the quote. */
  hazard: number;
  annuity: number;
  protection: number;
  remarks: Remark[];
}

export function priceCds(request: CdsRequest): CdsPrice {
  const { conventions = DEFAULT_CONVENTIONS, rates = DEFAULT_RATE, date, coupon, spread, price } = request;
  demand(
    [spread, request.upfront, price].filter((quote) => quote !== undefined).length === 1,
    'A CDS needs either a spread or an upfront, or else a price.',
  );
  if (price !== undefined) checkPrice(toPercent(price));
  const upfront = price === undefined ? request.upfront : 1 - price;
  demand(request.recovery !== 'hamilton', 'A single CDS needs a fixed recovery: hamilton applies to pools.');
  demand((spread ?? 0) >= 0, `A spread cannot be negative, and ${bpText(spread ?? 0)} is.`);
  const recovery = quotingRecovery(request.recovery);
  const contract = valuationOf(conventions, rates, date, { calendar: request.calendar }).singleName(request);
  const legsAt = (hazard: number) => cdsLegs(contract, flatCurve(hazard), recovery);

  const running = spread ?? coupon;
  const misfit = (hazard: number) => upfrontOver(running, legsAt(hazard)) - (upfront ?? 0);
  const hazard = findRoot(misfit, { low: 0, high: MAX_HAZARD, guess: running / (1 - recovery), rises: true });
  demand(
    hazard.converged,
    price === undefined
      ? `No hazard rate gives this ${spread === undefined ? 'upfront' : 'spread'}: it is too ${hazard.x === 0 ? 'low' : 'high'}.`
      : `No hazard rate gives this price: it is too ${hazard.x === 0 ? 'high' : 'low'}.`,
  );

  const legs = legsAt(hazard.x);
  const clean = upfrontOver(coupon, legs);
  const accrued = coupon * contract.schedule.accrued;
  return {
    maturity: contract.maturity,
    parSpread: parSpread(legs),
    upfront: clean,
    price: 1 - clean,
    accrued,
    cashSettlement: clean - accrued,
    hazard: hazard.x,
    ...legs,
    remarks: [...assumedRateRemarks(request), ...staleCurveRemarks(rates, date)],
  };
}
