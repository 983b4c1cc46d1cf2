import { type BookSource, type Holding, holdingsOf } from '../../book/holdings.ts';
import { editionsOf, type PoolEdition } from '../../market/days/editions.ts';
import type { DayMarket } from '../../market/days/marketOn.ts';
import { identify, type IndexName } from '../../market/indices/names.ts';
import { marksOf } from '../../market/ownMarks.ts';
import type { QuoteSet } from '../../market/quotes.ts';
import { doubt, type Remark } from '../../market/remarks.ts';
import type { Trade } from '../../market/trade.ts';
import { someOf } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import type { ModelSpec } from '../../models/spec.ts';
import { lastMarkets, marketsText, remarksByDate } from '../../studies/marketsByDate.ts';
import { modelText, recoveryOf } from '../../tables/modelText.ts';
import { markingModel, settingLines } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { filesOf } from '../../workspace/selectors.ts';
import { isSample } from '../../workspace/sources.ts';
import type { Basis } from '../core/parts.ts';
import type { Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import { readQuoteChecks } from '../shared/oddQuotes.ts';
import type { BookParameters } from './options.ts';
import { PROFIT_PARTS } from './profitParts.ts';
import { RISK_PARTS } from './riskParts.ts';

/** Where an index has the user's own quotes, a published sample of it serves only on a date on which it was traded. */
export function setsFor(trades: Trade[], { quoteSets, indices }: Source): StoredSet[] {
  const keyOf = (name: IndexName) => identify(name, indices).key;
  const owned = new Set(quoteSets.filter((set) => !isSample(set)).map(keyOf));
  const traded = new Set(trades.map((trade) => `${keyOf(trade)} ${trade.date}`));
  return quoteSets.filter(
    (set) => !set.isLeftOut && (!isSample(set) || !owned.has(keyOf(set)) || traded.has(`${keyOf(set)} ${set.date}`)),
  );
}

/** The last date on which any of the trades' indices is quoted, or failing that, on which one is marked. */
export function lastQuotedDate(trades: Trade[], { quoteSets, indices }: Pick<Source, 'quoteSets' | 'indices'>): string {
  const traded = new Set(trades.map((trade) => identify(trade, indices).key));
  const dates = quoteSets.filter((set) => traded.has(identify(set, indices).key)).map(({ date }) => date);
  const marked = marksOf(trades).map(({ date }) => date);
  const last = dates.sort().at(-1) ?? marked.sort().at(-1);
  const quoted = unique(quoteSets.map(({ index }) => index));
  demand(last, `The trades are on ${[...traded].join(' and ')}, and the quotes are of ${quoted.join(' and ')}.`);
  return last;
}

/** The book's date follows the quotes, so a mark from after the last of them would otherwise seem to be lost. */
function laterMarksRemark(holdings: Holding[], date: string): Remark[] {
  if (holdings.some(({ days }) => days.some((day) => day.date > date))) return [];
  const later = marksOf(holdings.flatMap(({ trades }) => trades.map(({ trade }) => trade))).filter(
    (mark) => mark.date > date,
  );
  const text = `Your marks from after ${date} do not count yet: ${someOf(
    later.map((mark) => `${mark.id} on ${mark.date}`),
    3,
  )}.`;
  return later.length > 0 ? [doubt('later-marks', text)] : [];
}

/** One index's are in the words of a single day's result, so that a note that holds both states them once. */
function marketLinesOf(today: DayMarket[], recovery?: 'hamilton'): string[] {
  const indices = lastMarkets(today);
  if (indices.length > 1) return [`Assumptions: ${marketsText(today, recovery)}`];
  return indices.flatMap(({ last }) => settingLines(last, recovery && { recovery }));
}

function basisOf(date: string, model: ModelSpec, markets: DayMarket[], holdings: Holding[]): Basis {
  const today = markets.filter(({ set }) => set.date === date);
  // A default that the quotes of an earlier date dispute is in the profit still.
  const contradictions = remarksByDate(
    markets.filter(({ set }) => set.date < date),
    ({ code }) => code === 'defaults-contradict-quotes',
  );
  return {
    asOf: `The book on ${date}`,
    assumptions: [
      `Book as of ${date}. Each trade is on its own index's market.`,
      `Model: ${modelText(model)}`,
      ...marketLinesOf(today, recoveryOf(model)),
    ],
    remarks: [...remarksByDate(today), ...contradictions, ...laterMarksRemark(holdings, date)],
  };
}

export const bookSourceOf = (source: Source, sets: StoredSet[]): BookSource => ({
  sets,
  indices: source.indices,
  model: markingModel(source),
  marketOf: (set) => source.marketOf(set as StoredSet),
  seriesOf: source.seriesOf,
  poolEditions(name) {
    const pool = filesOf(source, 'pool').find((file) => file.name === name);
    if (pool) source.file(name);
    return pool ? editionsOf<PoolEdition>(pool.data) : [];
  },
});

export function readBook(source: Source, parameters: BookParameters, wants: Wants) {
  const trades = source.trades();
  demand(trades.length > 0, 'The book is empty.');
  const lastTraded = trades.map((trade) => trade.date).sort()[trades.length - 1];
  const date = parameters.date ?? source.setOnTop()?.date ?? lastTraded;
  const model = markingModel(source);
  const sets = setsFor(trades, source);
  const used = new Map<QuoteSet, DayMarket>();
  const loaded: BookSource = {
    ...bookSourceOf(source, sets),
    marketOf(set) {
      const market = source.marketOf(set as StoredSet);
      if (set.date <= date) used.set(set, market);
      return market;
    },
  };
  const holdings = holdingsOf(trades, loaded);
  const markets = [...used.values()];
  const { profitOf, profitIn, range, checksQuotes } = parameters;
  const [firstTraded] = trades.map((trade) => trade.date).sort();
  return {
    trades,
    date,
    model,
    holdings,
    /** Those of every date up to the book's. */
    markets,
    checks: checksQuotes ? readQuoteChecks(source, { holdings, date }, firstTraded) : [],
    basis: basisOf(date, model, markets, holdings),
    needs: {
      positions: wants('headline', 'range', 'trades', 'positions'),
      dayProfit: wants('today', 'trades', 'day', 'day-profit'),
      everyDay: wants('through-time', 'days'),
      range: wants('range', 'trades', 'positions') && range,
      risk: wants('trades', ...Object.keys(RISK_PARTS)),
    },
    explained: wants(...Object.keys(PROFIT_PARTS))
      ? { id: trades.find(({ id }) => id === profitOf)?.id, currency: profitIn }
      : undefined,
  };
}

export type BookInputs = ReturnType<typeof readBook>;
