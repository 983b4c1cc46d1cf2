// The studies of quotes on many dates: the analyses that their screens and commands run.
import backtest from '../analyses/backtest/analysis.ts';
import { backtestSummary, type BacktestSummary } from '../analyses/backtest/summary.ts';
import { evaluate } from '../analyses/core/evaluate.ts';
import { checkedValues } from '../analyses/core/options.ts';
import { type Source, sourceIn } from '../analyses/core/source.ts';
import hedge from '../analyses/hedge/analysis.ts';
import { hedgeSummary, type HedgeSummary } from '../analyses/hedge/summary.ts';
import history from '../analyses/history/analysis.ts';
import { historySummary, type HistorySummary } from '../analyses/history/summary.ts';
import { type DayMarket, marketKnownOn, marketOn } from '../market/days/marketOn.ts';
import { seriesHistories } from '../market/days/seriesHistories.ts';
import type { QuoteSet } from '../market/quotes.ts';
import type { Remark } from '../market/remarks.ts';
import { normalTenor } from '../market/tenor.ts';
import type { BacktestKind } from '../studies/backtest.ts';
import { remarksByDate } from '../studies/marketsByDate.ts';
import type { BaseMethod } from '../tranches/base.ts';
import { pricedMarket } from '../tranches/fromCorrelations.ts';
import { type DatedMarketOptions, loadedFrom } from './quotedMarket.ts';
import { EMPTY_WORKSPACE } from '../workspace/empty.ts';

export function sourceOf(quotes: QuoteSet[], options: DatedMarketOptions): Source {
  const loaded = loadedFrom(quotes, options);
  return {
    ...sourceIn(EMPTY_WORKSPACE),
    // A workspace's own marks on a set mean nothing here.
    quoteSets: loaded.sets.map((set) => ({ ...set, source: 'quotes', pool: undefined, isLeftOut: false })),
    indices: options.indices ?? [],
    marketOf: (set) => pricedMarket(marketOn(loaded, set)),
    knownMarketOf: (set) => pricedMarket(marketKnownOn(loaded, set)),
    seriesOf: (index) => seriesHistories(loaded, index),
    panelAssumptions: () => ({ assumptions: loaded.assumptions }),
  };
}

const onMarkets = <Summary extends { remarks: Remark[] }>(markets: DayMarket[], summary: Summary): Summary => ({
  ...summary,
  remarks: [...remarksByDate(markets), ...summary.remarks],
});

export interface HistoryOptions extends DatedMarketOptions {
  /** `par` unless given. */
  method?: BaseMethod;
}

export async function historyOfQuotes(quotes: QuoteSet[], options: HistoryOptions = {}): Promise<HistorySummary> {
  const source = sourceOf(quotes, options);
  const parameters = checkedValues(history.options, { method: options.method });
  const { inputs, result } = await evaluate(history, source, parameters);
  return onMarkets(inputs.markets, historySummary(result, source));
}

export interface BacktestOptions extends DatedMarketOptions {
  /** The tenor whose skew is mapped; 5Y unless given. */
  from?: string;
  /** Only one of the two tests. */
  across?: BacktestKind;
  /** Of base correlation between mapped strikes; `spline` unless given. */
  interpolation?: 'spline' | 'linear';
  /** Thins the dates evenly to this many. */
  mostDates?: number;
}

export async function backtestOfQuotes(quotes: QuoteSet[], options: BacktestOptions = {}): Promise<BacktestSummary> {
  const { from, across, interpolation, mostDates } = options;
  const given = { from: from && normalTenor(from), across, interpolation, mostDates };
  const { inputs, result } = await evaluate(
    backtest,
    sourceOf(quotes, options),
    checkedValues(backtest.options, given),
  );
  return onMarkets(inputs.markets, backtestSummary(result));
}

export interface HedgeOptions extends DatedMarketOptions {
  /** Also tests the copulas with a few parameters, which take a second or more for each pair of dates. */
  parametric?: boolean;
}

export async function hedgesOfQuotes(quotes: QuoteSet[], options: HedgeOptions = {}): Promise<HedgeSummary> {
  const run = await evaluate(
    hedge,
    sourceOf(quotes, options),
    checkedValues(hedge.options, { parametric: options.parametric }),
  );
  return onMarkets(run.inputs.markets, hedgeSummary(run));
}
