// Whether a deal and its hedge are in the book together.
import type { IndexFamily } from '../../market/indices/families.ts';
import { identify } from '../../market/indices/names.ts';
import { bySeniority } from '../../market/quotes.ts';
import { sizeLeft, type Trade } from '../../market/trade.ts';
import { sum } from '../../math/arrays.ts';
import type { AnyModel } from '../../valuation/request.ts';
import { endOf } from '../../valuation/tenors.ts';
import { type DealParameters, positionOf, termOf } from '../shared/dealOptions.ts';

type OnIndex = Pick<Trade, 'index' | 'series'>;

function shareIndex(one: OnIndex, other: OnIndex, indices?: IndexFamily[]): boolean {
  const [first, second] = [identify(one, indices), identify(other, indices)];
  return first.key === second.key && (first.series ?? second.series) === (second.series ?? first.series);
}

/** The book holds at least the deal's size on its side, at whatever level and date it was dealt. */
export function holdsDeal(book: Trade[], terms: DealParameters, request: AnyModel): boolean {
  const { quotes, indices, start, second } = request;
  if (!quotes || start || second) return false;
  const { notional, ...strikes } = positionOf(terms);
  const end = endOf({ set: quotes, options: { indices } }, termOf(terms));
  const { pool, names, spread } = terms;
  const isDeal = (trade: Trade) =>
    shareIndex(trade, quotes, indices) &&
    bySeniority(trade, strikes) === 0 &&
    trade.name === undefined &&
    trade.pool === pool &&
    (pool !== undefined || (trade.names === names && trade.poolSpread === spread)) &&
    (trade.maturity === end ||
      (trade.tenor === (terms.term ?? quotes.tenor) && (trade.date === quotes.date || !trade.maturity)));
  const open = book.filter((trade) => !trade.unwind && isDeal(trade));
  return sum(open.map((trade) => Math.sign(trade.notional) * sizeLeft(trade))) / notional >= 1;
}

/** What was booked after a trade, on its date and index and on the other side. */
export const likelyHedgesOf = (deal: Trade, book: Trade[]): Trade[] =>
  book
    .slice(book.indexOf(deal) + 1)
    .filter((trade) => trade.date === deal.date && shareIndex(trade, deal) && trade.notional * deal.notional < 0);
