// A file may give a tranche as a spread on one date and as an upfront on the next. A history follows it in one style.
import { isUnpriced } from '../market/correlationQuotes.ts';
import { upfrontOver } from '../market/legs.ts';
import {
  bySeniority,
  levelOf,
  type QuoteSet,
  type Strikes,
  styleOf,
  trancheLabel,
  type TrancheQuote,
} from '../market/quotes.ts';
import { assumption, type Remark } from '../market/remarks.ts';
import { toBp } from '../market/units.ts';
import { groupBy } from '../math/arrays.ts';
import { baseCorrelations } from '../tranches/base.ts';
import { type CorrelationModel, outstandingQuotes } from '../tranches/model.ts';
import { legsOffSkew } from '../tranches/skewCurve.ts';

export interface TrancheStyle extends Strikes {
  /** The running coupon under an upfront. A spread has none. */
  coupon?: number;
}

export const couponOf = (quote: TrancheQuote): number | undefined =>
  styleOf(quote) === 'upfront' ? quote.spread : undefined;

export const styleText = (coupon?: number): string =>
  coupon === undefined ? 'spread' : `upfront + ${toBp(coupon)} bp`;

/** How each tranche is most often quoted. `sets` are in date order, and the latest style breaks a tie. */
export function usualStyles(sets: QuoteSet[]): TrancheStyle[] {
  const newestFirst = sets.toReversed().flatMap(({ tranches }) => tranches.filter((quote) => !isUnpriced(quote)));
  return [...groupBy(newestFirst, trancheLabel).values()].map((quotes) => {
    const [[usual]] = [...groupBy(quotes, couponOf).values()].sort((a, b) => b.length - a.length);
    return { attach: usual.attach, detach: usual.detach, coupon: couponOf(usual) };
  });
}

/** The styles that the set departs from. */
export const stylesMissed = ({ tranches }: QuoteSet, styles: TrancheStyle[]): TrancheStyle[] =>
  styles.filter((style) =>
    tranches.some((quote) => bySeniority(quote, style) === 0 && !isUnpriced(quote) && couponOf(quote) !== style.coupon),
  );

/** The same price, bid and offer over another coupon, or with none as a spread. */
export function restatedQuote(quote: TrancheQuote, coupon: number | undefined, annuity: number): TrancheQuote {
  const convert = (level: number) => {
    const protection = styleOf(quote) === 'upfront' ? level + quote.spread * annuity : level * annuity;
    return coupon === undefined ? protection / annuity : upfrontOver(coupon, { protection, annuity });
  };
  const level = convert(levelOf(quote));
  return {
    ...quote,
    upfront: coupon === undefined ? 0 : level,
    spread: coupon ?? level,
    ...(quote.bid !== undefined && { bid: convert(quote.bid) }),
    ...(quote.offer !== undefined && { offer: convert(quote.offer) }),
  };
}

/**
 * The set's tranches in these styles, each converted at the annuity of its own base correlations, which it therefore
 * keeps. One that lacks them stays as it was quoted.
 */
export function inStyles(model: CorrelationModel, set: QuoteSet, styles: TrancheStyle[]): TrancheQuote[] {
  const missed = stylesMissed(set, styles);
  if (missed.length === 0) return set.tranches;
  const quotes = outstandingQuotes(model, set);
  const bases = new Map(baseCorrelations(model, quotes).map(({ base }, at) => [quotes[at].detach, base]));
  // A strike at either end of the pool needs no correlation.
  const correlationAt = (strike: number) =>
    [0, 1].includes(model.engine.currentStrike(strike)) ? 0 : bases.get(strike);
  return set.tranches.map((quote) => {
    const style = missed.find((own) => bySeniority(own, quote) === 0);
    const isSolved = [quote.attach, quote.detach].every((strike) => typeof correlationAt(strike) === 'number');
    if (!style || !isSolved || !bases.has(quote.detach)) return quote;
    const [{ annuity }] = legsOffSkew(model, (strike) => correlationAt(strike) ?? 0, [quote]);
    return restatedQuote(quote, style.coupon, annuity);
  });
}

/** Tells of those of `shown` that are not the quotes as `given`. */
export const restatedRemarks = (given: TrancheQuote[], shown: TrancheQuote[]): Remark[] =>
  shown.flatMap((quote, at) =>
    couponOf(quote) === couponOf(given[at])
      ? []
      : assumption(
          'restated-quotes',
          `${trancheLabel(quote)} is converted from ${styleText(couponOf(given[at]))} to its usual style, ${styleText(couponOf(quote))}.`,
          { name: trancheLabel(quote) },
        ),
  );
