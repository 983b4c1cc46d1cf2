import { DEFAULT_CONVENTIONS, DEFAULT_RATE } from '../market/assumptions.ts';
import { valuationOf } from '../market/conventions.ts';
import { actual360, dayOf } from '../market/dates.ts';
import { tradedAt } from '../market/indices/level.ts';
import { termsOf } from '../market/indices/terms.ts';
import { upfrontOver } from '../market/legs.ts';
import { type Remark, textsOf, unsafe } from '../market/remarks.ts';
import { isWholePool, type Trade } from '../market/trade.ts';
import { groupBy, sum, unique } from '../math/arrays.ts';
import { unlessRefused } from '../math/errors.ts';
import { type MarkSource, worthOf } from '../valuation/contract.ts';
import { STEPS } from '../valuation/explain.ts';
import type { Holding, MarketDay } from './holdings.ts';
import { type Mark, type MarkedDay } from './marks.ts';

// Profit by trade and date, in parts that add up. It is arithmetic on the marks, and prices nothing.

export const PROFIT_PARTS = ['carry', ...STEPS, 'correlation', 'trading'] as const;
export type ProfitParts = Record<(typeof PROFIT_PARTS)[number], number>;

export const noProfit = (): ProfitParts => ({
  carry: 0,
  time: 0,
  rates: 0,
  spread: 0,
  defaults: 0,
  correlation: 0,
  trading: 0,
});
export const totalOf = (parts: ProfitParts): number => sum(PROFIT_PARTS.map((part) => parts[part]));

function addTo(total: ProfitParts, parts: ProfitParts): void {
  for (const part of PROFIT_PARTS) total[part] += parts[part];
}

export interface BookDay extends ProfitParts {
  date: string;
  currency?: string;
  profit: number;
  /** The trades with no market on the date. Their move is in the next date on which they have one. */
  missing: string[];
}

/** Amounts are in the trade's currency, for its holder. They are null where it has no market. */
export interface BookPosition {
  id: string;
  trade: Trade;
  /** The index and series that value it. */
  market: string;
  currency?: string;
  maturity: string;
  status: 'live' | 'matured' | 'unwound' | 'no market' | 'not yet traded';
  /** Where a live trade's mark came from. */
  source?: MarkSource;
  /** Why there is no market, or what the mark rests on. `remark` is their texts in one. */
  remarks: Remark[];
  remark?: string;
  /** As traded, or as taken from the spread or the mid. */
  coupon?: number;
  upfront?: number;
  isAssumed: boolean;
  outstanding: number | null;
  value: number | null;
  /** The clean upfront per unit outstanding. */
  mark: number | null;
  /** The coupon that has run since the last payment. */
  accrued: number | null;
  profit: number | null;
  parts: ProfitParts;
}

export interface Ledger {
  date: string;
  positions: BookPosition[];
  /** By date, and then currency. */
  days: BookDay[];
}

interface Entry {
  coupon: number;
  upfront: number;
}

/** The upfront that a quoted spread stands for on an index or a name: that of a flat hazard. */
function upfrontAtSpread(
  trade: Trade,
  spread: number,
  coupon: number,
  maturity: string,
  { tenors: [{ set, options }] }: MarketDay,
): number | undefined {
  const { conventions = DEFAULT_CONVENTIONS, rates = DEFAULT_RATE } = options;
  const terms = termsOf(set, options);
  return unlessRefused(() => {
    const contract = valuationOf(conventions, rates, trade.date, terms).index({ maturity });
    return tradedAt(spread, { contract, recovery: terms.recovery, coupon }).upfront;
  });
}

