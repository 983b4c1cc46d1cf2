import { isByCorrelation } from './correlationQuotes.ts';
import { identify } from './indices/names.ts';
import { bySeniority, levelOf, levelText, type QuoteSet, styleOf, trancheLabel } from './quotes.ts';
import { doubt, type Remark } from './remarks.ts';
import { bpText } from './units.ts';

/** Quotes that look like typing slips or wrong units. They are flagged, never changed. */
export function slipsIn(set: QuoteSet): Remark[] {
  const { tranches, indexSpread } = set;
  const sorted = tranches.filter((quote) => !isByCorrelation(quote)).sort(bySeniority);
  const mayBePrice = identify(set).family?.quotedAs === 'price' && indexSpread !== undefined && indexSpread < 0.013;
  const ofIndex = mayBePrice
    ? [
        doubt(
          'index-may-be-price',
          `The index at ${bpText(indexSpread)} is far tighter than high yield trades. Is it a price?`,
        ),
      ]
    : [];
  const ofTranches = sorted.flatMap((quote, i) => {
    const junior = sorted[i - 1];
    const style = styleOf(quote);
    const here = `${trancheLabel(quote)} at ${levelText(style, levelOf(quote))}`;
    const isComparable =
      junior &&
      junior.detach <= quote.attach &&
      styleOf(junior) === style &&
      (style === 'spread' || junior.spread === quote.spread);
    if (isComparable && levelOf(quote) > levelOf(junior)) {
      return [
        doubt(
          'wider-than-junior',
          `${here} is wider than the junior ${trancheLabel(junior)} at ${levelText(style, levelOf(junior))}. Is one of them a slip?`,
        ),
      ];
    }
    if (style === 'upfront' || indexSpread === undefined) return [];
    if (quote.attach === 0 && quote.spread < indexSpread)
      return [
        doubt(
          'equity-may-be-upfront',
          `${here} is tighter than the index at ${bpText(indexSpread)}. Is it an upfront?`,
        ),
      ];
    const paysMoreThanIndex = quote.attach > 0 && quote.spread * quote.detach > 1.5 * indexSpread;
    return paysMoreThanIndex
      ? [
          doubt(
            'too-wide-for-index',
            `${here} is too wide for an index at ${bpText(indexSpread)}. Check the units of both.`,
          ),
        ]
      : [];
  });
  return [...ofIndex, ...ofTranches];
}
