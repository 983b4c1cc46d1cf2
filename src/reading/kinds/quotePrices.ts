// Loose entries -> tranche quotes: styles, units and coupons.
import type { IndexFamily } from '../../market/indices/families.ts';
import { usualCoupon } from '../../market/indices/trancheCoupons.ts';
import { checkQuote, type Strikes, trancheLabel, type TrancheQuote } from '../../market/quotes.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { bpText, tidy } from '../../market/units.ts';
import { InputError } from '../../math/errors.ts';
import { type Figure, toDecimal } from '../cells/numbers.ts';
import type { Sheet } from '../sheet.ts';
import { type Converter, settleUnit, TRANCHE_SPREADS, UPFRONTS } from '../units.ts';
import type { QuoteEntry } from './quoteRows.ts';
import { countUpfronts } from './quoteStyles.ts';

export interface TrancheEntry extends QuoteEntry {
  strikes: Strikes;
}

export interface EntrySet {
  date: string;
  index: string;
  family?: IndexFamily;
  indexSpread?: number;
  inPrices: boolean;
  /** In order of seniority. */
  entries: TrancheEntry[];
}

const STANDARD_COUPONS = [0, 0.0025, 0.01, 0.03, 0.05];

export const priceOf = (entry: QuoteEntry): Figure | undefined => entry.quote ?? entry.bid ?? entry.offer;

const hasUpfrontCell = ({ upfront }: QuoteEntry): boolean => upfront !== undefined && upfront.value !== 0;

/** Whether the entry is quoted as an upfront, as far as its labels and columns tell. */
function labelledAsUpfront(entry: QuoteEntry, isAllPercent: boolean): boolean | undefined {
  if (hasUpfrontCell(entry)) return true;
  const price = priceOf(entry);
  if (!price) return false;
  if (entry.statedStyle) return entry.statedStyle === 'upfront';
  if (price.value < 0) return true;
  if (entry.upfront) return false;
  if (price.unit === 'bp' && !price.isUnitFromHeader) return false;
  return price.unit === 'percent' && !price.isUnitFromHeader && !isAllPercent ? true : undefined;
}

function upfrontFlags(sheet: Sheet, set: EntrySet): boolean[] {
  const { entries, indexSpread } = set;
  const prices = entries.flatMap((entry) => priceOf(entry) ?? []);
  const isAllPercent = prices.length === entries.length && prices.every(({ unit }) => unit === 'percent');
  const labelled = entries.map((entry) => labelledAsUpfront(entry, isAllPercent));
  if (!labelled.includes(undefined)) return labelled.map(Boolean);

  const isDecimal = prices.every(({ value, unit }) => !unit && Math.abs(value) < 1);
  const count =
    sheet.options.upfronts ??
    countUpfronts(
      entries.map((entry, i) => {
        const { value, unit } = priceOf(entry) ??
          (labelled[i] ? entry.upfront : (entry.spread ?? entry.coupon)) ?? { value: 0 };
        return {
          strikes: entry.strikes,
          asSpread: toDecimal(value, unit ?? (isDecimal ? 'decimal' : 'bp')),
          asUpfront: toDecimal(value, isDecimal ? 'decimal' : 'percent'),
          coupon: sheet.options.coupon ?? usualCoupon(entry.strikes, set).coupon,
          isUpfront: labelled[i],
        };
      }),
      indexSpread,
    );
  const flags = labelled.map((isUpfront, i) => isUpfront ?? i < count);
  if (sheet.options.upfronts === undefined) {
    const upfronts = entries
      .filter((_, i) => flags[i] && labelled[i] === undefined)
      .map(({ strikes }) => trancheLabel(strikes));
    const split = upfronts.length > 0 ? `upfronts for ${upfronts.join(' and ')}, and spreads for the rest` : 'spreads';
    sheet.remark(
      doubt(
        'guessed-quote-style',
        `Some quotes do not say whether they are upfronts or spreads. By their size, those are read as ${split}.`,
      ),
    );
  }
  return flags;
}

/** A header's "bp" speaks for the column's spreads, not for an upfront that stands among them. */
const asUpfront = (figure?: Figure): Figure | undefined =>
  figure?.isUnitFromHeader && figure.unit === 'bp' ? { value: figure.value } : figure;

