// Which unlabelled quotes are upfronts, and over what coupon.
import type { IndexFamily } from '../../market/indices/families.ts';
import { checkPrice, type Strikes } from '../../market/quotes.ts';
import { doubt } from '../../market/remarks.ts';
import { fromPrice, toPercent } from '../../market/units.ts';
import { sum, tabulate } from '../../math/arrays.ts';
import type { Figure } from '../cells/numbers.ts';
import { Sheet } from '../sheet.ts';
import type { TrancheEntry } from './quotePrices.ts';
import type { QuoteEntry } from './quoteRows.ts';

const ROUGH_ANNUITY = 4;

const HIGHEST_USUAL_PRICE = 150;

/** Prices rise with seniority, where spreads and upfronts fall. One slip among them does not change what they are. */
export function areInPrices(sheet: Sheet, entries: QuoteEntry[], family?: IndexFamily): boolean {
  const figures = entries.flatMap((entry) =>
    entry.statedStyle ? [] : (entry.price ?? entry.quote ?? entry.bid ?? entry.offer ?? []),
  );
  if (
    sheet.options.upfronts !== undefined ||
    figures.length === 0 ||
    figures.some(({ value, unit }) => value < 0 || unit === 'bp')
  )
    return false;
  const isHeaded = entries.some(({ price }) => price);
  const rises = figures.filter(({ value }, i) => i > 0 && value > figures[i - 1].value).length;
  const usual = figures.filter(({ value }) => value > 2 && value < HIGHEST_USUAL_PRICE).length;
  const steps = figures.length - 1;
  if (family?.quotedAs === 'price') return steps === 0 ? isHeaded : rises > steps / 2 && usual > figures.length / 2;
  const hasCoupons = entries.every(({ coupon, spread }) => coupon ?? spread);
  const isLabelled = isHeaded && (hasCoupons || steps > 1);
  const risesToPar = steps > 1 && figures[steps].value > 90;
  return (isLabelled || risesToPar) && rises >= Math.max(steps - 1, Math.min(steps, 2)) && usual > figures.length / 2;
}

/** A price is 100 less the upfront, so the bid on the price is the offer on protection. */
export function withoutPrices(sheet: Sheet, entry: TrancheEntry, inPrices: boolean): TrancheEntry {
  const quote = entry.quote ?? entry.price;
  if (!inPrices || entry.statedStyle || !(quote ?? entry.bid ?? entry.offer)) return { ...entry, quote };
  const upfront = (price?: Figure): Figure | undefined => {
    if (price) sheet.atRow(entry.row, () => checkPrice(price.value));
    return price && { value: toPercent(fromPrice(price.value)), unit: 'percent' };
  };
  if (!entry.price)
    sheet.remark(
      doubt('quotes-as-prices', 'The quotes rise with seniority, so they are read as prices: 100 less the upfront.'),
    );
  return {
    ...entry,
    statedStyle: 'upfront',
    quote: upfront(entry.price ?? quote),
    bid: upfront(entry.offer),
    offer: upfront(entry.bid),
  };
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
