import { assumption, doubt, type Remark, unsafe } from '../market/remarks.ts';

interface FitSummary {
  exact: boolean;
  /** The quoted tranches. */
  fits: { isMet: boolean }[];
  summary: string;
}

/** An implied copula's summary. Where it meets every tranche and is still not exact, the quotes disagree among themselves. */
export function fitRemark({ exact, fits, summary }: FitSummary): Remark {
  if (exact) return assumption('exact-fit', summary);
  return fits.every(({ isMet }) => isMet) ? doubt('near-fit', summary) : unsafe('inexact-fit', summary);
}

const FIT_CODES = ['exact-fit', 'near-fit', 'inexact-fit', 'parametric-fit', 'fit-not-converged', 'short-skew'];
const ARBITRAGE_CODES = ['negative-spread', 'strike-arbitrage', 'calendar-arbitrage', 'arbitrage-removed'];

/** Whether a remark says how well a model meets its quotes. */
export const isOfFit = ({ code }: Remark): boolean => FIT_CODES.includes(code);

export const isOfArbitrage = ({ code }: Remark): boolean => ARBITRAGE_CODES.includes(code);
