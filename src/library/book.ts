// A book of trades on quotes of many dates: the analysis that Book and its command run.
import book from '../analyses/book/analysis.ts';
import { lastQuotedDate } from '../analyses/book/inputs.ts';
import { bookSummary, type BookSummary, markedBy, REPORTED } from '../analyses/book/summary.ts';
import { evaluate } from '../analyses/core/evaluate.ts';
import { checkedValues } from '../analyses/core/options.ts';
import { fileNamed } from '../analyses/core/source.ts';
import type { BookTrade } from '../book/report.ts';
import type { PoolEdition } from '../market/days/editions.ts';
import { type TradeMark, withMarks } from '../market/ownMarks.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { withNotes } from '../market/remarks.ts';
import { normalTenor } from '../market/tenor.ts';
import { checkTrade, type Trade } from '../market/trade.ts';
import { groupBy } from '../math/arrays.ts';
import { demand, within } from '../math/errors.ts';
import type { ModelRequest } from '../valuation/request.ts';
import type { StoredFile } from '../workspace/schema.ts';
import type { DatedMarketOptions } from './quotedMarket.ts';
import { sourceOf } from './quoteStudies.ts';

export interface BookOptions
  extends DatedMarketOptions, Pick<ModelRequest, 'model' | 'mapping' | 'interpolation' | 'prior'> {
  /** The last date on which any of the trades' indices is quoted, unless given. */
  date?: string;
  /** Adds the range of each value that no quote fixes, across the models that meet the quotes. */
  range?: boolean;
  /** The user's own, as `readFile` gives them. They join any that the trades have. */
  marks?: TradeMark[];
  /** The pools that trades name, by those names, as `readFile` gives them. */
  tradePools?: Record<string, PoolEdition & { others?: PoolEdition[] }>;
}

export interface Book extends Omit<BookSummary, 'trades'> {
  trades: (BookTrade & { notes: string[] })[];
}

/** The checked trades on their quotes, and the date on which to value them. */
export function bookSourceOf(given: Trade[], quotes: QuoteSet[], options: BookOptions) {
  const unmarked = given.map((trade) => (trade.tenor ? { ...trade, tenor: normalTenor(trade.tenor) } : trade));
  unmarked.forEach((trade, at) => within(`trades[${at}]`, () => checkTrade(trade)));
  for (const [id, alike] of groupBy(unmarked, (trade) => trade.id))
    demand(alike.length === 1, `trades has the id ${id} twice. Give each its own.`);
  const trades = within('options.marks', () => withMarks(unmarked, options.marks ?? []));

  const files = Object.entries(options.tradePools ?? {}).map(([name, pool]): StoredFile => ({
    name,
    data: { ...pool, kind: 'pool' },
  }));
  const own = { files, file: (name: string) => fileNamed(files, name), trades: () => trades };
  const source = markedBy({ ...sourceOf(quotes, options), ...own }, options);
  const last = lastQuotedDate(trades, source);
  return { source, date: options.date ?? last };
}

export async function bookOfTrades(trades: Trade[], quotes: QuoteSet[], options: BookOptions = {}): Promise<Book> {
  const { source, date } = bookSourceOf(trades, quotes, options);
  const parameters = checkedValues(book.options, { date, range: options.range });
  const { inputs, result } = await evaluate(book, source, parameters, { addresses: REPORTED });
  const summary = bookSummary(inputs, result);
  return { ...summary, trades: summary.trades.map(withNotes) };
}
