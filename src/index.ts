// The library's public face. Every name here is a promise to keep; docs/reference/library.md describes them.
export {
  afterDefaults,
  bestTrade,
  correlationComovement,
  correlationPremium,
  dealRisk,
  defaultCorrelations,
  equityCorrelations,
  fitGarch,
  hedgeTest,
  impliedCopula,
  impliedSkew,
  jointCopula,
  mappingBacktest,
  panelDynamics,
  priceBasket,
  priceCds,
  priceTranches,
  readFile,
  simulateCdoSquared,
  simulateTranches,
  skewHistory,
  stressBook,
  valueBook,
} from './library/functions.ts';
export type * from './library/types.ts';
export { InputError } from './math/errors.ts';
