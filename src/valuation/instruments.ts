// The contracts that trade at a quoted tenor, as positions of one unit.
import { WHOLE_POOL } from '../copulas/implied/states.ts';
import { bySeniority, tradedCoupon, type TrancheQuote } from '../market/quotes.ts';
import { tidy } from '../market/units.ts';
import type { Contract, Position } from './contract.ts';
import { quotedSpreadOf } from './marketBumps.ts';
import type { Valuation } from './valuation.ts';
import { parSpread } from '../market/legs.ts';
import { mainOf } from './tenors.ts';

/** The index at its standard coupon, or at par where it has none. */
export function unitIndex(valuation: Valuation, tenor: number): Position {
  const { market } = valuation.markets.index(tenor);
  const coupon = market.terms?.coupon ?? tidy(Number(Math.max(quotedSpreadOf(market), 0).toFixed(7)));
  return { ...WHOLE_POOL, on: valuation.indexAt(tenor), coupon, notional: 1 };
}

export function unitTranche(valuation: Valuation, tenor: number, quote: TrancheQuote): Position {
  const coupon = tradedCoupon(quote, valuation.markets.index(tenor).market.terms?.coupon);
  return { attach: quote.attach, detach: quote.detach, on: valuation.indexAt(tenor), coupon, notional: 1 };
}

/** The coupon at which a contract would trade: that of its quote, or else the index's standard one, or else par. */
export function couponTraded(valuation: Valuation, contract: Contract): number {
  const { tenor } = mainOf(valuation.sourcesOf(contract.on));
  const quote = valuation.quotesOf(tenor).find((own) => bySeniority(own, contract) === 0);
  if (quote) return unitTranche(valuation, tenor, quote).coupon;
  return valuation.markets.index(tenor).market.terms?.coupon ?? parSpread(valuation.legs(contract));
}
