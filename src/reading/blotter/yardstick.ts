// Where the quotes of a trade's date put it. This is to tell a level's meaning by, and is no valuation: each quote becomes
// the spread of a flat hazard, and a tranche that is not quoted lies between its neighbours.
import { couponPeriods } from '../../market/coupons.ts';
import { actual360, dayOf } from '../../market/dates.ts';
import { type IndexFamily, STANDARD_COUPONS_BEGIN } from '../../market/indices/families.ts';
import { hasLevel, indexLevelText } from '../../market/indices/level.ts';
import { identify } from '../../market/indices/names.ts';
import { maturityOf, termsOf } from '../../market/indices/terms.ts';
import { levelOf, levelText, type QuoteSet, styleOf, tradedCoupon, trancheLabel } from '../../market/quotes.ts';
import { isOnIndexPool, isWholePool, type Trade } from '../../market/trade.ts';
import { clamp, extent, groupBy, preferring } from '../../math/arrays.ts';
import { memoised } from '../../math/memo.ts';
import { rootBetween } from '../../math/roots.ts';

export type Entry = Pick<Trade, 'coupon' | 'upfront' | 'spread'>;

export interface Yardstick {
  /** An entry as an upfront. */
  upfrontOf(entry: Entry): number;
  /** How far an entry is from the market, as an upfront, and whether that is too far to believe. */
  missOf(entry: Entry): { miss: number; isFar: boolean };
  /** The quotes that it rests on, in words. Without them it knows only what is possible. */
  quoted?: string;
  /** How this very contract is quoted. */
  style?: 'upfront' | 'price' | 'spread';
  /** Failing that, how such contracts are by custom. */
  custom?: Yardstick['style'];
  /** The coupon of its quote, or else the index's standard one. */
  coupon?: number;
  /** The share of the original notional that defaults have left. */
  outstanding: number;
  /** The year fraction of the coupon that the buyer is paid back at settlement. */
  accrued: number;
}

type Span = [low: number, high: number];

/** A point either way moves an upfront by a fortieth of itself, which is far inside the slack. */
const RATE = 0.03;
const WIDEST = 20;
/** On the day of a quote an entry may miss it by a fifth of the protection's value, within these upfronts. */
const SLACK = { share: 0.2, least: 0.004, most: 0.04 };
/** Quotes from further away say nothing of a trade. */
const MOST_DAYS = 370;

function upfrontAt(spread: number, coupon: number, years: number, severity: number): number {
  const decay = spread / severity + RATE;
  return ((spread - coupon) * (1 - Math.exp(-decay * years))) / decay;
}

function spreadAt(upfront: number, coupon: number, years: number, severity: number): number {
  const gap = (spread: number) => upfrontAt(spread, coupon, years, severity) - upfront;
  const [left, right] = [0, WIDEST].map((x) => ({ x, y: gap(x) }));
  return left.y >= 0 ? 0 : right.y <= 0 ? WIDEST : rootBetween(gap, left, right, 1e-9).x;
}

/** The spreads that such contracts have ever traded at, with room to spare. */
function possibleSpreads(trade: Trade, family?: IndexFamily): Span {
  const isHighYield = (family?.coupon ?? 0) > 0.01;
  if (!family || !isOnIndexPool(trade)) return [0, WIDEST];
  if (isWholePool(trade)) return isHighYield ? [0.01, 0.25] : [0.001, 0.07];
  if (trade.attach === 0) return [trade.detach <= 0.15 ? 0.015 : 0, WIDEST];
  return [
    trade.attach < 0.1 && trade.date >= STANDARD_COUPONS_BEGIN ? 0.002 : 0,
    isHighYield ? WIDEST : trade.attach >= 0.12 ? 0.1 : 0.6,
  ];
}

function quotedSpreads(trade: Trade, set: QuoteSet, indices?: IndexFamily[]) {
  const terms = termsOf(set, { indices });
  const years = actual360(dayOf(set.date), dayOf(maturityOf(set, indices)));
  if (isWholePool(trade)) {
    if (!hasLevel(set)) return undefined;
    const spread = set.indexSpread ?? spreadAt(set.indexUpfront ?? 0, terms.coupon ?? 0, years, 1 - terms.recovery);
    return {
      span: [spread, spread] as Span,
      style: terms.quotedAs,
      text: `the index is quoted at ${indexLevelText(set)}`,
    };
  }
  const quotes = set.tranches.map((quote) => ({
    quote,
    spread: quote.upfront === 0 ? quote.spread : spreadAt(quote.upfront, quote.spread, years, 1),
    text: `${trancheLabel(quote)} is quoted at ${levelText(styleOf(quote), levelOf(quote))}`,
  }));
  const same = quotes.find(({ quote }) => trancheLabel(quote) === trancheLabel(trade));
  if (same) {
    const style = set.indexUpfront === undefined ? styleOf(same.quote) : 'price';
    const coupon =
      styleOf(same.quote) === 'upfront' || terms.coupon ? tradedCoupon(same.quote, terms.coupon) : undefined;
    return { span: [same.spread, same.spread] as Span, style, coupon, text: same.text } as const;
  }
  const junior = quotes.findLast(({ quote }) => quote.attach <= trade.attach && quote.detach <= trade.detach);
  const senior = quotes.find(({ quote }) => quote.attach >= trade.attach && quote.detach >= trade.detach);
  const text = [junior, senior].flatMap((own) => own?.text ?? []).join(' and ');
  return text ? { span: [senior?.spread ?? 0, junior?.spread ?? WIDEST] as Span, text } : undefined;
}

