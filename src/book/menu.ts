import { mixLegs } from '../copulas/implied/states.ts';
import { atTiming, type Board, type BoardInstrument } from '../copulas/implied/view.ts';
import { upfrontOver, type Legs } from '../market/legs.ts';
import { levelOf, sideLevel, styleOf, tradedCoupon, type QuoteSet, type Side } from '../market/quotes.ts';
import type { Trade } from '../market/trade.ts';
import { dot, sum, tabulate, type Numbers } from '../math/arrays.ts';
import { quoteLabel } from '../tranches/joint/report.ts';

// What can be traded against a view: each quote's value by scenario, what it costs to enter, and its edge.

/** Amounts are for protection bought, per unit of original notional. */
export interface Offer {
  label: string;
  /** By scenario, entered at the fitted level: with defaults timed as the view has them, and as the market does. */
  values: Record<Belief, number[]>;
  /** Of crossing to the offer to buy, and to the bid to sell. */
  costs: { buy: number; sell: number };
  /** The better side's expected profit under the view after its cost, over its standard deviation. Negative to sell, and zero if neither pays. */
  edgeForRisk: number;
}

export const BELIEFS = ['view', 'market'] as const;
export type Belief = (typeof BELIEFS)[number];

export interface Menu {
  weights: Record<Belief, number[]>;
  offers: Offer[];
}

/** An edge smaller than a hundredth of a basis point is rounding. */
export const LEAST_EDGE = 1e-6;

export const labelOf = ({ tenor, quote }: BoardInstrument): string => quoteLabel({ ...quote, tenor });

export const couponOf = ({ index }: Board, { quote }: BoardInstrument): number =>
  tradedCoupon(quote, index.terms?.coupon);

export function menuOf(board: Board, { weights, timing }: { weights: number[]; timing: number }): Menu {
  const viewed = atTiming(board, timing).instruments;
  const offers = board.instruments.map((instrument, i): Offer => {
    const { quote, outstanding } = instrument;
    const coupon = couponOf(board, instrument);
    const fitted = mixLegs(instrument.legs, board.market);
    const valuesOf = (legs: Legs[]) =>
      legs.map((own) => outstanding * (upfrontOver(coupon, own) - upfrontOver(coupon, fitted)));
    const values = { view: valuesOf(viewed[i].legs), market: valuesOf(instrument.legs) };
    const crossing = (side: Side) =>
      outstanding *
      Math.abs(sideLevel(quote, side) - levelOf(quote)) *
      (styleOf(quote) === 'spread' ? fitted.annuity : 1);
    const costs = { buy: crossing('offer'), sell: crossing('bid') };

    const expected = dot(weights, values.view);
    const deviation = Math.sqrt(
      dot(
        weights,
        values.view.map((value) => (value - expected) ** 2),
      ),
    );
    const edge = Math.abs(expected) - (expected > 0 ? costs.buy : costs.sell);
    const edgeForRisk = edge > LEAST_EDGE && deviation > 0 ? (Math.sign(expected) * edge) / deviation : 0;
    return { label: labelOf(instrument), values, costs, edgeForRisk };
  });
  return { weights: { view: weights, market: board.market }, offers };
}

/** Protection bought in each of the menu's offers; negative where sold. */
export type Notionals = number[];

export const costOf = ({ costs }: Offer, notional: number): number =>
  Math.abs(notional) * (notional > 0 ? costs.buy : costs.sell);

/** A trade's profit in each scenario, after its costs. */
export function profitByScenario({ offers, weights }: Menu, notionals: Notionals, belief: Belief): number[] {
  const cost = sum(offers.map((offer, i) => costOf(offer, notionals[i])));
  return weights[belief].map((_, k) => sum(offers.map(({ values }, i) => notionals[i] * values[belief][k])) - cost);
}

/** The mean loss over the worst outcomes that have a chance of `1 - confidence`. */
export function expectedShortfall(profits: Numbers, weights: Numbers, confidence: number): number {
  let [left, total] = [1 - confidence, 0];
  for (const k of tabulate(profits.length, (i) => i).sort((a, b) => profits[a] - profits[b])) {
    const taken = Math.min(weights[k], left);
    total -= taken * profits[k];
    left -= taken;
  }
  return total / (1 - confidence);
}

/** The trades that enter the notionals on a set's date, buying at the offer and selling at the bid. */
export function tradesAtQuotes(board: Board, sets: QuoteSet[], notionals: Notionals): Omit<Trade, 'id'>[] {
  return board.instruments.flatMap((instrument, i) => {
    const { quote, tenor } = instrument;
    if (notionals[i] === 0) return [];
    const own = sets.find((set) => set.tenor === tenor);
    const { date, index, series } = own ?? sets[0];
    const level = sideLevel(quote, notionals[i] > 0 ? 'offer' : 'bid');
    const coupon = couponOf(board, instrument);
    const price =
      styleOf(quote) === 'upfront'
        ? { coupon, upfront: level }
        : coupon === quote.spread
          ? { coupon: level, upfront: 0 }
          : { coupon, spread: level };
    return {
      date,
      index,
      series,
      tenor,
      maturity: own?.maturity,
      attach: quote.attach,
      detach: quote.detach,
      notional: notionals[i],
      ...price,
    };
  });
}
