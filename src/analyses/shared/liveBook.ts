// The trades that are live on one date, for the analyses of what would hurt them. They need no history of marks.
import type { Holding } from '../../book/holdings.ts';
import { bookDates, type BookPosition, ledgerOf } from '../../book/ledger.ts';
import { type LiveBook, liveBooks } from '../../book/live.ts';
import { markChunks, type MarkedDay } from '../../book/marks.ts';
import { positionRemarks, standInRemarks } from '../../book/tradeRemarks.ts';
import type { Strikes } from '../../market/quotes.ts';
import type { Remark } from '../../market/remarks.ts';
import { groupBy } from '../../math/arrays.ts';
import { once } from '../../math/memo.ts';
import { contractNamer } from '../../tables/tradeResults.ts';
import { readBook } from '../book/inputs.ts';
import { OPTIONS } from '../book/options.ts';
import { streamMarks } from '../book/result.ts';
import type * as bookTasks from '../book/tasks.ts';
import { checkedValues } from '../core/options.ts';
import type { Offer } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { Tasks, Work } from '../core/work.ts';

export const DATE_OPTION = { ...OPTIONS.date, storedIn: 'book' };

export const CHECK_OPTION = { ...OPTIONS.checksQuotes, storedIn: 'book' };

export function readHoldings(source: Source, asOf?: string) {
  const parameters = checkedValues(OPTIONS, { date: asOf });
  const { trades, date, model, holdings, markets, basis } = readBook(source, parameters, () => false);
  return { trades, date, model, holdings, markets, basis };
}

export const dateChoices = ({ holdings, date }: Pick<Held, 'holdings' | 'date'>): Offer => ({
  among: bookDates(holdings)
    .reverse()
    .map((own) => [own, own]),
  inUse: date,
});

export type Held = ReturnType<typeof readHoldings>;

/** The holdings on their last market up to a date, and on those that set a coupon which a trade did not state. */
export function holdingsOn(holdings: Holding[], date: string): Holding[] {
  return holdings.map((holding) => {
    const openings = holding.trades.flatMap(({ trade }) => {
      if (trade.coupon !== undefined) return [];
      return holding.days.findLast((day) => day.date <= trade.date) ?? holding.days.slice(0, 1);
    });
    const latest = holding.days.findLast((day) => day.date <= date);
    return { ...holding, days: holding.days.filter((day) => day === latest || openings.includes(day)) };
  });
}

export interface Live {
  books: LiveBook[];
  /** Those of the trades in some of the books. */
  linesOf(books: LiveBook[]): TradeLine[];
  /** The trades that should be live, and have no market. */
  leftOut: string[];
  remarks: Remark[];
}

export function liveOn(holdings: Holding[], marked: MarkedDay[], date: string): Live {
  const ledger = ledgerOf(holdings, marked, date);
  const books = liveBooks(holdings, ledger);
  const priced = new Set(books.flatMap(({ trades }) => trades.map(({ id }) => id)));
  const unmarked = ledger.positions.filter(({ id, status, maturity, outstanding, trade: { unwind } }) =>
    status === 'no market' ? (unwind?.date ?? maturity) > date : outstanding && !priced.has(id),
  );
  const remarks = positionRemarks(unmarked).map((remark) => ({ ...remark, text: `Left out. ${remark.text}` }));
  const standIns = standInRemarks(ledger.positions.filter(({ id }) => priced.has(id)));
  const lines = once(() => linesById(ledger.positions));
  const linesOf = (some: LiveBook[]) => some.flatMap(({ trades }) => trades.flatMap(({ id }) => lines().get(id) ?? []));
  return { books, linesOf, leftOut: unmarked.map(({ id }) => id), remarks: [...remarks, ...standIns] };
}

const found = new WeakMap<Holding[], Live>();

/** Undefined until the marks have arrived. Each date is a task of its own, so that no move between them is explained. */
export function runLive({ holdings: all, date }: Pick<Held, 'holdings' | 'date'>, work: Work<Tasks>): Live | undefined {
  const holdings = holdingsOn(all, date);
  const chunks = bookDates(holdings).flatMap((own) =>
    markChunks(
      holdings.map((holding) => ({ ...holding, days: holding.days.filter((day) => day.date === own) })),
      date,
    ),
  );
  const marked = whenAll(chunks.map((chunk) => work.of<typeof bookTasks>('book').result('markDays', chunk)));
  if (!marked) return undefined;
  const live = found.get(all) ?? liveOn(holdings, marked.flat(), date);
  found.set(all, live);
  return live;
}

/** The marks of every date, by the very tasks that Book asks for. Undefined until all have arrived. */
export function runMarks(held: Pick<Held, 'holdings' | 'date'>, work: Work<Tasks>): MarkedDay[] | undefined {
  const marks = streamMarks(held, work.of('book'));
  return marks?.isComplete ? marks.items : undefined;
}

export const whenAll = <Item>(items: (Item | undefined)[]): Item[] | undefined =>
  items.every((item) => item !== undefined) ? items : undefined;

/** Currencies do not add up, so each has its own results. */
export const byCurrency = <Book extends { currency?: string }>(books: Book[]): { currency?: string; books: Book[] }[] =>
  [...groupBy(books, ({ currency }) => currency)].map(([currency, own]) => ({ currency, books: own }));

export interface TradeLine {
  id: string;
  currency?: string;
  /** Such as `S45 5Y 3–7%`. */
  contract: string;
  strikes: Strikes;
  notional: number;
}

function linesById(positions: BookPosition[]): Map<string, TradeLine> {
  const contractOf = contractNamer(positions);
  return new Map(
    positions.map((position) => {
      const { id, currency, notional, trade } = position;
      const strikes = { attach: trade.attach, detach: trade.detach };
      return [id, { id, currency, notional, strikes, contract: contractOf(position) }];
    }),
  );
}

export const nothingLiveText = (date: string): string => `No trade is live with a market on ${date}.`;
