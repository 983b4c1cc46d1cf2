// Which of a date's quoted tenors value a maturity.
import type { Term } from '../market/conventions.ts';
import { dayOf, yearsBetween } from '../market/dates.ts';
import type { SetInMarket } from '../market/days/marketOn.ts';
import { maturityOf } from '../market/indices/terms.ts';
import { tenorYears } from '../market/tenor.ts';

/** `tenor` is a place in the date's list of tenors. */
export interface TenorShare {
  tenor: number;
  weight: number;
}

export const maturityOfTenor = ({ set, options }: SetInMarket): string => maturityOf(set, options.indices);

/** The date on which a term ends, for the index of these quotes. */
export const endOf = ({ set, options }: SetInMarket, { tenor = set.tenor, maturity }: Term): string =>
  maturity ?? maturityOf(tenor === set.tenor ? set : { ...set, tenor, maturity: undefined }, options.indices);

/** Under textbook conventions a tenor is that many years exactly, whatever date it would end on. */
const isByTenor = ({ options }: SetInMarket, { tenor }: Term): boolean =>
  options.conventions === 'textbook' && tenor !== undefined;

export function isQuotedTerm(quotes: SetInMarket, term: Term): boolean {
  if (term.maturity === undefined || isByTenor(quotes, term)) return term.tenor === quotes.set.tenor;
  return term.maturity === maturityOfTenor(quotes);
}

const yearsTo = (quotes: SetInMarket, term: Term): number =>
  term.tenor !== undefined && isByTenor(quotes, term)
    ? tenorYears(term.tenor)
    : yearsBetween(dayOf(quotes.set.date), dayOf(endOf(quotes, term)));

/**
 * A quoted maturity is valued by its own quotes, and one outside them all by the nearest. One between two is a blend of
 * both, in proportion to how near each is, so that marks are continuous in maturity.
 */
export function tenorShares(tenors: SetInMarket[], term: Term): TenorShare[] {
  const quoted = tenors.findIndex((quotes) => isQuotedTerm(quotes, term));
  if (quoted >= 0 || tenors.length < 2) return [{ tenor: Math.max(quoted, 0), weight: 1 }];
  const years = yearsTo(tenors[0], term);
  const ends = tenors.map((quotes) => yearsTo(quotes, { tenor: quotes.set.tenor }));
  const longer = ends.findIndex((end) => end >= years);
  // A tenor that has matured says nothing.
  if (longer <= 0 || ends[longer - 1] <= 0) return [{ tenor: longer < 0 ? tenors.length - 1 : longer, weight: 1 }];
  const weight = (years - ends[longer - 1]) / (ends[longer] - ends[longer - 1]);
  return [
    { tenor: longer - 1, weight: 1 - weight },
    { tenor: longer, weight },
  ];
}

/** The share with the most weight. */
export const mainOf = <Share extends TenorShare>(shares: Share[]): Share =>
  shares.reduce((main, share) => (share.weight > main.weight ? share : main));

export const nearestTenor = (tenors: SetInMarket[], maturity: string): number =>
  mainOf(tenorShares(tenors, { maturity })).tenor;
