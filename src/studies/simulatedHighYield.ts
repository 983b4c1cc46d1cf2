// A made-up high-yield index in prices, which loses a name along the way. Nothing in it is a real quote.
import { addBusinessDays } from '../market/calendars.ts';
import { dayOf, isoDate } from '../market/dates.ts';
import { tradedAt } from '../market/indices/level.ts';
import { upfrontOver } from '../market/legs.ts';
import { buildMarket, levelBasisOf, specOfIndex } from '../market/market.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { tidy } from '../market/units.ts';
import { tabulate } from '../math/arrays.ts';
import { Random } from '../math/random.ts';
import { correlationModel } from '../tranches/model.ts';
import { legsOffSkew } from '../tranches/skewCurve.ts';
import type { MarketSize } from './simulatedMarket.ts';

const INDEX = { index: 'Simulated CDX HY', series: 55, tenor: '5Y' };
const FIRST_DAY = dayOf('2031-01-06');
const STRIKES = [0, 0.15, 0.25, 0.35, 1];
const DEFAULT_RECOVERS = 0.18;
/** What the defaulting name adds to the index's spread on its last day. */
const DISTRESS = 0.002;

export const toTick = (upfront: number): number => Number(upfront.toFixed(5));

/** The base correlations that a day's quotes are made from. */
export const plantedBase = (strike: number, mood: number): number => 0.22 + 0.9 * strike + mood;

/** Priced on equal names at 4%. One of the 100 defaults three fifths of the way through. */
export function simulatedHighYield({ seed = 1, days = 40 }: MarketSize = {}): QuoteSet[] {
  const random = new Random(seed, 9);
  const defaultDay = Math.floor(0.6 * days);
  let [day, spread, mood] = [FIRST_DAY, 0.034, 0];
  return tabulate(Math.min(days, 1000), (i) => {
    if (i > 0) {
      day = addBusinessDays(day, 1);
      spread = 0.034 * (spread / 0.034) ** 0.98 * Math.exp(0.015 * random.normal());
      mood = 0.95 * mood + 0.003 * random.normal();
    }
    const hasDefaulted = i >= defaultDay;
    const quoted = {
      ...INDEX,
      date: isoDate(day),
      version: hasDefaulted ? 2 : 1,
      factor: hasDefaulted ? 0.99 : 1,
      cumulativeLoss: hasDefaulted ? tidy(0.01 * (1 - DEFAULT_RECOVERS)) : 0,
    };
    const level = { indexSpread: spread + (hasDefaulted ? 0 : DISTRESS * (i / defaultDay) ** 2) };
    const market = buildMarket(specOfIndex({ ...quoted, ...level }, { rates: 0.04 }));
    const { spread: coupon, upfront } = tradedAt(level.indexSpread, levelBasisOf(market));
    const tranches = STRIKES.slice(1).map((detach, at) => ({ attach: STRIKES[at], detach }));
    const legs = legsOffSkew(correlationModel(market), (strike) => plantedBase(Math.min(strike, 0.35), mood), tranches);
    return {
      ...quoted,
      indexUpfront: toTick(upfront),
      tranches: tranches.map((tranche, at) => {
        const [mid, width] = [toTick(upfrontOver(coupon, legs[at])), tranche.detach < 1 ? 0.0025 : 0.001];
        return { ...tranche, upfront: mid, spread: coupon, bid: toTick(mid - width), offer: toTick(mid + width) };
      }),
    };
  });
}
