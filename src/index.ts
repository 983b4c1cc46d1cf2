// The library's public face. Every name here is a promise to keep; docs/library.md describes them.
export { readFile } from './files/read.ts';
export type { Dataset, InputFile, Reading, ReadOptions } from './files/types.ts';
export type { Assumptions, Recovery } from './market/assumptions.ts';
export type { PoolInput, PoolName } from './market/buildPool.ts';
export { type CdsPrice, type CdsRequest, priceCds } from './market/cds.ts';
export type { Rates } from './market/discount.ts';
export type { QuoteSet, Strikes, TrancheQuote } from './market/quotes.ts';
export { InputError } from './math/errors.ts';
export { impliedCopula, type ImpliedCopula, type ImpliedOptions } from './tranches/implied/price.ts';
export type { CdoSquaredRequest } from './simulation/cdoSquared.ts';
export type { SimulationRequest } from './simulation/prepare.ts';
export { simulateCdoSquared, simulateTranches, type Simulation } from './simulation/simulate.ts';
export { type BasketPrices, type BasketRequest, priceBasket } from './tranches/basket.ts';
export { type PriceRequest, type Prices, priceTranches } from './tranches/price.ts';
export { type DealRisk, dealRisk, type RiskRequest } from './tranches/risk/dealRisk.ts';
export type { TranchePrice } from './tranches/tranchePrice.ts';
export { impliedSkew, type Skew, type SkewOptions, type SkewTranche } from './tranches/skew.ts';