function entryOf(trade: Trade, maturity: string, { now, indexCoupon }: Mark, day: MarketDay): Entry {
  const [protection, annuity] = [now.protection, now.annuity].map((leg) => leg / (now.outstanding || 1));
  const { spread } = trade;
  const coupon =
    trade.coupon ??
    (isWholePool(trade) ? indexCoupon : undefined) ??
    spread ??
    (annuity > 0 ? protection / annuity : 0);
  if (spread === undefined) return { coupon, upfront: trade.upfront ?? protection - coupon * annuity };
  const byFlatHazard =
    isWholePool(trade) && spread !== coupon ? upfrontAtSpread(trade, spread, coupon, maturity, day) : undefined;
  return { coupon, upfront: byFlatHazard ?? (spread - coupon) * annuity };
}

/** One trade's way through the dates. */
class Account {
  status: BookPosition['status'] = 'not yet traded';
  remarks: Remark[] = [];
  entry?: Entry;
  readonly parts = noProfit();
  /** The last mark, with the worth that its profit has been counted up to. */
  last?: { date: string; mark: Mark; worth: number };
  /** The last mark before the trade, which says what defaults had already done. */
  private before?: { mark: Mark; day: MarketDay };
  private readonly trade: Trade;
  private readonly maturity: string;

  constructor(trade: Trade, maturity: string) {
    this.trade = trade;
    this.maturity = maturity;
  }

  /** Returns the date's profit per unit of notional, or undefined where there is none to count. */
  step(date: string, mark: Mark | string, day?: MarketDay): ProfitParts | undefined {
    const { trade, maturity } = this;
    const marked = typeof mark !== 'string' && day ? { mark, day } : undefined;
    if (date <= trade.date) this.before = marked ?? this.before;
    if (date < trade.date || this.status === 'matured' || this.status === 'unwound') return undefined;

    const end = trade.unwind?.date ?? maturity;
    const parts = noProfit();
    const opening = this.before ?? marked;
    const canClose = date >= end && opening !== undefined;
    if (!opening || (!marked && !canClose)) {
      this.status = 'no market';
      this.remarks = [
        unsafe('no-market', date >= end ? 'It ended before any date on which it had a market.' : String(mark)),
      ];
      return undefined;
    }

    const entry = (this.entry ??= entryOf(trade, maturity, opening.mark, opening.day));
    const isFirst = !this.last;
    const { paid, outstanding } = opening.mark.now;
    const from = this.last ?? { date: trade.date, mark: opening.mark, worth: paid + entry.upfront * outstanding };
    parts.carry =
      -entry.coupon * from.mark.now.outstanding * actual360(dayOf(from.date), dayOf(date < end ? date : end));

    let reached = from;
    if (marked && date <= end) {
      const { now, steps, remarks } = marked.mark;
      reached = { date, mark: marked.mark, worth: worthOf(now, entry.coupon) };
      const path = [
        from.worth,
        ...(!isFirst && steps?.since === from.date ? steps.legs.map((legs) => worthOf(legs, entry.coupon)) : []),
      ];
      path.slice(1).forEach((worth, i) => (parts[STEPS[i]] = worth - path[i]));
      parts[isFirst ? 'trading' : isWholePool(trade) ? 'spread' : 'correlation'] +=
        reached.worth - path[path.length - 1];
      const isUnexplained = !isFirst && path.length === 1;
      const unexplained = unsafe('unexplained-move', `Its move since ${from.date} could not be taken apart.`);
      this.status = 'live';
      this.remarks = isUnexplained ? [unexplained, ...remarks] : remarks;
    }
    if (date >= end) {
      const { now } = reached.mark;
      parts[trade.unwind ? 'trading' : 'time'] +=
        now.paid + (trade.unwind?.upfront ?? 0) * now.outstanding - reached.worth;
      this.status = trade.unwind ? 'unwound' : 'matured';
      this.remarks = [];
    }
    this.last = reached;
    return parts;
  }
}

