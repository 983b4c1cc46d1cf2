// The public functions: each is the core's own, with a name and a schema for every argument.
import { z } from 'zod';
import * as events from '../events/estimate.ts';
import * as cds from '../market/cds.ts';
import type { QuoteSet } from '../market/quotes.ts';
import * as simulation from '../simulation/simulate.ts';
import * as basket from '../valuation/basket.ts';
import * as implied from '../tranches/implied/price.ts';
import * as joint from '../valuation/jointCopula.ts';
import * as price from '../valuation/price.ts';
import * as risk from '../valuation/dealRisk.ts';
import * as skew from '../tranches/skew.ts';
import {
  type CdoSquaredRequest,
  dynamicsOfPanel,
  garchWithRemarks,
  premiumOfPanel,
  readBytes,
  type SimulationRequest,
  withPaths,
} from './adapters.ts';
import { bookOfTrades } from './book.ts';
import { checked, checkedAsync } from './checked.ts';
import {
  backtestOptions,
  hedgeOptions,
  bookOptions,
  comovementPanels,
  datedMarket,
  datedQuotes,
  equityOptions,
  historyOptions,
  trades,
} from './datedSchemas.ts';
import { quotesAfterDefaults } from './defaults.ts';
import { quoteSets, surfaceOptions } from './jointSchemas.ts';
import { quoteSet } from './marketSchemas.ts';
import { comovementOfPanels, correlationsOfPrices } from './panelStudies.ts';
import {
  basketRequest,
  cdoSquaredRequest,
  cdsRequest,
  impliedOptions,
  priceRequest,
  riskRequest,
  simulationRequest,
  skewOptions,
} from './pricingSchemas.ts';
import { backtestOfQuotes, hedgesOfQuotes, historyOfQuotes } from './quoteStudies.ts';
import { stressOfTrades, stressOptions } from './stress.ts';
import {
  cohorts,
  dynamicsOptions,
  estimatorOptions,
  garchOptions,
  garchValues,
  inputFile,
  panel,
  premiumOptions,
  readOptions,
} from './studySchemas.ts';
import { withPrices, withPricesAsync } from './withPrices.ts';
import { tradeOfQuotes, tradeOptions } from './trade.ts';

/**
 * Reads a CSV, TSV or workbook into one reading a table. A fault in a table is part of its reading; a file that cannot
 * be opened at all is an `InputError`. `bySheet` holds options for single sheets.
 */
export const readFile = checkedAsync(
  readBytes,
  ['file', inputFile],
  ['options', readOptions.optional()],
  ['bySheet', z.record(z.string(), readOptions).optional()],
);

/** Converts a single-name CDS between spread, upfront and price. */
export const priceCds = checked(cds.priceCds, ['request', cdsRequest]);

/** Base and compound correlations of one quote set under the Gaussian copula. */
export const impliedSkew = checked(
  (set: QuoteSet, options?: skew.SkewOptions) =>
    withPrices((priced) => skew.impliedSkew(priced.set(set, options), options)),
  ['set', quoteSet],
  ['options', skewOptions.optional()],
);

/** Fits Hull and White's (2006) implied copula to a quote set, and prices with it. Recovery is `hamilton` unless given. */
export const impliedCopula = checked(
  (set: QuoteSet, options?: implied.ImpliedOptions) =>
    withPrices((priced) => implied.impliedCopula(priced.set(set, options), options)),
  ['set', quoteSet],
  ['options', impliedOptions.optional()],
);

/** Fits one implied copula to every tenor of an index on one date, and prices with it. Recoveries fall with each default unless given. */
export const jointCopula = checked(
  (sets: QuoteSet[], options?: joint.SurfaceOptions) =>
    withPrices((priced) =>
      joint.jointCopula(priced.sets(sets, options), { ...options, deal: options?.deal && priced.deal(options.deal) }),
    ),
  ['sets', quoteSets],
  ['options', surfaceOptions.optional()],
);

/** The trade with the most expected profit under a view, within a budget for its worst outcomes. */
export const bestTrade = checked(tradeOfQuotes, ['sets', quoteSets], ['options', tradeOptions]);

