// What can be traded against a view, at what levels, and what a leg makes in each scenario. All of it is quick enough for a drag.
import { mixLegs } from '../../copulas/implied/states.ts';
import { asQuoted, type Board, type BoardInstrument, quotedStyle } from '../../copulas/implied/view.ts';
import { type Legs, parSpread, upfrontOver } from '../../market/legs.ts';
import { levelOf, type QuoteSet, type QuoteStyle, type Strikes, styleOf } from '../../market/quotes.ts';
import type { Trade } from '../../market/trade.ts';
import { cubicSpline } from '../../math/interpolation.ts';
import { quoteLabel } from '../../tranches/joint/report.ts';

/** A quoted tranche or the index. Levels are as the market says them, so the index's is a quoted spread. */
export interface Tradeable extends Strikes {
  label: string;
  tenor: string;
  style: QuoteStyle;
  /** Absent for a contract that trades at its running spread. */
  coupon?: number;
  bid: number;
  mid: number;
  offer: number;
  /** Whether the quote has no bid and offer of its own. */
  isCostAssumed: boolean;
  /** The share of it that past defaults have left. */
  outstanding: number;
  /** Under the market's distribution. */
  fitted: Legs;
  spreadScale?: BoardInstrument['spreadScale'];
}

/** One line of a ticket. */
export interface Leg extends Strikes {
  label: string;
  tenor: string;
  /** Of protection bought; negative where it is sold. */
  notional: number;
  style: QuoteStyle;
  /** The upfront or the spread at which it trades. */
  level: number;
  coupon: number;
}

/** A leg as the user has set it. With no level, it trades at the bid or the offer. */
export interface Order {
  quote: string;
  notional: number;
  level?: number;
}

/** Where a quote has no bid and offer, each is taken to lie this share of its spread from the mid. */
export const USUAL_COST = 0.01;

export const labelOf = ({ tenor, quote }: BoardInstrument): string => quoteLabel({ ...quote, tenor });

/** As a dealer writes it: a spread to 0.01 bp, and an upfront to 0.001%. */
export const dealtLevel = (style: QuoteStyle, level: number): number =>
  Number(level.toFixed(style === 'spread' ? 6 : 5));

export function tradeablesOf(board: Board, assumedCost: number): Tradeable[] {
  return board.instruments.map((instrument) => {
    const { quote, tenor, isIndex, outstanding, spreadScale } = instrument;
    const style = quotedStyle(instrument);
    const fitted = mixLegs(instrument.legs, board.market);
    const quotedIndex = isIndex ? board.index.levels.find((level) => level.tenor === tenor)?.indexSpread : undefined;
    const mid = quotedIndex ?? asQuoted(instrument, levelOf(quote));
    const halfWidth = assumedCost * (style === 'spread' ? mid : parSpread(fitted) * fitted.annuity);
    return {
      label: labelOf(instrument),
      tenor,
      attach: quote.attach,
      detach: quote.detach,
      style,
      coupon: styleOf(quote) === 'upfront' ? quote.spread : (quote.coupon ?? board.index.terms?.coupon),
      bid: dealtLevel(style, quote.bid ?? mid - halfWidth),
      mid,
      offer: dealtLevel(style, quote.offer ?? mid + halfWidth),
      isCostAssumed: quote.bid === undefined,
      outstanding,
      fitted,
      spreadScale,
    };
  });
}

export function legIn(tradeable: Tradeable, notional: number, stated?: number): Leg {
  const { label, tenor, attach, detach, style, coupon, bid, offer } = tradeable;
  const level = stated ?? (notional > 0 ? offer : bid);
  return { label, tenor, attach, detach, notional, style, level, coupon: coupon ?? level };
}

/** In the order of the quotes. An order in a quote that the day lacks is left out. */
export const legsOfOrders = (tradeables: Tradeable[], orders: Order[]): Leg[] =>
  tradeables.flatMap((tradeable) => {
    const order = orders.find(({ quote }) => quote === tradeable.label);
    return order?.notional ? legIn(tradeable, order.notional, order.level) : [];
  });

/** What the buyer pays at a level beyond what they would at the mid, per unit outstanding. */
export function costOverMid({ style, mid, fitted, spreadScale }: Tradeable, level: number): number {
  if (!spreadScale) return (level - mid) * (style === 'spread' ? fitted.annuity : 1);
  const upfrontAt = cubicSpline(spreadScale.spreads, spreadScale.upfronts);
  return upfrontAt(level) - upfrontAt(mid);
}

/** Protection that is held to maturity. Its profit is `size` times what its value comes to, less `entry`. */
export interface Exposure extends Strikes {
  tenor: string;
  coupon: number;
  /** Outstanding, and negative where sold. */
  size: number;
  /** The model's own upfront, with the cost over the mid. So a gap that is only the model's miss is no edge. */
  entry: number;
}

const placeOf = (tradeables: Tradeable[], { label }: Leg): number => tradeables.findIndex((own) => own.label === label);

export function exposureOf(tradeables: Tradeable[], leg: Leg): Exposure {
  const { attach, detach, tenor, coupon, notional, level } = leg;
  const tradeable = tradeables[placeOf(tradeables, leg)];
  const entry = upfrontOver(coupon, tradeable.fitted) + costOverMid(tradeable, level);
  return { attach, detach, tenor, coupon, size: notional * tradeable.outstanding, entry };
}

/** The legs' profit in each of the board's scenarios, after their costs. */
export function profitByScenario(board: Board, tradeables: Tradeable[], legs: Leg[]): number[] {
  const profits = board.hazards.map(() => 0);
  for (const leg of legs) {
    const { coupon, size, entry } = exposureOf(tradeables, leg);
    const byScenario = board.instruments[placeOf(tradeables, leg)].legs;
    for (let k = 0; k < profits.length; k++) profits[k] += size * (upfrontOver(coupon, byScenario[k]) - entry);
  }
  return profits;
}

/** What is booked: each leg at the very level that it shows. */
export const tradesOf = (legs: Leg[], sets: QuoteSet[]): Omit<Trade, 'id'>[] =>
  legs.map(({ tenor, attach, detach, notional, style, level, coupon }) => {
    const own = sets.find((set) => set.tenor === tenor);
    const { date, index, series } = own ?? sets[0];
    return { date, index, series, tenor, maturity: own?.maturity, attach, detach, notional, coupon, [style]: level };
  });
