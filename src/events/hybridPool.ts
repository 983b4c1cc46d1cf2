import type { Strikes } from '../market/quotes.ts';

export interface HybridPool {
  /** Each with the same notional. */
  contracts: number;
  /** Of the contracts, the share that are EDS; and of those, the share on a firm that also has a CDS. */
  edsShare: number;
  sameFirms: number;
  edsRecovery: number;
  /** In place of the model's hazard rates. */
  cdsSpread?: number;
  edsSpread?: number;
  tenor: string;
  tranches: Strikes[];
  paths: number;
  seed?: number;
}

const STRIKES = [0, 0.05, 0.1, 0.15, 0.2, 0.3];

export const USUAL_HYBRID: HybridPool = {
  contracts: 120,
  edsShare: 0.5,
  sameFirms: 0.25,
  edsRecovery: 0.5,
  tenor: '5Y',
  tranches: STRIKES.slice(1).map((detach, i) => ({ attach: STRIKES[i], detach })),
  paths: 100_000,
};
