import type { Strikes } from '../quotes.ts';
import type { IndexFamily } from './families.ts';

/** Tranches moved to fixed coupons some months before the indices did. */
const FIXED_COUPONS_BEGIN = '2009-01-01';

/**
 * The coupon under a tranche's upfront, where none is stated. `isFirm` is a convention firm enough to need no warning.
 * `isRunning` is a tranche that was then quoted as a spread, with no upfront.
 */
export function usualCoupon(
  { attach }: Strikes,
  { date, index, family }: { date: string; index: string; family?: IndexFamily },
): { coupon: number; isFirm: boolean; isRunning: boolean } {
  const standard = family?.coupon ?? (/\b(hy|xo|xover|crossover|high.?yield)/i.test(index) ? 0.05 : 0.01);
  const isHighYield = standard === 0.05;
  if (date >= FIXED_COUPONS_BEGIN) return { coupon: standard, isFirm: false, isRunning: false };
  return {
    coupon: isHighYield ? 0 : 0.05,
    isFirm: attach === 0 && !isHighYield,
    isRunning: attach > (isHighYield ? 0.1 : 0),
  };
}
