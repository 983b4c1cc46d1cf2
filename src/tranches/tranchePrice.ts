import type { TrancheLegs } from '../loss/engine.ts';
import { parSpread, upfrontOver } from '../market/legs.ts';
import type { Strikes } from '../market/quotes.ts';

export interface TranchePrice extends Strikes, TrancheLegs {
  parSpread: number;
  coupon: number;
  upfront: number;
}

export const DEFAULT_COUPON = 0.05;

export function priceFromLegs({ attach, detach }: Strikes, legs: TrancheLegs, coupon = DEFAULT_COUPON): TranchePrice {
  return { attach, detach, parSpread: parSpread(legs), coupon, upfront: upfrontOver(coupon, legs), ...legs };
}
