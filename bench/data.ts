// Simulated inputs.
import type { PoolName } from '../src/market/buildPool.ts';
import type { QuoteSet, Strikes } from '../src/market/quotes.ts';
import { tabulate } from '../src/math/arrays.ts';

export const FIVE_YEARS = { conventions: 'textbook', rates: 0.04, tenor: '5Y' } as const;

const STRIKES = [0, 0.03, 0.07, 0.1, 0.15, 0.3, 1];
export const SIX_TRANCHES: Strikes[] = STRIKES.slice(1).map((detach, i) => ({ attach: STRIKES[i], detach }));

/** Hull and White (2006), exhibit 1. */
export const CDX: QuoteSet = {
  date: '2005-08-30',
  index: 'CDX',
  tenor: '5Y',
  indexSpread: 0.005,
  tranches: [500, 127, 35.5, 20.5, 9.5].map((bp, i) => ({
    ...SIX_TRANCHES[i],
    upfront: i === 0 ? 0.4 : 0,
    spread: bp / 1e4,
  })),
};

export const ITRAXX: QuoteSet = {
  ...CDX,
  index: 'iTraxx',
  indexSpread: 0.0036375,
  tranches: [500, 81, 26.5, 15, 9].map((bp, i) => ({
    attach: (3 * i) / 100,
    detach: i === 4 ? 0.22 : (3 * i + 3) / 100,
    upfront: i === 0 ? 0.24 : 0,
    spread: bp / 1e4,
  })),
};

/** All different, from 12 to 180 bp. */
export const differentNames = (count: number): PoolName[] =>
  tabulate(count, (i) => ({ name: `N${i}`, spreads: { '5Y': 0.0012 * 15 ** (i / count) } }));
