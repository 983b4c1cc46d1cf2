export { markDays } from '../../src/book/marks.ts';
export { holdingRisk } from '../../src/book/risk.ts';
export { flaggedTrades, rivalValues } from '../../src/book/modelRisk.ts';
export { stressBook, viewProfits } from '../../src/book/stress.ts';
export { legEquivalents } from '../../src/book/ticketRisk.ts';
export { bestTrade } from '../../src/book/bestTrade.ts';
export { tradeOutlook } from '../../src/book/outlook.ts';
export { statedView } from '../../src/book/statedView.ts';
