export { markDays } from '../../book/marks.ts';
export { flaggedTrades, rivalValues } from '../../book/modelRisk.ts';
export { holdingRisk } from '../../book/risk.ts';
