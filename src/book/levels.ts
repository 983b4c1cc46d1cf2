// The levels at which one trade was entered and is marked, as clean upfronts per unit outstanding.
import { DEFAULT_CONVENTIONS, DEFAULT_RATE } from '../market/assumptions.ts';
import { valuationOf } from '../market/conventions.ts';
import { quotedSpread, tradedAt } from '../market/indices/level.ts';
import { termsOf } from '../market/indices/terms.ts';
import { upfrontOver } from '../market/legs.ts';
import type { OwnMark } from '../market/ownMarks.ts';
import { isWholePool, type Trade } from '../market/trade.ts';
import { unlessRefused } from '../math/errors.ts';
import type { MarketDay } from './marketDays.ts';
import type { Mark } from './marks.ts';

/** The contract's own quote; the user's mark; the marking model; or that model off another series' quotes. */
export type MarkKind = 'quote' | 'own' | 'model' | 'proxy';

/** A contract's mark on a date on which it has a market. */
export interface Priced {
  mark: Mark;
  day: MarketDay;
}

export interface Entry {
  coupon: number;
  upfront: number;
}

export interface Level {
  kind: MarkKind;
  /** When it was quoted, priced or typed. */
  date: string;
  upfront: number;
}

/** A trade with its maturity settled. */
export type Dated = Trade & { maturity: string };

const perUnit = ({ now }: Mark) => ({
  protection: now.protection / (now.outstanding || 1),
  annuity: now.annuity / (now.outstanding || 1),
});

/** The trade's own contract on a date, under the conventions and the curve of a day's market. */
function contractOn(date: string, { maturity }: Dated, day?: MarketDay) {
  const { set, options = {} } = day?.tenors[0] ?? {};
  const { conventions = DEFAULT_CONVENTIONS, rates = DEFAULT_RATE } = options;
  const terms = set && termsOf(set, options);
  return { terms, contract: valuationOf(conventions, rates, date, terms).index({ maturity }) };
}

/** The year fraction of the running coupon period that is past. */
export const accruedOn = (date: string, trade: Dated, day?: MarketDay): number =>
  unlessRefused(() => contractOn(date, trade, day).contract.schedule.accrued) ?? 0;

/** On an index or a name a spread stands for the upfront of a flat hazard. On a tranche it takes the model's annuity. */
function upfrontAtSpread(trade: Dated, date: string, spread: number, coupon: number, { mark, day }: Priced): number {
  const byFlatHazard = () => {
    const { contract, terms } = contractOn(date, trade, day);
    return terms && tradedAt(spread, { contract, recovery: terms.recovery, coupon }).upfront;
  };
  const flat = isWholePool(trade) && spread !== coupon ? unlessRefused(byFlatHazard) : undefined;
  return flat ?? (spread - coupon) * perUnit(mark).annuity;
}

/** The way back: the spread that a level stands for, on the latest market. */
export function spreadAtLevel(trade: Dated, level: Level, coupon: number, { mark, day }: Priced): number | undefined {
  const byFlatHazard = () => {
    const { contract, terms } = contractOn(day.date > level.date ? day.date : level.date, trade, day);
    return terms && quotedSpread({ indexUpfront: level.upfront }, { contract, recovery: terms.recovery, coupon });
  };
  const { annuity } = perUnit(mark);
  const flat = isWholePool(trade) ? unlessRefused(byFlatHazard) : undefined;
  return flat ?? (annuity > 0 ? coupon + level.upfront / annuity : undefined);
}

/** Undefined where the trade leaves something to a market, and has had none. */
export function entryOf(trade: Dated, opening?: Priced): Entry | undefined {
  const { spread, upfront } = trade;
  if (trade.coupon !== undefined && upfront !== undefined) return { coupon: trade.coupon, upfront };
  if (!opening) return undefined;
  const { protection, annuity } = perUnit(opening.mark);
  const coupon =
    trade.coupon ??
    (isWholePool(trade) ? opening.mark.indexCoupon : undefined) ??
    spread ??
    (annuity > 0 ? protection / annuity : 0);
  return {
    coupon,
    upfront:
      spread === undefined
        ? (upfront ?? protection - coupon * annuity)
        : upfrontAtSpread(trade, trade.date, spread, coupon, opening),
  };
}

export const marketLevel = ({ mark, day }: Priced, coupon: number): Level => ({
  kind: mark.source,
  date: day.date,
  upfront: upfrontOver(coupon, perUnit(mark)),
});

/** A spread needs a market to become an upfront. It then moves toward zero as the days pass, as a spread should. */
export function ownLevel(own: OwnMark, trade: Dated, coupon: number, latest?: Priced): Level | undefined {
  const { date, spread } = own;
  const on = latest && latest.day.date > date ? latest.day.date : date;
  const upfront = spread === undefined ? own.upfront : latest && upfrontAtSpread(trade, on, spread, coupon, latest);
  return upfront === undefined ? undefined : { kind: 'own', date, upfront };
}