function outstandingOn(trade: Trade, set: QuoteSet | undefined, indices?: IndexFamily[]): number {
  if (!set || !isOnIndexPool(trade)) return 1;
  const { factor, cumulativeLoss } = termsOf(set, { indices });
  const left = Math.min(trade.detach, cumulativeLoss + factor) - Math.max(trade.attach, cumulativeLoss);
  return left > 0 ? left / (trade.detach - trade.attach) : 1;
}

/** Gives each trade's yardstick, from the quotes of its index that are nearest in date and then in maturity. */
export function yardsticksOn(quotes: QuoteSet[] = [], indices?: IndexFamily[]): (trade: Trade) => Yardstick {
  const byIndex = groupBy(quotes, (set) => identify(set, indices).key);
  const dayAt = memoised(dayOf);
  const nearest = (sets: QuoteSet[], distance: (set: QuoteSet) => number) => {
    const { low } = extent(sets.map(distance));
    return sets.filter((set) => distance(set) === low);
  };

  return (trade) => {
    const { key, series, family } = identify(trade, indices);
    const today = dayOf(trade.date);
    const daysTo = (set: QuoteSet) => Math.abs(dayAt(set.date) - today);
    const isOwnSeries = (set: QuoteSet) =>
      (identify(set, indices).series ?? series) === (series ?? identify(set, indices).series);
    const recent = isOnIndexPool(trade) ? (byIndex.get(key) ?? []).filter((set) => daysTo(set) <= MOST_DAYS) : [];
    const then = nearest(preferring(recent, isOwnSeries), daysTo);
    const tenor = trade.tenor ?? '5Y';
    const maturity = dayOf(
      trade.maturity ??
        maturityOf(then.find((own) => own.tenor === tenor && isOwnSeries(own)) ?? { ...trade, tenor }, indices),
    );
    const yearsOff = (own: QuoteSet) => Math.abs(dayOf(maturityOf(own, indices)) - maturity) / 365;
    const set = nearest(then, yearsOff).at(0);
    const market = set && quotedSpreads(trade, set, indices);

    const terms = termsOf({ ...trade, tenor }, { indices });
    const years = Math.max(actual360(today, maturity), 0.01);
    const severity = isWholePool(trade) ? 1 - terms.recovery : 1;
    const upfrontOver = (spread: number, coupon: number) => upfrontAt(spread, coupon, years, severity);
    // Spreads wander with the square root of time, and curves are steep, the more so for a senior tranche.
    const room =
      set && market
        ? Math.exp(
            (isWholePool(trade) ? 0.5 : 1) *
              (0.1 * Math.sqrt(daysTo(set)) + 0.6 * yearsOff(set) + (isOwnSeries(set) ? 0 : 0.5)),
          )
        : 1;
    const [low, high] = market?.span ?? possibleSpreads(trade, family);
    const upfrontOf = ({ coupon, upfront, spread = 0 }: Entry) =>
      upfront ?? upfrontOver(spread, coupon ?? terms.coupon ?? spread);

    return {
      upfrontOf,
      missOf(entry) {
        const coupon = entry.coupon ?? terms.coupon ?? entry.spread ?? 0;
        const upfront = upfrontOf(entry);
        const outside = (from: number, to: number) =>
          Math.max(upfrontOver(from, coupon) - upfront, upfront - upfrontOver(to, coupon), 0);
        const slack = clamp(SLACK.share * upfrontOver(market ? high : low, 0), SLACK.least, SLACK.most);
        const isPossible = Math.abs(upfront) <= 1 && (entry.spread ?? 0) >= 0;
        // Away from the day of a quote, a small miss is no evidence for one reading over another.
        return {
          miss: outside(low / Math.sqrt(room), high * Math.sqrt(room)),
          isFar: !isPossible || outside(low / room, high * room) > slack,
        };
      },
      quoted: market && `${market.text} on ${set.date}`,
      custom: !isOnIndexPool(trade)
        ? undefined
        : isWholePool(trade)
          ? terms.quotedAs
          : trade.attach === 0 && terms.quotedAs === 'spread'
            ? 'upfront'
            : undefined,
      style: market && 'style' in market ? market.style : undefined,
      coupon: (market && 'coupon' in market ? market.coupon : undefined) ?? set?.indexCoupon ?? terms.coupon,
      outstanding: outstandingOn(trade, set && isOwnSeries(set) ? set : undefined, indices),
      accrued: maturity > today + 1 ? actual360(couponPeriods(today, maturity, 'none')[0].start, today + 1) : 0,
    };
  };
}
