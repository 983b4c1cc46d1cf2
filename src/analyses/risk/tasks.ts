export { decoForDeal } from '../../studies/deco/againstDeco.ts';
export { dealRisk as risk } from '../../valuation/dealRisk.ts';
