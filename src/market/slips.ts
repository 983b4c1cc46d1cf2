import { bySeniority, levelOf, levelText, type QuoteSet, styleOf, trancheLabel } from './quotes.ts';
import { bpText } from './units.ts';

/** Quotes that look like typing slips or wrong units. They are flagged, never changed. */
export function slipsIn({ tranches, indexSpread }: QuoteSet): string[] {
  const sorted = tranches.toSorted(bySeniority);
  return sorted.flatMap((quote, i) => {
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
        `${here} is wider than the junior ${trancheLabel(junior)} at ${levelText(style, levelOf(junior))}. Is one of them a slip?`,
      ];
    }
    if (style === 'upfront' || indexSpread === undefined) return [];
    if (quote.attach === 0 && quote.spread < indexSpread)
      return [`${here} is tighter than the index at ${bpText(indexSpread)}. Is it an upfront?`];
    const paysMoreThanIndex = quote.attach > 0 && quote.spread * quote.detach > 1.5 * indexSpread;
    return paysMoreThanIndex
      ? [`${here} is too wide for an index at ${bpText(indexSpread)}. Check the units of both.`]
      : [];
  });
}