function couponOf(sheet: Sheet, set: EntrySet, entry: TrancheEntry, stated: number | undefined): number {
  const coupon = stated ?? sheet.options.coupon;
  if (coupon !== undefined) return coupon;
  const usual = usualCoupon(entry.strikes, set);
  if (set.inPrices && usual.coupon === set.family?.coupon) {
    sheet.remark(
      assumption(
        'index-coupon-used',
        `The prices state no coupon, and are taken over the index's ${bpText(usual.coupon, 0)}.`,
      ),
    );
    return usual.coupon;
  }
  const text = `The ${trancheLabel(entry.strikes)} upfront states no coupon, and is taken over ${bpText(usual.coupon, 0)}`;
  sheet.remark(
    usual.isFirm
      ? assumption('conventional-coupon', `${text}, the convention before 2009.`)
      : doubt('guessed-coupon', `${text}. That is an assumption: supply the coupon if it is another.`),
  );
  return usual.coupon;
}

function quoteOf(
  sheet: Sheet,
  set: EntrySet,
  entry: TrancheEntry,
  isUpfront: boolean,
  convert: Record<'spread' | 'upfront', Converter>,
): TrancheQuote {
  const { strikes } = entry;
  const running = (figure?: Figure) => figure && convert.spread(figure);
  const level = (figure?: Figure) =>
    figure && (isUpfront ? convert.upfront(asUpfront(figure) ?? figure) : convert.spread(figure));
  const [bid, offer] = [level(entry.bid), level(entry.offer)];
  const sides = bid !== undefined && offer !== undefined ? { bid, offer } : undefined;
  const delta = entry.delta ? { delta: entry.delta.value } : {};
  const own = isUpfront ? (hasUpfrontCell(entry) ? entry.upfront : undefined) : entry.spread;
  const mid =
    (own ? convert[isUpfront ? 'upfront' : 'spread'](own) : level(entry.quote)) ??
    (sides && tidy((sides.bid + sides.offer) / 2));
  const lone = bid ?? offer;
  if (!sides && lone !== undefined) {
    sheet.remark(
      doubt(
        'one-sided-quote',
        `${trancheLabel(strikes)} has only ${bid === undefined ? 'an offer' : 'a bid'}, which ${mid === undefined ? 'is taken as its quote' : 'is not used'}.`,
      ),
    );
  }
  const price = mid ?? lone ?? running(entry.coupon);
  if (price === undefined)
    throw new InputError(`${sheet.place(entry.row)}: ${trancheLabel(strikes)} has no spread, and no upfront but zero.`);
  const coupon = entry.coupon && (mid ?? lone) !== undefined ? { coupon: convert.spread(entry.coupon) } : {};
  if (!isUpfront) return { ...strikes, upfront: 0, spread: price, ...coupon, ...sides, ...delta };

  const spread = running(entry.spread);
  if (entry.isWide && spread !== undefined && !STANDARD_COUPONS.includes(spread)) {
    const stated = running(entry.coupon) ?? sheet.options.coupon;
    const both = `Where ${trancheLabel(strikes)} is given both as a spread and as an upfront`;
    sheet.remark(
      stated === undefined
        ? assumption('spread-over-upfront', `${both}, the spread is used, since it needs no coupon.`)
        : assumption('upfront-over-spread', `${both}, the upfront is used, over ${bpText(stated, 0)}.`),
    );
    return stated === undefined
      ? { ...strikes, upfront: 0, spread, ...delta }
      : { ...strikes, upfront: price, spread: stated, ...sides, ...delta };
  }
  return {
    ...strikes,
    upfront: price,
    spread: couponOf(sheet, set, entry, running(entry.coupon) ?? spread),
    ...sides,
    ...delta,
  };
}

/** Each set's quotes. Units are settled over the whole file, and styles set by set. */
export function quotesOf(sheet: Sheet, sets: EntrySet[]): TrancheQuote[][] {
  const flags = sets.map((set) => upfrontFlags(sheet, set));
  const figures = { spread: [] as (Figure | undefined)[], upfront: [] as (Figure | undefined)[] };
  sets.forEach(({ entries }, set) =>
    entries.forEach(({ upfront, spread, coupon, quote, bid, offer }, i) => {
      figures.spread.push(spread, coupon);
      figures.upfront.push(upfront);
      if (flags[set][i]) figures.upfront.push(...[quote, bid, offer].map(asUpfront));
      else figures.spread.push(quote, bid, offer);
    }),
  );
  const convert = {
    spread: settleUnit(
      sheet,
      TRANCHE_SPREADS,
      figures.spread,
      sheet.headers.some((header) => header === 'spread' || header === 'coupon'),
    ),
    upfront: settleUnit(sheet, UPFRONTS, figures.upfront, sheet.headers.includes('upfront')),
  };
  return sets.map((set, at) =>
    set.entries.map((entry, i) => {
      const quote = quoteOf(sheet, set, entry, flags[at][i], convert);
      if (sheet.needs.length === 0) sheet.atRow(entry.row, () => checkQuote(quote));
      return quote;
    }),
  );
}
