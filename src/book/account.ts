// One trade's way through the dates. Coupons and default payments follow the calendar, and only its value needs a mark.
import { dayOf } from '../market/dates.ts';
import { byDate } from '../market/days/editions.ts';
import { assumption, doubt, isRemark, type Remark, unsafe } from '../market/remarks.ts';
import { isWholePool, sizeLeft } from '../market/trade.ts';
import { counted } from '../market/units.ts';
import { sum } from '../math/arrays.ts';
import { worthOf } from '../valuation/contract.ts';
import { STEPS } from '../valuation/explain.ts';
import { type Dated, type Entry, entryOf, type Level, marketLevel, ownLevel, type Priced } from './levels.ts';
import { addTo, noProfit, type ProfitParts, totalOf } from './profitParts.ts';
import { couponYears, UNTOUCHED, type WriteDown, writeDownOn } from './writeDowns.ts';

export type Status = 'live' | 'matured' | 'unwound' | 'no market' | 'not yet traded';

/** A share of the trade that ends on one date, by an unwind at an upfront or else at maturity. */
interface Lot {
  notional: number;
  end: string;
  upfront?: number;
}

/** A date that profit has been counted up to, and the upfront at which the trade stood. */
interface Reached {
  date: string;
  upfront: number;
}

export function lotsOf(trade: Dated): Lot[] {
  const { partialUnwinds = [], unwind, maturity } = trade;
  const side = Math.sign(trade.notional);
  return [
    ...partialUnwinds.map(({ date, upfront, notional }) => ({ notional: side * notional, end: date, upfront })),
    { notional: side * sizeLeft(trade), end: unwind?.date ?? maturity, upfront: unwind?.upfront },
  ];
}

export class Account {
  status: Status = 'not yet traded';
  entry?: Entry;
  level?: Level;
  /** The last market that it had. */
  latest?: Priced;
  readonly parts = noProfit();
  private lots: Lot[];
  private reached?: Reached;
  /** The last market up to the trade date. */
  private opening?: Priced;
  private lastQuoted = '';
  /** Per unit of notional: what defaults have made since the latest market, which its next move will hold again. */
  private defaultsSinceLatest = 0;
  private whyNoMarket = '';
  private unexplainedSince?: string;
  private readonly trade: Dated;
  private readonly writeDowns: WriteDown[];

  constructor(trade: Dated, writeDowns: WriteDown[]) {
    this.trade = { ...trade, marks: trade.marks?.toSorted(byDate) };
    this.writeDowns = writeDowns;
    this.lots = lotsOf(trade);
  }

  /** Per unit of notional: what defaults have paid, and what is left at an upfront. */
  private worthAt(date: string, upfront: number): number {
    const { paid, outstanding } = writeDownOn(this.writeDowns, date);
    return paid + upfront * outstanding;
  }

  private isSpentOn(date: string): boolean {
    return writeDownOn(this.writeDowns, date).outstanding === 0;
  }

  /** The user's mark holds until a newer one or a quote arrives. With neither that nor a market, the last one stays. */
  private levelOn(date: string, coupon: number): Level | undefined {
    const { trade, latest, lastQuoted } = this;
    const own = trade.marks?.findLast((mark) => mark.date <= date);
    const holds = own && own.date >= trade.date && own.date >= lastQuoted;
    return (holds ? ownLevel(own, trade, coupon, latest) : undefined) ?? (latest && marketLevel(latest, coupon));
  }

  /** Per unit of notional, the model's account of the move between two markets. */
  private stepsBetween(before: Priced | undefined, { mark, day }: Priced, coupon: number) {
    if (!before || mark.steps?.since !== before.day.date) return undefined;
    const path = [before.mark.now, ...mark.steps.legs].map((legs) => worthOf(legs, coupon));
    const parts = noProfit();
    STEPS.forEach((step, at) => (parts[step] = path[at + 1] - path[at]));
    const hasDefault = this.writeDowns.some(({ date = '' }) => date > before.day.date && date <= day.date);
    // The defaults of a series that only stands in for its own are no part of its story.
    parts.defaults = hasDefault || !(day.proxy ?? before.day.proxy) ? parts.defaults - this.defaultsSinceLatest : 0;
    return parts;
  }

  /** Per unit of notional. `steps` are used only where the lot lasts to the date of `to`. */
  private profitOfLot({ end, upfront }: Lot, coupon: number, from: Reached, to: Reached, steps?: ProfitParts) {
    const stop = end < to.date ? end : to.date;
    const isMarked = to.date < end || (to.date === end && upfront !== undefined);
    const level = isMarked ? to.upfront : from.upfront;
    const start = this.worthAt(from.date, from.upfront);
    const parts =
      isMarked && steps ? { ...steps } : { ...noProfit(), defaults: this.worthAt(stop, from.upfront) - start };
    const rest = !this.reached ? 'trading' : isWholePool(this.trade) ? 'spread' : 'correlation';
    parts[rest] += this.worthAt(stop, level) - start - totalOf(parts);
    if (stop === end)
      parts[upfront === undefined ? 'time' : 'trading'] += this.worthAt(end, upfront ?? 0) - this.worthAt(end, level);
    parts.carry = -coupon * couponYears(this.writeDowns, from.date, stop);
    return parts;
  }

