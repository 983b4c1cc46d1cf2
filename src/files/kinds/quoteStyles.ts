// Which unlabelled quotes are upfronts, and over what coupon.
import type { Strikes } from '../../market/quotes.ts';
import { sum, tabulate } from '../../math/arrays.ts';

const STANDARD_COUPONS_BEGIN = '2009-01-01';
const ROUGH_ANNUITY = 4;

/** The market's usual coupon. Only the first case is a convention firm enough to need no warning. */
export function usualCoupon(strikes: Strikes, date: string, index: string): { coupon: number; isFirm: boolean } {
  const isHighYield = /\b(hy|xo|xover|crossover|high.?yield)/i.test(index);
  if (date >= STANDARD_COUPONS_BEGIN) return { coupon: isHighYield ? 0.05 : 0.01, isFirm: false };
  return { coupon: isHighYield ? 0 : 0.05, isFirm: strikes.attach === 0 && !isHighYield };
}

export interface UnlabelledQuote {
  strikes: Strikes;
  asSpread: number;
  asUpfront: number;
  coupon: number;
  /** Where a label settles it. */
  isUpfront?: boolean;
}

const isFalling = (values: number[]): boolean => values.every((value, i) => i === 0 || value <= values[i - 1]);

/**
 * How many tranches, from the most junior, are upfronts. Prices fall with seniority within each style, and a
 * first-loss spread is several times the index's. Of the splits that pass, the one that adds up nearest the index wins.
 */
export function countUpfronts(quotes: UnlabelledQuote[], indexSpread: number | undefined): number {
  const isBelievable = (count: number) => {
    const [upfronts, spreads] = [quotes.slice(0, count), quotes.slice(count)];
    const isThinEquity =
      count === 0 && quotes[0].strikes.attach === 0 && quotes[0].asSpread < Math.max(2 * (indexSpread ?? 0), 0.01);
    return (
      !isThinEquity &&
      upfronts.every(({ asUpfront, isUpfront }) => Math.abs(asUpfront) <= 1 && isUpfront !== false) &&
      spreads.every(({ asSpread, isUpfront }) => asSpread > 0 && !isUpfront) &&
      isFalling(upfronts.map(({ asUpfront }) => asUpfront)) &&
      isFalling(spreads.map(({ asSpread }) => asSpread))
    );
  };
  const gapToIndex = (count: number) => {
    const running = quotes.map(({ asSpread, asUpfront, coupon }, i) =>
      i < count ? coupon + asUpfront / ROUGH_ANNUITY : asSpread,
    );
    return Math.abs(
      sum(quotes.map(({ strikes }, i) => (strikes.detach - strikes.attach) * running[i])) - (indexSpread ?? 0),
    );
  };
  const counts = tabulate(quotes.length + 1, (count) => count).filter(isBelievable);
  if (counts.length > 0) return counts.reduce((best, count) => (gapToIndex(count) < gapToIndex(best) ? count : best));
  return quotes[0].strikes.attach === 0 && Math.abs(quotes[0].asUpfront) <= 1 ? 1 : 0;
}
