// Simulated inputs.
import type { PoolName } from '../src/market/buildPool.ts';
import type { Strikes } from '../src/market/quotes.ts';
import { tabulate } from '../src/math/arrays.ts';
import { TEXTBOOK } from '../src/studies/hullWhite.ts';

export { CDX, ITRAXX } from '../src/studies/hullWhite.ts';

export const FIVE_YEARS = { ...TEXTBOOK, tenor: '5Y' } as const;

const STRIKES = [0, 0.03, 0.07, 0.1, 0.15, 0.3, 1];
export const SIX_TRANCHES: Strikes[] = STRIKES.slice(1).map((detach, i) => ({ attach: STRIKES[i], detach }));

/** All different, from 12 to 180 bp. */
export const differentNames = (count: number): PoolName[] =>
  tabulate(count, (i) => ({ name: `N${i}`, spreads: { '5Y': 0.0012 * 15 ** (i / count) } }));
