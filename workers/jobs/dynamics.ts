export { diversificationOf as diversification } from '../../src/series/diversification.ts';
export { fitGarch as garch } from '../../src/series/garch.ts';
export { simulatedPanels, simulatedQuotes } from '../../src/studies/simulatedMarket.ts';
