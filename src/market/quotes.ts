import { clamp } from '../math/arrays.ts';
import { demand, within } from '../math/errors.ts';
import { HIGHEST_CORRELATION } from './correlationQuotes.ts';
import { compareDates } from './dates.ts';
import { checkCoupon } from './indices/families.ts';
import { indexLabel, type IndexName } from './indices/names.ts';
import { type Legs, parSpread, upfrontOver } from './legs.ts';
import { labelled, type Remark, type RemarkSubject } from './remarks.ts';
import { tenorYears } from './tenor.ts';
import { bpText, percentText, tidy, toPercent, toPrice, withCommas } from './units.ts';

/** The index of quotes that name none. */
export const UNNAMED_INDEX = 'Index';

export interface Strikes {
  attach: number;
  detach: number;
}

export interface TrancheQuote extends Strikes {
  /** Paid by the protection buyer; 0 for a tranche quoted as a spread. */
  upfront: number;
  /** The running coupon where there is an upfront. */
  spread: number;
  /** For a tranche quoted as a spread: the coupon that it trades at. The index's unless given. */
  coupon?: number;
  /** Upfronts where the tranche is quoted as an upfront, and otherwise spreads. */
  bid?: number;
  offer?: number;
  /** The dealer's index delta. */
  delta?: number;
  /** At its detachment, in place of a price. The day's market then gives `upfront` and `spread`, which are 0 until it has. */
  baseCorrelation?: number;
}

/** One of the two. */
export interface IndexLevel {
  /** The quoted spread where the index has a standard coupon, and otherwise the par spread. */
  indexSpread?: number;
  /** Clean, over the index's coupon: 1 less its price. */
  indexUpfront?: number;
}

export interface IndexPoint extends IndexLevel {
  tenor: string;
  maturity?: string;
}

/** An index on a date, at one tenor. Its level is the reference at which the tranches are quoted. */
export interface IndexDay extends IndexName, IndexPoint {
  date: string;
  /** Each in place of the family's. */
  indexCoupon?: number;
  currency?: string;
  /** Of the original notional: what survives, and what past defaults have lost. */
  factor?: number;
  cumulativeLoss?: number;
  /** The index at its other tenors. */
  indexCurve?: IndexPoint[];
  /** Where the index has moved to since the tranches were quoted. */
  live?: IndexLevel;
}

/** The quotes of one date, index and tenor. Strikes are the original ones, and quotes are per unit outstanding. */
export interface QuoteSet extends IndexDay {
  tranches: TrancheQuote[];
}

export type Side = 'bid' | 'offer';
export type QuoteStyle = 'upfront' | 'spread';

/** An upfront whose mid is exactly zero shows itself by its negative bid. */
export const styleOf = ({ upfront, bid = 0 }: TrancheQuote): QuoteStyle =>
  upfront !== 0 || bid < 0 ? 'upfront' : 'spread';

/** The number that the market quotes. */
export const levelOf = (quote: TrancheQuote): number => quote[styleOf(quote)];

/** What a model with these legs would quote, in the same style. */
export const modelLevel = (quote: TrancheQuote, legs: Legs): number =>
  styleOf(quote) === 'upfront' ? upfrontOver(quote.spread, legs) : parSpread(legs);

/** The value to the protection buyer of trading at the quote, or at another level of it, per unit of notional. */
export const valueAtQuote = (quote: TrancheQuote, legs: Legs, level = levelOf(quote)): number =>
  styleOf(quote) === 'upfront' ? upfrontOver(quote.spread, legs) - level : upfrontOver(level, legs);

/** The size of a quote in value, at least that of 1 bp, so that misses can count in proportion. */
export const quoteSize = ({ upfront, spread }: TrancheQuote, annuity: number): number =>
  Math.max(Math.abs(upfront) + Math.abs(spread) * annuity, 1e-4 * annuity);

export const sideLevel = (quote: TrancheQuote, side?: Side): number => (side && quote[side]) ?? levelOf(quote);

export const hasBidAndOffer = ({ bid, offer }: TrancheQuote): boolean => bid !== undefined && offer !== undefined;

/** The quote with a new upfront or spread. Bid and offer follow the mid, and are dropped if the style changes. It is then quoted by its price. */
export function requote(quote: TrancheQuote, change: Partial<Pick<TrancheQuote, 'upfront' | 'spread'>>): TrancheQuote {
  const { bid, offer, ...changed } = { ...quote, ...change };
  delete changed.baseCorrelation;
  if (bid === undefined || offer === undefined || styleOf(changed) !== styleOf(quote)) return changed;
  const move = levelOf(changed) - levelOf(quote);
  const floor = styleOf(changed) === 'spread' ? 0 : -Infinity;
  return { ...changed, bid: Math.max(tidy(bid + move), floor), offer: tidy(offer + move) };
}

/** The quote at another level, as a dealer would write it: a spread to 0.01 bp, an upfront to 0.001%. It keeps its style. */
export function atLevel(quote: TrancheQuote, level: number): TrancheQuote {
  if (styleOf(quote) === 'spread') return requote(quote, { spread: Math.max(Number(level.toFixed(6)), 0) });
  return requote(quote, { upfront: clamp(Number(level.toFixed(5)), -1, 1) || 1e-5 });
}

export const levelText = (style: QuoteStyle, level: number): string =>
  style === 'upfront' ? percentText(level) : bpText(level);

export const trancheLabel = ({ attach, detach }: Strikes): string => `${toPercent(attach)}–${toPercent(detach)}%`;

export const bySeniority = (a: Strikes, b: Strikes): number => a.attach - b.attach || a.detach - b.detach;

