import { assumption, doubt, type Remark, unsafe } from '../market/remarks.ts';
import { tenorYears } from '../market/tenor.ts';

interface FitSummary {
  exact: boolean;
  /** The quoted tranches. A fit to several tenors gives each one's, shortest first. */
  fits: { isMet: boolean; tenor?: string }[];
  summary: string;
}

/** Whether the quotes that value a tenor are all met: its own, or else those on each side of it. */
function isMetAt(fits: FitSummary['fits'], priced: string): boolean {
  const years = fits.map(({ tenor = priced }) => tenorYears(tenor));
  const shorter = years.findLast((own) => own <= tenorYears(priced));
  const longer = years.find((own) => own >= tenorYears(priced));
  return fits.every(({ isMet }, i) => isMet || (years[i] !== shorter && years[i] !== longer));
}

/**
 * An implied copula's summary. Where it meets every tranche and is still not exact, the quotes disagree among themselves.
 * For figures at one `tenor`, a miss at another is only an assumption.
 */
export function fitRemark({ exact, fits, summary }: FitSummary, tenor?: string): Remark {
  if (exact) return assumption('exact-fit', summary);
  if (fits.every(({ isMet }) => isMet)) return doubt('near-fit', summary);
  return (tenor && isMetAt(fits, tenor) ? assumption : unsafe)('inexact-fit', summary);
}

const FIT_CODES = ['exact-fit', 'near-fit', 'inexact-fit', 'parametric-fit', 'fit-not-converged', 'short-skew'];
const ARBITRAGE_CODES = ['negative-spread', 'strike-arbitrage', 'calendar-arbitrage', 'arbitrage-removed'];

/** Whether a remark says how well a model meets its quotes. */
export const isOfFit = ({ code }: Remark): boolean => FIT_CODES.includes(code);

export const isOfArbitrage = ({ code }: Remark): boolean => ARBITRAGE_CODES.includes(code);