/** Prices tranches at one correlation, off an index's skew, or under a model fitted to its quotes. */
export const priceTranches = checked(
  (request: price.PriceRequest) => withPrices((priced) => price.priceTranches(priced.request(request))),
  ['request', priceRequest],
);

/** Nth-to-default swaps, at a correlation or under a fitted model. */
export const priceBasket = checked(
  (request: basket.BasketRequest) => withPrices((priced) => basket.priceBasket(priced.request(request))),
  ['request', basketRequest],
);

/** A tranche's value, risk and hedges, under any model. */
export const dealRisk = checked(
  (request: risk.RiskRequest) => withPrices((priced) => risk.dealRisk(priced.request(request))),
  ['request', riskRequest],
);

/** Tranche prices by Monte Carlo, with their standard errors. */
export const simulateTranches = checkedAsync(
  withPaths<SimulationRequest>((request) =>
    withPricesAsync((priced) => simulation.simulateTranches(priced.simulation(request))),
  ),
  ['request', simulationRequest],
);

/** A CDO-squared under the implied copula. */
export const simulateCdoSquared = checkedAsync(
  withPaths<CdoSquaredRequest>((request) =>
    withPricesAsync((priced) => simulation.simulateCdoSquared(priced.implied(request))),
  ),
  ['request', cdoSquaredRequest],
);

/** GARCH(1,1) by Gaussian quasi-likelihood. */
export const fitGarch = checked(garchWithRemarks, ['values', garchValues], ['options', garchOptions.optional()]);

/** ARMA and GARCH for each name of a panel, and then DECO. */
export const panelDynamics = checked(dynamicsOfPanel, ['panel', panel], ['options', dynamicsOptions]);

/** How much more correlation an index's tranches price than its single names show. */
export const correlationPremium = checked(
  premiumOfPanel,
  ['panel', panel],
  ['quotes', datedQuotes],
  ['options', premiumOptions.optional()],
);

/** Default and asset correlations within and between groups, from their yearly counts or default rates. */
export const defaultCorrelations = checked(
  events.defaultCorrelations,
  ['cohorts', cohorts],
  ['options', estimatorOptions.optional()],
);

/** The same correlations from share prices, where an event is a fall to a barrier. */
export const equityCorrelations = checked(
  correlationsOfPrices,
  ['prices', panel],
  ['options', equityOptions.optional()],
);

/** How the DECO paths of panels and the base correlations of indices move together. */
export const correlationComovement = checkedAsync(
  comovementOfPanels,
  ['panels', comovementPanels],
  ['quotes', datedQuotes],
  ['options', datedMarket.optional()],
);

/** Each series' defaults, and each date's quotes and members after them, for the functions that take one date. */
export const afterDefaults = checked(quotesAfterDefaults, ['quotes', datedQuotes], ['options', datedMarket.optional()]);

/** Base correlations on every date, with odd days, rolls and statistics. */
export const skewHistory = checkedAsync(
  historyOfQuotes,
  ['quotes', datedQuotes],
  ['options', historyOptions.optional()],
);

/** Each mapping's errors in pricing other tenors and indices off one tenor's skew. */
export const mappingBacktest = checkedAsync(
  backtestOfQuotes,
  ['quotes', datedQuotes],
  ['options', backtestOptions.optional()],
);

/** Each model's errors in hedging the tranches with the index, from one date to the next. */
export const hedgeTest = checkedAsync(hedgesOfQuotes, ['quotes', datedQuotes], ['options', hedgeOptions.optional()]);

/** A book's value, risk and hedges on a date, and each day's profit in its parts. */
export const valueBook = checkedAsync(
  bookOfTrades,
  ['trades', trades],
  ['quotes', datedQuotes],
  ['options', bookOptions.optional()],
);

/** What would hurt a book: stresses, defaults, each name, past days and cash flows. */
export const stressBook = checkedAsync(
  stressOfTrades,
  ['trades', trades],
  ['quotes', datedQuotes],
  ['options', stressOptions.optional()],
);
