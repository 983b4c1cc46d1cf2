// What changed between two dates of one index and tenor, and how much of it the index explains.
import type { SetInMarket } from '../market/days/marketOn.ts';
import { levelAs } from '../market/indices/level.ts';
import { levelBasisOf, marketOfQuotes, setAtSpread } from '../market/market.ts';
import { nameCount, poolSpread } from '../market/pool.ts';
import {
  bySeniority,
  levelOf,
  modelLevel,
  styleOf,
  trancheLabel,
  type QuoteStyle,
  type Strikes,
} from '../market/quotes.ts';
import { assumption, isRemark, type Remark } from '../market/remarks.ts';
import { fixed, toPrice } from '../market/units.ts';
import { baseCorrelations } from '../tranches/base.ts';
import { priceCurves } from '../tranches/compound.ts';
import { correlationModel, outstandingQuotes } from '../tranches/model.ts';
import type { SkewOptions } from '../tranches/skew.ts';
import { legsOffSkew } from '../tranches/skewCurve.ts';
import { couponOf, restatedQuote } from './usualStyles.ts';

interface Change {
  before: number | null;
  after: number | null;
}

/** Levels and moves are in the later quote's style. */
export interface TrancheMove extends Strikes {
  style: QuoteStyle;
  quote: Change;
  base: Change;
  /** The parts add up to the quote's move. Null without a base correlation on the earlier date. */
  parts: {
    /** The index's level moves, with the earlier base correlations held. */
    index: number;
    /** The date, rates, the pool and defaults move. */
    market: number;
    /** What is left: correlation, or for a tranche to 100% its basis to the others. */
    rest: number;
  } | null;
}

export interface DayMove {
  from: string;
  to: string;
  /** As quoted spreads, and as prices where the index is quoted so. */
  indexSpread: Change;
  indexPrice?: Change;
  tranches: TrancheMove[];
  remarks: Remark[];
}

function solved({ set, options }: SetInMarket<SkewOptions>) {
  const market = marketOfQuotes(set, options);
  const model = correlationModel(market);
  const quotes = outstandingQuotes(model, set);
  const par = baseCorrelations(model, quotes);
  const shown =
    options.method === 'loss' ? baseCorrelations(model, quotes, { curves: priceCurves(model, quotes) }) : par;
  const spread = market.levels.at(0)?.indexSpread ?? poolSpread(market.pool, market.contract);
  return { market, model, quotes, par, shown, spread };
}

export function dayMove({ before, after }: Record<'before' | 'after', SetInMarket<SkewOptions>>): DayMove {
  const [then, now] = [before, after].map(solved);
  const unmoved = correlationModel(marketOfQuotes(setAtSpread(after.set, now.market, then.spread), after.options));
  const held = new Map(then.quotes.map(({ detach }, i) => [detach, then.par[i].base]));

  const restatedTranches: string[] = [];
  const tranches = now.quotes.map((quote, i): TrancheMove => {
    const { attach, detach } = quote;
    const at = then.quotes.findIndex((other) => bySeniority(other, quote) === 0);
    const earlier = at < 0 ? undefined : then.quotes[at];
    // A strike at either end of the pool needs no correlation.
    const correlationAt = (strike: number) =>
      [0, 1].includes(then.model.engine.currentStrike(strike)) ? 0 : held.get(strike);
    const isPriced = earlier && [attach, detach].every((strike) => typeof correlationAt(strike) === 'number');
    const legs = isPriced
      ? [then.model, unmoved, now.model].map(
          (model) => legsOffSkew(model, (strike) => correlationAt(strike) ?? 0, [quote])[0],
        )
      : undefined;
    const isAlike = earlier && couponOf(earlier) === couponOf(quote);
    const restated = legs && earlier && restatedQuote(earlier, couponOf(quote), legs[0].annuity)[styleOf(quote)];
    const level = isAlike ? levelOf(earlier) : (restated ?? null);
    if (!isAlike && level !== null) restatedTranches.push(trancheLabel(quote));
    const [start, middle, end] = legs?.map((own) => modelLevel(quote, own)) ?? [];
    return {
      attach,
      detach,
      style: styleOf(quote),
      quote: { before: level, after: levelOf(quote) },
      base: {
        before: then.shown[then.quotes.findIndex((other) => other.detach === detach)]?.base ?? null,
        after: now.shown[i].base,
      },
      parts:
        legs && level !== null
          ? { index: end - middle, market: middle - start, rest: levelOf(quote) - level - (end - start) }
          : null,
    };
  });

  const [priceThen, priceNow] = [then, now].map(
    ({ market, spread }) => levelAs(now.market.terms?.quotedAs ?? 'spread', spread, levelBasisOf(market)).indexUpfront,
  );
  const [termsThen, termsNow] = [then, now].map(({ market }) => market.terms);
  const [namesThen, namesNow] = [then, now].map(({ market }) => nameCount(market.pool));
  return {
    from: before.set.date,
    to: after.set.date,
    indexSpread: { before: then.spread, after: now.spread },
    indexPrice:
      priceThen === undefined || priceNow === undefined
        ? undefined
        : { before: toPrice(priceThen), after: toPrice(priceNow) },
    tranches,
    remarks: [
      restatedTranches.length > 0 &&
        assumption(
          'restated-quotes',
          `On ${before.set.date}, ${restatedTranches.join(' and ')} had another style of quote or coupon, so “Before” is converted and was not itself quoted.`,
          { date: before.set.date },
        ),
      namesThen !== namesNow &&
        termsThen?.factor === termsNow?.factor &&
        assumption(
          'pool-changed',
          `The pool went from ${namesThen} to ${namesNow} names, which counts under “Time and other” and moves base correlation too.`,
        ),
      termsThen?.maturity !== termsNow?.maturity &&
        assumption(
          'maturity-changed',
          `The maturity went from ${termsThen?.maturity} to ${termsNow?.maturity} between the two dates.`,
        ),
      termsThen?.factor !== termsNow?.factor &&
        assumption(
          'factor-changed',
          `The factor went from ${fixed(termsThen?.factor ?? 1, 4)} to ${fixed(termsNow?.factor ?? 1, 4)} between the two dates.`,
        ),
    ].filter(isRemark),
  };
}
