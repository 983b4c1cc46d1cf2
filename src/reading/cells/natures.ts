// What a column holds, judged from its cells alone.
import { normalTenor } from '../../market/tenor.ts';
import { splitAmount } from './amounts.ts';
import { looksLikeDate } from './dates.ts';
import { currencyWithin } from './headers.ts';
import { namesAnIndex } from './instruments.ts';
import { looksNumeric } from './numbers.ts';
import { sideIn } from './sides.ts';
import { isNo, isYes, standingOf } from './statuses.ts';
import { isTrancheLabel } from './tranches.ts';

const SECTORS =
  /^(autos?|banks?|basic materials|materials|consumers?( \w+)?|energy|financials?|government|health ?care|industrials?|insurance|real estate|retail|technology|telecom\w*( services)?|tmt|utilities)$/i;

/** The first that fits wins. A spreadsheet's serial date counts as a number. */
const TESTS = {
  number: (text) => looksNumeric(text) && !(text.length === 8 && /^\d+$/.test(text) && looksLikeDate(text)),
  date: looksLikeDate,
  // "10M" is ten months, and "10m" or "10MM" an amount only where a header or a neighbour says so.
  tenor: (text) => normalTenor(text),
  amount: (text) => looksNumeric(splitAmount(text).digits),
  index: namesAnIndex,
  tranche: (text) => isTrancheLabel(text) || /^index$/i.test(text),
  flag: (text) => isYes(text) || isNo(text),
  side: sideIn,
  quoteSide: (text) => /^(bid|ask|offer|ofr|mid)$/i.test(text),
  status: standingOf,
  currency: (text) => currencyWithin(text) === text,
  tier: (text) =>
    /^(snr|sr|sen|senior|sub|subord\w*|snrfor|snrlac|sublt2|secdom|jrsubut2|senior unsecured)$/i.test(text),
  rateType: (text) => /^(zero|swaps?|deposits?|depo|ois)$/i.test(text),
  sector: (text) => SECTORS.test(text),
  rating: (text) => /^(AAA|AA?|BB?B?|CCC?|Aaa|Aa|Baa|Ba|Caa)[-+123]?$/.test(text),
} satisfies Record<string, (text: string) => unknown>;

export type Nature = keyof typeof TESTS | 'words' | 'empty';

const NATURES = Object.keys(TESTS) as (keyof typeof TESTS)[];
const CLEAR_MAJORITY = 0.75;

/** A lone letter is a side only beside its opposite: B is also a rating or a book, and S a seniority. */
function areSides(cells: string[]): boolean {
  const sides = cells.filter(sideIn);
  return sides.some((text) => text.length > 2) || new Set(sides.map((text) => sideIn(text)?.sign)).size > 1;
}

/** Of a sample of a column's filled cells. */
export function natureOf(cells: string[]): Nature {
  if (cells.length === 0) return 'empty';
  const allowed = Math.floor(cells.length * (1 - CLEAR_MAJORITY));
  const fits = (nature: keyof typeof TESTS) => {
    let misses = 0;
    return cells.every((text) => TESTS[nature](text) || ++misses <= allowed);
  };
  return NATURES.find((nature) => fits(nature) && (nature !== 'side' || areSides(cells))) ?? 'words';
}

/** Looser than `natureOf`, and a column may pass for several: half of its cells are enough. */
export const couldBe = (nature: keyof typeof TESTS, cells: string[]): boolean =>
  cells.length > 0 && cells.filter((text) => TESTS[nature](text)).length >= cells.length / 2;

/** Whether such a column could tell one credit from another. */
export const canBeNames = (nature: Nature): boolean =>
  !['flag', 'side', 'quoteSide', 'status', 'currency', 'tier'].includes(nature);
