import { dayOf } from '../market/dates.ts';
import { type Remark, textsOf } from '../market/remarks.ts';
import { dealtSpreadOf, sizeLeft, type Trade } from '../market/trade.ts';
import { groupBy, sum, unique } from '../math/arrays.ts';
import { Account, type Status } from './account.ts';
import type { Holding } from './holdings.ts';
import { accruedOn, type MarkKind, spreadAtLevel } from './levels.ts';
import type { MarkedDay } from './marks.ts';
import { addTo, noProfit, type ProfitParts, totalOf } from './profitParts.ts';
import { writeDownOn } from './writeDowns.ts';

export { noProfit, PROFIT_PARTS, type ProfitParts, totalOf } from './profitParts.ts';

// Profit by trade and date, in parts that add up. It is arithmetic on the marks, and prices nothing.

export interface BookDay extends ProfitParts {
  date: string;
  currency?: string;
  profit: number;
  /** The trades with no market on the date. They keep any last mark, and move on the next date on which they have one. */
  missing: string[];
}

/** The defaults of one date, in a series or in a pool that is valued off it. */
export interface BookDefault {
  date: string;
  market: string;
  currency?: string;
  /** Who defaulted, or how many did. */
  who: string;
  recovery?: number;
  /** What the book received, or if negative paid. */
  payment: number;
  /** Of that, by trade. */
  trades: { id: string; payment: number }[];
}

/** Amounts are in the trade's currency, for its holder. They are null where it has never had a mark. */
export interface BookPosition {
  id: string;
  trade: Trade;
  /** Its index and series. */
  market: string;
  currency?: string;
  maturity: string;
  status: Status;
  /** Where a live trade's mark came from, when, and how many days ago. One that defaults have wiped out needs none. */
  source?: MarkKind;
  markDate?: string;
  markAge?: number;
  /** For a proxy: the series whose quotes it is mapped from. */
  proxyOf?: string;
  /** The date of the market that gives its risk. */
  marketDate?: string;
  /** Why there is no market, or what the mark rests on. `remark` is their texts in one. */
  remarks: Remark[];
  remark?: string;
  /** As traded, or as taken from the spread or the mid. */
  coupon?: number;
  upfront?: number;
  isAssumed: boolean;
  /** The original notional of protection bought, less any partial unwinds so far. */
  notional: number;
  outstanding: number | null;
  value: number | null;
  /** The clean upfront per unit outstanding. */
  mark: number | null;
  /** The same as a spread, for a trade that was dealt at one. */
  markSpread?: number;
  /** The coupon that has run since the last payment. */
  accrued: number | null;
  profit: number | null;
  /** Of that profit: the mark against the entry on what is outstanding; and all the rest. */
  unrealised: number | null;
  realised: number | null;
  /** Since the book's previous date. */
  dayProfit: number | null;
  /** What defaults have paid its holder since the trade date. */
  defaultPayments: number | null;
  parts: ProfitParts;
}

export interface Ledger {
  date: string;
  positions: BookPosition[];
  /** By date, and then currency. */
  days: BookDay[];
  /** Those that happened while a trade on their pool was live, oldest first. */
  defaults: BookDefault[];
}

const NO_AMOUNTS = {
  outstanding: null,
  value: null,
  mark: null,
  accrued: null,
  profit: null,
  unrealised: null,
  realised: null,
  dayProfit: null,
  defaultPayments: null,
};

function positionOf(
  { trade, contract }: Holding['trades'][number],
  holding: Holding,
  account: Account,
  date: string,
  dayProfit: number,
): BookPosition {
  const { status, entry, level, latest, parts } = account;
  const { maturity } = holding.contracts[contract];
  const remarks = account.remarksOn(date);
  const notional = Math.sign(trade.notional) * sizeLeft(trade, date);
  const terms = {
    id: trade.id,
    trade,
    market: holding.label,
    currency: holding.currency,
    maturity,
    status,
    remark: textsOf(remarks).join(' ') || undefined,
    remarks,
    ...entry,
    isAssumed: (trade.upfront ?? trade.spread) === undefined,
    notional,
    parts,
  };
  if (!entry || status === 'no market' || status === 'not yet traded') return { ...terms, ...NO_AMOUNTS };

  const profit = totalOf(parts);
  const earned = {
    ...terms,
    profit,
    dayProfit,
    defaultPayments: sum(account.paymentsUpTo(date).map(({ payment }) => payment)),
  };
  const outstanding = notional * writeDownOn(holding.writeDowns[contract], date).outstanding;
  if (status !== 'live' || outstanding === 0 || !level)
    return { ...earned, outstanding: 0, value: 0, mark: null, accrued: 0, unrealised: 0, realised: profit };

  const accrued =
    latest?.day.date === date ? latest.mark.accrued : accruedOn(date, { ...trade, maturity }, latest?.day);
  const unrealised = outstanding * (level.upfront - entry.upfront);
  return {
    ...earned,
    source: level.kind,
    markDate: level.date,
    markAge: dayOf(date) - dayOf(level.date),
    proxyOf: level.kind === 'proxy' ? latest?.day.proxy?.of : undefined,
    marketDate: latest?.day.date,
    outstanding,
    value: outstanding * level.upfront,
    mark: level.upfront,
    markSpread:
      latest && dealtSpreadOf(trade) !== undefined
        ? spreadAtLevel({ ...trade, maturity }, level, entry.coupon, latest)
        : undefined,
    accrued: -outstanding * entry.coupon * accrued,
    unrealised,
    realised: profit - unrealised,
  };
}

