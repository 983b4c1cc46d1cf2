// Tranches that are quoted by a base correlation. They are stored with no price, since that depends on the day's market.
import { demand } from '../math/errors.ts';
import type { QuoteSet, TrancheQuote } from './quotes.ts';

/** At 100% the copula has no noise left to integrate over. */
export const HIGHEST_CORRELATION = 0.999;

export const isByCorrelation = ({ baseCorrelation }: TrancheQuote): boolean => baseCorrelation !== undefined;

export const hasCorrelationQuotes = ({ tranches }: Pick<QuoteSet, 'tranches'>): boolean =>
  tranches.some(isByCorrelation);

export const isUnpriced = (quote: TrancheQuote): boolean =>
  isByCorrelation(quote) && quote.upfront === 0 && quote.spread === 0;

/** The quote as it is stored: one that has a base correlation loses its price. */
export function asStored(quote: TrancheQuote): TrancheQuote {
  const { attach, detach, coupon, delta, baseCorrelation } = quote;
  if (baseCorrelation === undefined) return quote;
  const stated = { ...(coupon !== undefined && { coupon }), ...(delta !== undefined && { delta }) };
  return { attach, detach, upfront: 0, spread: 0, ...stated, baseCorrelation };
}

/** No model may take a missing price for a spread of zero. */
export function checkPriced({ tranches }: QuoteSet): void {
  demand(
    !tranches.some(isUnpriced),
    'These base correlations give no prices. They need an index level or a pool, and a correlation at each attachment.',
  );
}