function positionOf(trade: Trade, { label, currency }: Holding, maturity: string, account: Account): BookPosition {
  const { status, remarks, entry, last, parts } = account;
  const remark = textsOf(remarks).join(' ') || undefined;
  const { id, notional } = trade;
  const isAssumed = (trade.upfront ?? trade.spread) === undefined;
  const common = { id, trade, market: label, currency, maturity, status, remark, remarks, ...entry, isAssumed, parts };
  if (status === 'matured' || status === 'unwound')
    return { ...common, outstanding: 0, value: 0, mark: null, accrued: 0, profit: totalOf(parts) };
  if (status !== 'live' || !last || !entry)
    return { ...common, outstanding: null, value: null, mark: null, accrued: null, profit: null };
  const { now, accrued, source } = last.mark;
  const clean = upfrontOver(entry.coupon, now);
  return {
    ...common,
    source,
    outstanding: notional * now.outstanding,
    value: notional * clean,
    mark: now.outstanding > 0 ? clean / now.outstanding : null,
    accrued: -notional * now.outstanding * entry.coupon * accrued,
    profit: totalOf(parts),
  };
}

/** Every date on which any of the book's indices is quoted. */
export const bookDates = (holdings: Holding[]): string[] =>
  unique(holdings.flatMap(({ days }) => days.map(({ date }) => date))).sort();

/** The book as at a date. `isCounted` chooses the trades whose profit the days hold. */
export function ledgerOf(
  holdings: Holding[],
  marked: MarkedDay[],
  date: string,
  isCounted: (trade: Trade) => boolean = () => true,
): Ledger {
  const dates = unique([...bookDates(holdings).filter((own) => own <= date), date]);
  const days = new Map<string, BookDay>();
  const marksByHolding = groupBy(marked, ({ holding }) => holding);

  const positions = holdings.flatMap((holding, at) => {
    const marks = new Map(marksByHolding.get(at)?.map((day) => [day.date, day.marks]));
    const markets = new Map(holding.days.map((day) => [day.date, day]));
    const { currency, label } = holding;
    return holding.trades.map(({ trade, contract }) => {
      const { maturity } = holding.contracts[contract];
      const account = new Account(trade, maturity);
      for (const own of dates) {
        const perUnit = account.step(
          own,
          marks.get(own)?.[contract] ?? `${label} has no quotes on ${own}.`,
          markets.get(own),
        );
        if (!perUnit && account.status !== 'no market') continue;
        const parts = noProfit();
        for (const part of PROFIT_PARTS) parts[part] = trade.notional * (perUnit?.[part] ?? 0) + 0;
        addTo(account.parts, parts);
        if (!isCounted(trade)) continue;
        const day = days.get(`${own} ${currency}`) ?? { date: own, currency, profit: 0, ...noProfit(), missing: [] };
        days.set(`${own} ${currency}`, day);
        addTo(day, parts);
        day.profit = totalOf(day);
        if (!perUnit) day.missing.push(trade.id);
      }
      return positionOf(trade, holding, maturity, account);
    });
  });
  return { date, positions, days: [...days.keys()].sort().flatMap((key) => days.get(key) ?? []) };
}

/** The positions in the order of the trades. */
export function inOrderOf(trades: Trade[], positions: BookPosition[]): BookPosition[] {
  const byId = new Map(positions.map((position) => [position.id, position]));
  return trades.flatMap(({ id }) => byId.get(id) ?? []);
}

export interface CurrencyTotal {
  currency?: string;
  value: number;
  accrued: number;
  profit: number;
  /** The trades that have no market, and are in none of the totals. */
  leftOut: string[];
}

export const totalsOf = (positions: BookPosition[]): CurrencyTotal[] =>
  [...groupBy(positions, ({ currency }) => currency)].map(([currency, own]) => {
    const total = (part: 'value' | 'accrued' | 'profit') => sum(own.map((position) => position[part] ?? 0));
    const leftOut = own.filter(({ status }) => status === 'no market').map(({ id }) => id);
    return { currency, value: total('value'), accrued: total('accrued'), profit: total('profit'), leftOut };
  });
