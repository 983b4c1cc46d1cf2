// From base correlations to the tranches' prices, on the day's pool, curve and recovery. All else then works as from any quotes.
import { recoveryText } from '../market/assumptions.ts';
import { hasCorrelationQuotes } from '../market/correlationQuotes.ts';
import type { DayMarket } from '../market/days/marketOn.ts';
import { usualCoupon } from '../market/indices/trancheCoupons.ts';
import { identify } from '../market/indices/names.ts';
import { parSpread, upfrontOver } from '../market/legs.ts';
import { buildMarket, type PoolAssumptions, specOfIndex } from '../market/market.ts';
import { bySeniority, checkQuoteSet, type QuoteSet, trancheLabel, type TrancheQuote } from '../market/quotes.ts';
import { assumption, type Remark, unsafe } from '../market/remarks.ts';
import { toPercent } from '../market/units.ts';
import { demand, orWhyNot } from '../math/errors.ts';
import { Memo, memoised, once } from '../math/memo.ts';
import { baseCorrelations } from './base.ts';
import { correlationModel } from './model.ts';
import { legsBetween, NO_LEGS } from './skewModel.ts';
import type { TrancheLegs } from '../loss/engine.ts';

interface Priced {
  tranches: TrancheQuote[];
  remarks: Remark[];
}

/** An upfront of exactly zero would say that the tranche is quoted as a spread. */
const LEAST_UPFRONT = 1e-15;

/** As the market would quote it: over its coupon, or before fixed coupons as a spread. */
function quoteAt(quote: TrancheQuote, legs: TrancheLegs, set: QuoteSet, { indices }: PoolAssumptions): TrancheQuote {
  const usual = usualCoupon(quote, { ...set, family: identify(set, indices).family });
  const isRunning = quote.coupon === undefined && usual.isRunning;
  if (isRunning && parSpread(legs) > 0) return { ...quote, upfront: 0, spread: parSpread(legs) };
  // A spread cannot be negative, so protection that is worth less than nothing is all upfront.
  const coupon = isRunning ? 0 : (quote.coupon ?? usual.coupon);
  return { ...quote, upfront: upfrontOver(coupon, legs) || LEAST_UPFRONT, spread: coupon };
}

/** The set's tranches, with a price for each that is quoted by its base correlation. */
export function pricesOf(set: QuoteSet, options: PoolAssumptions): Priced {
  checkQuoteSet(set);
  const market = buildMarket(specOfIndex(set, options));
  const model = correlationModel(market);
  const recovery = recoveryText({ ...options, recovery: options.recovery ?? market.recovery });
  const remarks = [
    assumption(
      'prices-from-correlations',
      `The tranches' prices come from their base correlations, under ${recovery}. Choose the recovery model that their source uses.`,
    ),
  ];
  const baseAt = memoised((strike: number) =>
    memoised((correlation: number) => model.baseLegs(correlation, [strike])[0]),
  );
  const done = new Map<TrancheQuote, TrancheQuote>();
  const correlationAt = (strike: number): number | null | undefined => {
    const below = [...done.values()].filter((quote) => model.engine.isOutstanding(quote));
    const at = below.findIndex(({ detach }) => detach === strike);
    return at < 0 ? undefined : (below[at].baseCorrelation ?? baseCorrelations(model, below)[at].base);
  };
  const legsOf = ({ attach, detach }: TrancheQuote, correlation: number) => {
    if (model.currentStrike(attach) === 0) return legsBetween(NO_LEGS, baseAt(detach)(correlation));
    const lower = correlationAt(attach);
    demand(
      typeof lower === 'number',
      `${trancheLabel({ attach, detach })} needs a base correlation at ${toPercent(attach)}% too, and there is none.`,
    );
    return legsBetween(baseAt(attach)(lower), baseAt(detach)(detach === 1 ? lower : correlation));
  };
  for (const quote of set.tranches.toSorted(bySeniority)) {
    const { baseCorrelation } = quote;
    if (baseCorrelation === undefined) done.set(quote, quote);
    // A tranche that past defaults have used up has lost all, and no model reads its quote.
    else if (!model.engine.isOutstanding(quote)) done.set(quote, { ...quote, upfront: 1 });
    else {
      const legs = legsOf(quote, baseCorrelation);
      if (legs.protection < -1e-9)
        remarks.push(
          unsafe(
            'negative-protection',
            `The base correlations give ${trancheLabel(quote)} protection that is worth less than nothing. Check them, and their recovery model.`,
          ),
        );
      done.set(quote, quoteAt(quote, legs, set, options));
    }
  }
  const tranches = set.tranches.map((quote) => done.get(quote) ?? quote);
  checkQuoteSet({ ...set, tranches });
  return { tranches, remarks };
}

/** Every screen asks for the same day's market many times. A pin may ask under other settings. */
const pricedBefore = memoised<TrancheQuote[], Memo<Priced | string>>(() => new Memo(4), new WeakMap());

const unpricedMarkets = new WeakMap<DayMarket, DayMarket>();

/**
 * The same for a day's market. Where there can be no prices it says why, and any model then refuses the set. A day takes
 * some milliseconds, so it is priced only when its quotes or its remarks are first read.
 */
export function pricedMarket(market: DayMarket): DayMarket {
  const { set, options, remarks } = market;
  if (!hasCorrelationQuotes(set)) return market;
  const priced = once(() => {
    const key = JSON.stringify([set, options]);
    const found = pricedBefore(set.tranches).get(key, () => orWhyNot(() => pricesOf(set, options)));
    return typeof found === 'string'
      ? { set, remarks: [...remarks, unsafe('no-prices', `The base correlations give no prices. ${found}`)] }
      : { set: { ...set, tranches: found.tranches }, remarks: [...remarks, ...found.remarks] };
  });
  const lazy = {
    ...market,
    get set() {
      return priced().set;
    },
    get remarks() {
      return priced().remarks;
    },
  };
  unpricedMarkets.set(lazy, market);
  return lazy;
}

/** For work over many dates, which needs no prices or finds them in its own tasks. */
export const beforePricing = (market: DayMarket): DayMarket => unpricedMarkets.get(market) ?? market;
