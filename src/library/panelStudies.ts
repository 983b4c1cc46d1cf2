// The studies of panels of spreads and share prices, on the cores that their commands use.
import { type BarrierOptions, equityEvents, type EquityEvents } from '../events/equity/study.ts';
import { countRemarks, estimateEvents, type EstimatorOptions, type EventCorrelations } from '../events/estimate.ts';
import { marketOn } from '../market/days/marketOn.ts';
import type { QuoteSet } from '../market/quotes.ts';
import type { Firm } from '../market/records.ts';
import { unique } from '../math/arrays.ts';
import { demand, InputError } from '../math/errors.ts';
import type { DatedPanel } from '../series/clean.ts';
import type { DynamicsOptions } from '../series/dynamics.ts';
import { type Comovement, type FittedPanel, panelComovement } from '../studies/comovement.ts';
import { tracksOf } from '../studies/tracks.ts';
import { pricedMarket } from '../tranches/fromCorrelations.ts';
import { dynamicsOfPanel, typed } from './adapters.ts';
import { type DatedMarketOptions, loadedFrom } from './quotedMarket.ts';

export interface ComovementPanel {
  /** Of its row in the result. */
  name: string;
  panel: DatedPanel;
  /** As for `panelDynamics`. Conventions, rates and recovery are the study's unless given. */
  options: DynamicsOptions;
}

export async function comovementOfPanels(
  panels: ComovementPanel[],
  quotes: QuoteSet[],
  options: DatedMarketOptions = {},
): Promise<Comovement> {
  demand(unique(panels.map(({ name }) => name)).length === panels.length, 'Two panels have one name.');
  const loaded = loadedFrom(quotes, options);
  const { conventions, rates, recovery, calendar } = options;
  const fitted = panels.map(({ name, panel, options: own }): FittedPanel => {
    try {
      const fit = dynamicsOfPanel(panel, { conventions, rates, recovery, calendar, ...own, horizon: 0 });
      return { name, dates: panel.dates, fit };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    }
  });
  return panelComovement(fitted, {
    tracks: tracksOf(loaded.sets, options.indices),
    marketOf: (set) => pricedMarket(marketOn(loaded, set)),
  });
}

export interface EquityOptions extends BarrierOptions, EstimatorOptions {
  /** Their groups and ratings. Without them all the names form one group. */
  firms?: Firm[];
  /** The lowest prices, on which a barrier is then tested. */
  lows?: DatedPanel;
}

export interface EquityCorrelations extends EquityEvents, EventCorrelations {}

export function correlationsOfPrices(
  prices: DatedPanel,
  { firms, lows, ...options }: EquityOptions = {},
): EquityCorrelations {
  const { counts, ...events } = equityEvents({ prices: typed(prices), lows: lows && typed(lows), firms }, options);
  const found = estimateEvents(counts, options);
  return { ...events, ...found, remarks: [...events.remarks, ...countRemarks(counts), ...found.remarks] };
}
