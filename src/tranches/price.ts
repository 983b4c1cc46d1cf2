import type { TrancheLegs } from '../loss/engine.ts';
import { parSpread, upfrontOver } from '../market/legs.ts';
import { buildMarket, type MarketRequest } from '../market/market.ts';
import { checkStrikes, type Strikes } from '../market/quotes.ts';
import { correlationModel } from './model.ts';

export interface PriceRequest extends MarketRequest {
  tranches: Strikes[];
  correlation: number;
  /** The running coupon under the upfronts; 500 bp unless given. */
  coupon?: number;
}

export interface TranchePrice extends Strikes, TrancheLegs {
  parSpread: number;
  coupon: number;
  upfront: number;
}

export interface Prices {
  maturity?: string;
  tranches: TranchePrice[];
  notes: string[];
}

export const DEFAULT_COUPON = 0.05;

export function priceFromLegs({ attach, detach }: Strikes, legs: TrancheLegs, coupon = DEFAULT_COUPON): TranchePrice {
  return { attach, detach, parSpread: parSpread(legs), coupon, upfront: upfrontOver(coupon, legs), ...legs };
}

/** Prices tranches under the Gaussian copula at one correlation. */
export function priceTranches(request: PriceRequest): Prices {
  request.tranches.forEach(checkStrikes);
  const market = buildMarket(request);
  const model = correlationModel(market);
  const legs = model.legs(request.correlation, request.tranches);
  return {
    maturity: market.contract.maturity,
    tranches: request.tranches.map((strikes, i) => priceFromLegs(strikes, legs[i], request.coupon)),
    notes: model.notes,
  };
}