/** Every date on which any of the book's indices is quoted, or the user has marked a trade. */
export const bookDates = (holdings: Holding[]): string[] =>
  unique(
    holdings
      .flatMap(({ days, trades }) => [...days, ...trades.flatMap(({ trade }) => trade.marks ?? [])])
      .map(({ date }) => date),
  ).sort();

const inOrderOfKeys = <Item>(items: Map<string, Item>): Item[] =>
  [...items.keys()].sort().flatMap((key) => items.get(key) ?? []);

/** The book as at a date. `isCounted` chooses the trades whose profit the days hold. */
export function ledgerOf(
  holdings: Holding[],
  marked: MarkedDay[],
  date: string,
  isCounted: (trade: Trade) => boolean = () => true,
): Ledger {
  const dates = unique([...bookDates(holdings).filter((own) => own <= date), date]);
  const days = new Map<string, BookDay>();
  const defaults = new Map<string, BookDefault>();
  const marksByHolding = groupBy(marked, ({ holding }) => holding);

  const positions = holdings.flatMap((holding, at) => {
    const marks = new Map(marksByHolding.get(at)?.map((day) => [day.date, day.marks]));
    const markets = new Map(holding.days.map((day) => [day.date, day]));
    const { currency, label } = holding;
    const marketOn = (on: string, contract: number) => {
      const mark = marks.get(on)?.[contract] ?? `${label} has no quotes on ${on}.`;
      const day = markets.get(on);
      return typeof mark === 'string' || !day ? String(mark) : { mark, day };
    };
    return holding.trades.map((held) => {
      const { trade, contract } = held;
      const account = new Account(
        { ...trade, maturity: holding.contracts[contract].maturity },
        holding.writeDowns[contract],
      );
      let parts: ProfitParts | undefined;
      for (const own of dates) {
        parts = account.step(own, marketOn(own, contract));
        if (!isCounted(trade) || (!parts && account.status !== 'no market')) continue;
        const day = days.get(`${own} ${currency}`) ?? { date: own, currency, profit: 0, ...noProfit(), missing: [] };
        days.set(`${own} ${currency}`, day);
        addTo(day, parts ?? {});
        day.profit = totalOf(day);
        if (!parts || account.isStaleOn(own)) day.missing.push(trade.id);
      }
      for (const { payment, ...event } of isCounted(trade) ? account.paymentsUpTo(date) : []) {
        const key = `${event.date} ${label} ${event.who}`;
        const { payment: soFar = 0, trades = [] } = defaults.get(key) ?? {};
        defaults.set(key, {
          ...event,
          market: label,
          currency,
          payment: soFar + payment,
          trades: [...trades, { id: trade.id, payment }],
        });
      }
      return positionOf(held, holding, account, date, parts ? totalOf(parts) : 0);
    });
  });
  return { date, positions, days: inOrderOfKeys(days), defaults: inOrderOfKeys(defaults) };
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
  realised: number;
  unrealised: number;
  /** The trades that have never had a mark, and are in none of the totals. */
  leftOut: string[];
}

export const totalsOf = (positions: BookPosition[]): CurrencyTotal[] =>
  [...groupBy(positions, ({ currency }) => currency)].map(([currency, own]) => {
    const total = (part: 'value' | 'accrued' | 'profit' | 'realised' | 'unrealised') =>
      sum(own.map((position) => position[part] ?? 0));
    const leftOut = own.filter(({ status }) => status === 'no market').map(({ id }) => id);
    return {
      currency,
      value: total('value'),
      accrued: total('accrued'),
      profit: total('profit'),
      realised: total('realised'),
      unrealised: total('unrealised'),
      leftOut,
    };
  });
