export { legEquivalents } from '../../src/book/ticketRisk.ts';
export { bestTrade } from '../../src/book/bestTrade.ts';
export { tradeOutlook } from '../../src/book/outlook.ts';
export { statedView } from '../../src/book/statedView.ts';
