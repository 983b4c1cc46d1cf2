// A quoted tranche is worth its quote under any model. What the model misses stays as a basis, shared among its parts.
import { bySeniority, type Strikes, type TrancheQuote } from '../market/quotes.ts';
import { sum } from '../math/arrays.ts';
import type { PoolModel } from '../models/model.ts';

/** Quotes that do not overlap, the thinnest first where they do. */
export function ladderOf(quotes: TrancheQuote[]): TrancheQuote[] {
  const ladder: TrancheQuote[] = [];
  for (const quote of quotes.toSorted(bySeniority))
    if (quote.attach >= (ladder.at(-1)?.detach ?? 0)) ladder.push(quote);
  return ladder;
}

/** The ladder without a senior to 100%. That is the index less the others, so it adds nothing to a hedge that has the index. */
export const juniorsOf = (quotes: TrancheQuote[]): TrancheQuote[] =>
  ladderOf(quotes).filter(({ detach }) => detach < 1);

/** So much of a quoted tranche's original notional, for each unit of a contract's. */
export interface QuoteShare {
  quote: TrancheQuote;
  amount: number;
}

/** The quoted tranches that a contract's strikes lie in, and how much of each one's basis it carries. */
export function quoteShares(quotes: TrancheQuote[], strikes: Strikes, model: PoolModel): QuoteShare[] {
  const exact = quotes.find((quote) => bySeniority(quote, strikes) === 0);
  if (exact) return [{ quote: exact, amount: 1 }];
  const measure = model.basisShare ?? ((strike: number) => model.engine.currentStrike(strike));
  return ladderOf(quotes).flatMap((quote) => {
    const from = Math.max(quote.attach, strikes.attach);
    const to = Math.min(quote.detach, strikes.detach);
    if (to <= from) return [];
    const share = (measure(to) - measure(from)) / (measure(quote.detach) - measure(quote.attach));
    return share > 0
      ? { quote, amount: (share * (quote.detach - quote.attach)) / (strikes.detach - strikes.attach) }
      : [];
  });
}

export const basisOver = (shares: QuoteShare[], missOf: (quote: TrancheQuote) => number): number =>
  sum(shares.map(({ quote, amount }) => amount * missOf(quote)));
