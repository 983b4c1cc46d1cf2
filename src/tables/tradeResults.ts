// A book's trades as a desk reads them: by contract, with where each mark came from.
import type { BookDefault, BookPosition } from '../book/ledger.ts';
import type { BookTrade } from '../book/report.ts';
import { dayText, monthText } from '../market/dates.ts';
import { identify } from '../market/indices/names.ts';
import { maturityOf } from '../market/indices/terms.ts';
import { MINUS } from '../market/money.ts';
import { dealtSpreadOf, isOnIndexPool, isWholePool, underlyingText } from '../market/trade.ts';
import { counted, fixed, someOf } from '../market/units.ts';
import { unique } from '../math/arrays.ts';
import { currencyColumn } from './bookResults.ts';
import {
  type Column,
  figureColumn,
  moneyColumn,
  percentColumn,
  protectionColumn,
  sideColumn,
  signedMoneyColumn,
} from './columns.ts';

const TENORS = ['5Y', '3Y', '7Y', '10Y', '1Y', '2Y', '4Y'];

/** The tenor that it was traded at, or that has its maturity in its series; or else the month in which it matures. */
function termText({ trade, market, maturity }: BookPosition): string {
  if (trade.maturity === undefined && trade.tenor) return trade.tenor;
  const isAtTenor = (tenor: string) => maturityOf({ index: market, tenor, date: trade.date }) === maturity;
  return (trade.name === undefined ? TENORS.find(isAtTenor) : undefined) ?? monthText(maturity);
}

/** `iTraxx Europe S42` is `S42`, and an index with no series keeps its name. */
function seriesText(market: string): string {
  const { series } = identify({ index: market });
  return series === undefined ? market : `S${series}`;
}

/** Names contracts, such as `S42 5Y 0–3%`. The index is named only in a book that has several. */
export function contractNamer(book: BookPosition[]): (position: BookPosition) => string {
  const isOneIndex = unique(book.map(({ market }) => identify({ index: market }).key)).length === 1;
  return (position) => {
    const { trade, market } = position;
    if (trade.name !== undefined) return `${trade.name} ${termText(position)}`;
    const on = isOnIndexPool(trade) && isWholePool(trade) ? 'index' : underlyingText(trade);
    return `${isOneIndex ? seriesText(market) : market} ${termText(position)} ${on}`;
  };
}

/** The least and greatest marks among the models that meet the quotes. */
function markRangeText({ range, outstanding, markSpread, source }: BookTrade): string | undefined {
  // A quote that is shown as a spread has no range to tell beside it.
  if (!range || !outstanding || (markSpread !== undefined && source === 'quote')) return undefined;
  const marks = [range.low, range.high].map(({ value }) => value / outstanding).sort((a, b) => a - b);
  const [low, high] = marks.map((mark) => fixed(100 * mark, 2).replace('-', MINUS));
  return low === high ? undefined : `${low} to ${high}%${markSpread === undefined ? '' : ' upfront'}`;
}

/** Where a live trade's mark came from, or why it has none. */
export function markFromText(position: BookTrade, asOf: string): string {
  const { status, source, markDate = asOf, markAge = 0, proxyOf = '', trade, maturity } = position;
  if (status === 'not yet traded') return `Traded on ${dayText(trade.date, asOf)}`;
  if (status === 'no market') return 'No market';
  if (status === 'matured') return `Matured ${dayText(maturity, asOf)}`;
  if (status === 'unwound') return `Unwound ${dayText(trade.unwind?.date ?? asOf, asOf)}`;
  if (!source) return trade.name === undefined ? 'Wiped out by defaults' : 'Defaulted';
  if (source === 'own') return `Yours, ${dayText(markDate, asOf)}`;
  const kind = { quote: 'Quote', model: 'Model', proxy: `Proxy from ${seriesText(proxyOf)}` }[source];
  const detail = markAge > 0 ? `${counted(markAge, 'day')} old` : markRangeText(position);
  return detail ? `${kind}, ${detail}` : kind;
}

/** A trade that has ended shows the size that it had. */
const sizeOf = ({ status, notional, trade }: BookPosition): number =>
  Math.abs(status === 'live' ? notional : trade.notional);

/** Trades that are yet to be dealt come last. */
export const inTableOrder = (book: BookTrade[]): BookTrade[] =>
  book.toSorted((one, other) => Number(one.status === 'not yet traded') - Number(other.status === 'not yet traded'));

export function tradeColumns(book: BookTrade[], asOf: string): Column<BookTrade>[] {
  return [
    { header: 'Contract', value: contractNamer(book) },
    sideColumn(({ trade }) => trade.notional),
    moneyColumn('Size', sizeOf),
    percentColumn('Entry', ({ upfront, trade }) => upfront ?? trade.upfront),
    percentColumn('Mark', ({ mark }) => mark),
    figureColumn('Entry spread', 2, ({ trade }) => dealtSpreadOf(trade), 'bp'),
    figureColumn('Mark spread', 2, ({ markSpread }) => markSpread, 'bp'),
    { header: 'Mark from', value: (trade) => markFromText(trade, asOf) },
    moneyColumn('Value', ({ value }) => value),
    signedMoneyColumn('Today', ({ dayProfit }) => dayProfit),
    signedMoneyColumn('Since entry', ({ profit }) => profit),
    protectionColumn('Index equivalent', ({ indexEquivalent }) => indexEquivalent || undefined),
    currencyColumn,
    { header: 'Id', value: ({ id }) => id },
  ];
}

export const REALISED_COLUMNS: Column<Pick<BookPosition, 'realised' | 'unrealised'>>[] = [
  signedMoneyColumn('Realised', ({ realised }) => realised),
  signedMoneyColumn('Unrealised', ({ unrealised }) => unrealised),
];

export const BOOK_DEFAULT_COLUMNS: Column<BookDefault>[] = [
  { header: 'Date', value: ({ date }) => date },
  { header: 'Defaulted', value: ({ who }) => who },
  { header: 'In', value: ({ market }) => market },
  percentColumn('Recovery', ({ recovery }) => recovery),
  signedMoneyColumn('Paid to the book', ({ payment }) => payment),
  currencyColumn,
  {
    header: 'On',
    value: ({ trades }) =>
      someOf(
        trades.flatMap(({ id, payment }) => (payment === 0 ? [] : id)),
        4,
      ) || 'no trade is hit',
  },
];