/** A tranche that is quoted as a spread still trades at its coupon. */
export const tradedCoupon = (quote: TrancheQuote, indexCoupon?: number): number =>
  styleOf(quote) === 'upfront' ? quote.spread : (quote.coupon ?? indexCoupon ?? quote.spread);

export type SetIdentity = Pick<QuoteSet, 'date' | 'index' | 'series' | 'tenor'>;

export const identityOf = ({ date, index, series, tenor }: SetIdentity): SetIdentity => ({
  date,
  index,
  ...(series !== undefined && { series }),
  tenor,
});

/** Unique to a set, so it also serves as its key. */
export const setLabel = (set: SetIdentity): string => `${indexLabel(set)} ${set.tenor} ${set.date}`;

export const setSubject = (set: SetIdentity): RemarkSubject => ({
  index: indexLabel(set),
  tenor: set.tenor,
  date: set.date,
});

/** A remark on one quote set, told among those of others. */
export const aboutSet = (set: SetIdentity, remark: Remark): Remark => labelled(setLabel(set), remark, setSubject(set));

/** The reverse of `setLabel`, with any series left in the name. */
export function identityIn(label: string): SetIdentity {
  const words = label.split(' ');
  const [tenor, date] = words.slice(-2);
  return { index: words.slice(0, -2).join(' '), tenor, date };
}

export const byDateAndTenor = (a: SetIdentity, b: SetIdentity): number =>
  compareDates(a.date, b.date) || (a.index === b.index ? tenorYears(a.tenor) - tenorYears(b.tenor) : 0);

export function checkStrikes(strikes: Strikes): void {
  const { attach, detach } = strikes;
  demand(attach >= 0 && detach <= 1, `The tranche ${trancheLabel(strikes)} must lie between 0% and 100%.`);
  demand(attach < detach, `The tranche ${trancheLabel(strikes)} must attach below where it detaches.`);
}

export function checkQuote(quote: TrancheQuote): void {
  checkStrikes(quote);
  const { upfront, spread, bid, offer, baseCorrelation = 0 } = quote;
  const label = trancheLabel(quote);
  demand(
    baseCorrelation >= 0 && baseCorrelation <= HIGHEST_CORRELATION,
    `${label}: a base correlation lies between 0% and ${toPercent(HIGHEST_CORRELATION)}%, not ${toPercent(baseCorrelation)}%.`,
  );
  demand(Math.abs(upfront) <= 1, `${label}: an upfront of ${percentText(upfront)} is more than the notional.`);
  demand(
    Number.isFinite(spread) && (spread >= 0 || styleOf(quote) === 'upfront'),
    `${label}: a spread of ${bpText(spread)} is not possible.`,
  );
  demand((bid === undefined) === (offer === undefined), `${label}: a bid needs an offer, and an offer a bid.`);
  if (bid === undefined || offer === undefined) return;
  const [low, mid, high] = [bid, levelOf(quote), offer].map((level) => levelText(styleOf(quote), level));
  demand(bid <= offer, `${label}: the bid of ${low} is above the offer of ${high}.`);
  demand(
    bid - 1e-12 <= levelOf(quote) && levelOf(quote) <= offer + 1e-12,
    `${label}: the quote of ${mid} is outside its bid and offer, ${low} to ${high}.`,
  );
}

/** No contract is worth more than its coupons, and those of the longest come to less than its notional. */
const HIGHEST_PRICE = 200;

export function checkPrice(price: number): void {
  demand(
    price > 0 && price < HIGHEST_PRICE,
    `A price lies between 0 and ${HIGHEST_PRICE}, and ${withCommas(price)} does not.`,
  );
}

function checkLevel({ indexSpread, indexUpfront }: IndexLevel): void {
  demand((indexSpread ?? 1) > 0, 'the index spread must be above zero.');
  demand(indexSpread === undefined || indexUpfront === undefined, 'the index has both a spread and a price. Keep one.');
  if (indexUpfront !== undefined) checkPrice(toPrice(indexUpfront));
}

export function checkIndexDay(day: IndexDay): void {
  const { series = 1, version = 1, factor, cumulativeLoss = 0, indexCoupon, indexCurve = [], live = {} } = day;
  within(setLabel(day), () => {
    [day, live, ...indexCurve].forEach(checkLevel);
    if (indexCoupon !== undefined) checkCoupon(indexCoupon);
    demand(
      [series, version].every((number) => Number.isInteger(number) && number >= 1),
      'a series and a version are whole numbers from 1.',
    );
    demand(
      factor === undefined || (factor > 0 && factor <= 1),
      `a factor is the surviving share of the notional, above 0 and at most 1, not ${factor}.`,
    );
    demand(cumulativeLoss >= 0 && cumulativeLoss < 1, `a cumulative loss cannot be ${percentText(cumulativeLoss)}.`);
    demand(
      // Published factors are rounded.
      factor === undefined || cumulativeLoss <= 1 - factor + 1e-4,
      `a loss of ${percentText(cumulativeLoss)} is more than the ${percentText(1 - (factor ?? 1))} that a factor of ${factor} says has defaulted.`,
    );
  });
}

export function checkQuoteSet(set: QuoteSet): void {
  demand(set.tranches.length > 0, `${setLabel(set)} has no tranche quotes.`);
  checkIndexDay(set);
  set.tranches.forEach(checkQuote);
  const labels = set.tranches.map(trancheLabel);
  const repeated = labels.find((label, i) => labels.indexOf(label) !== i);
  demand(!repeated, `${setLabel(set)} quotes ${repeated} twice.`);
}