  /** Returns the date's profit, or undefined where there is none to count. `market` may be why there is none. */
  step(date: string, market: Priced | string): ProfitParts | undefined {
    const { trade, latest: before, level: levelBefore } = this;
    if (this.lots.length === 0) return undefined;
    const priced = typeof market === 'string' ? undefined : market;
    this.whyNoMarket = typeof market === 'string' ? market : '';
    this.latest = priced ?? before;
    if (priced?.mark.source === 'quote') this.lastQuoted = date;
    if (date <= trade.date) this.opening = this.latest;
    if (date < trade.date) return undefined;

    const entry = (this.entry ??= entryOf(trade, this.opening ?? priced));
    const level = entry && this.levelOn(date, entry.coupon);
    const { end } = this.lots[this.lots.length - 1];
    // A trade that never had a mark cannot be said to have run to maturity untouched.
    const needsNoMark = this.isSpentOn(end < date ? end : date) || (trade.unwind !== undefined && end <= date);
    if (!entry || !(level ?? needsNoMark)) {
      this.status = 'no market';
      if (end <= date) this.whyNoMarket = 'It ended before any date on which it had a market.';
      return undefined;
    }

    const from = this.reached ?? { date: trade.date, upfront: entry.upfront };
    const to = { date, upfront: level?.upfront ?? from.upfront };
    const isHeld = level?.kind === 'own' && levelBefore?.kind === 'own' && level.date === levelBefore.date;
    const canExplain = priced && this.reached && !isHeld;
    const steps = canExplain ? this.stepsBetween(before, priced, entry.coupon) : undefined;
    this.unexplainedSince = canExplain && !steps ? from.date : undefined;

    const parts = noProfit();
    for (const lot of this.lots) addTo(parts, this.profitOfLot(lot, entry.coupon, from, to, steps), lot.notional);
    addTo(this.parts, parts);
    const byDefaults = this.worthAt(date, from.upfront) - this.worthAt(from.date, from.upfront);
    this.defaultsSinceLatest = priced ? 0 : this.defaultsSinceLatest + byDefaults;
    this.lots = this.lots.filter((lot) => lot.end > date);
    this.status = this.lots.length > 0 ? 'live' : trade.unwind ? 'unwound' : 'matured';
    this.level = level;
    this.reached = to;
    return parts;
  }

  /** Each default in its pool while it was live, with what that paid its holder. */
  paymentsUpTo(until: string) {
    const lots = lotsOf(this.trade);
    return this.writeDowns.flatMap(({ date = '', who, recovery, paid }, at) => {
      const held = sum(lots.map(({ notional, end }) => (end >= date ? notional : 0)));
      const before = this.writeDowns[at - 1] ?? UNTOUCHED;
      const isHeld = this.reached && date > this.trade.date && date <= until && held !== 0 && before.outstanding > 0;
      return isHeld ? { date, who, recovery, payment: held * (paid - before.paid) + 0 } : [];
    });
  }

  /** Whether it is live with neither a market nor a mark of the user's. */
  isStaleOn(date: string): boolean {
    const { status, level } = this;
    return (
      status === 'live' && level !== undefined && level.kind !== 'own' && level.date < date && !this.isSpentOn(date)
    );
  }

  /** Why it has no market, or what its mark rests on. */
  remarksOn(date: string): Remark[] {
    const { status, level, latest, whyNoMarket, unexplainedSince } = this;
    if (status === 'no market') return [unsafe('no-market', whyNoMarket)];
    if (status === 'matured') return maturedRemarks(this.trade.maturity, latest);
    if (status !== 'live' || !level || this.isSpentOn(date)) return [];
    const age = counted(dayOf(date) - dayOf(level.date), 'day');
    if (level.kind === 'own') {
      const since = level.date < date ? ` of ${level.date}, which is ${age} old` : '';
      const risk = latest ? "Its risk is the model's." : 'With no market, it has no risk figures.';
      return [(level.date < date ? doubt : assumption)('own-mark', `It is at your own mark${since}. ${risk}`)];
    }
    return [
      level.date < date &&
        unsafe('stale-mark', `${whyNoMarket} It keeps its mark of ${level.date}, which is ${age} old.`),
      unexplainedSince && unsafe('unexplained-move', `Its move since ${unexplainedSince} could not be taken apart.`),
      ...(latest?.mark.remarks ?? []),
    ].filter(isRemark);
  }
}

/** So long without quotes, and a default could have gone unseen. */
const UNWATCHED_DAYS = 35;

function maturedRemarks(maturity: string, latest?: Priced): Remark[] {
  const last = latest && (latest.day.proxy ? latest.day.proxy.lastQuoted : latest.day.date);
  if (last !== undefined && dayOf(maturity) - dayOf(last) <= UNWATCHED_DAYS) return [];
  const since = last === undefined ? '' : ` after ${last}`;
  const text = `Its series had no quotes${since}, so its profit to maturity counts only the defaults that are known. List any others.`;
  return [doubt('matured-unquoted', text)];
}
