// Invented quotes, near which the invented blotters trade.
import type { QuoteSet } from '../../src/market/quotes.ts';

const tranche = (attach, detach, upfront, spread) => ({ attach, detach, upfront, spread });
const ON = { date: '2025-03-24', tenor: '5Y', maturity: '2029-12-20' };

export const QUOTES: QuoteSet[] = [
  {
    ...ON,
    index: 'CDX.NA.IG.43',
    indexSpread: 0.0053,
    tranches: [
      tranche(0, 0.03, 0.285, 0.01),
      tranche(0.03, 0.07, 0.0325, 0.01),
      tranche(0.07, 0.15, -0.01, 0.01),
      tranche(0.15, 1, 0, 0.0022),
    ],
  },
  {
    ...ON,
    index: 'CDX.NA.HY.43',
    indexUpfront: -0.065,
    tranches: [tranche(0, 0.15, 0.42, 0.05), tranche(0.15, 0.25, -0.02, 0.05)],
  },
];
