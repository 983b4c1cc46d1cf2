// An instrument's name, such as "CDX.NA.IG.43 5Y 0-3%", taken apart.
import { isIsoDate } from '../../market/dates.ts';
import type { Strikes } from '../../market/quotes.ts';
import { fromPercent } from '../../market/units.ts';
import { dateWithin, monthNamed } from './dates.ts';
import { SIDE_IN_TEXT } from './sides.ts';

export interface Instrument {
  /** What is left of the name, for `identify`. */
  index: string;
  tenor?: string;
  maturity?: string;
  strikes?: Strikes;
  /** It says that it is a tranche, whether or not it says which. */
  isTranche: boolean;
}

/** In percent: those of the standard tranches of every family, past and present. */
export const USUAL_STRIKES = [0, 3, 5, 6, 7, 9, 10, 12, 15, 20, 22, 25, 30, 35, 100];

const TENOR = /(?<!\d)(\d\d?)[- ]?(y|yrs?|years?)(?![a-z])/i;
const FULL_DATE =
  /(?<![\d.])(\d{4}-\d\d-\d\d|\d\d?\/\d\d?\/(\d{4}|\d\d)|20[- ]?(mar|jun|sep|dec)[a-z]*[- ]?(\d{4}|\d\d))(?!\d)/i;
const MONTH =
  /(?<![a-z])(mar|jun|sep|dec)[a-z]*[-' ]?(\d{4}|\d\d)(?!\d)|(?<![\d/])(0?[369]|12)\/(\d{4}|\d\d)(?![\d/%])/i;
/** It looks ahead, so that a series before the strikes, as in "IG.43.0-3", does not use up their first digit. */
const RANGES = /(?<!\d)(?=(((?<![a-z.])\d\d?[.,]\d+|\d\d?) ?%? ?([-‐‑‒–—−_/x]|to) ?(\d{1,3}(?:[.,]\d+)?)(?!\d) ?%?))/gi;
const TRANCHE_WORDS = /\b(tranched?s?|trn?ch|equity|eqty|(junior |jr |senior |sr )?mezz\w*|super ?senior)\b/gi;

/** "Dec-29", "12/2029" or "Z29": the coupon date of that month. */
export function maturityOfMonth(text: string): string | undefined {
  const [, name = '', year = ''] =
    /^(\p{L}{3,9}\.?|\d\d?(?=[-/.])|[HMUZ])[-/.' ]*(\d{4}|\d\d)$/u.exec(text) ?? /^()()$/.exec('') ?? [];
  const [, isoYear = year, isoMonth] = /^(\d{4})[-/](\d\d)$/.exec(text) ?? [];
  const month = Number(isoMonth ?? name) || (name.length === 1 ? 3 * ('HMUZ'.indexOf(name) + 1) : monthNamed(name));
  const date = `${isoYear.padStart(4, '20')}-${String(month).padStart(2, '0')}-20`;
  return month && month % 3 === 0 && isIsoDate(date) ? date : undefined;
}

export function strikesWithin(text: string): { written: string; strikes: Strikes } | undefined {
  for (const [, written, from, dash, to] of text.matchAll(RANGES)) {
    const [low, high] = [from, to].map((digits) => Number(digits.replace(',', '.')));
    // "12/29" is a month.
    const isPair = dash !== '/' || written.includes('%') || [low, high].every((at) => USUAL_STRIKES.includes(at));
    if (isPair && low < high && high <= 100)
      return { written, strikes: { attach: fromPercent(low), detach: fromPercent(high) } };
  }
  return undefined;
}

export function parseInstrument(text: string): Instrument {
  let rest = text.slice(0, 200);
  const cut = (written?: string) => {
    const at = written ? rest.lastIndexOf(written) : -1;
    if (written && at >= 0) rest = `${rest.slice(0, at)} ${rest.slice(at + written.length)}`;
    return written;
  };
  cut(SIDE_IN_TEXT.exec(rest)?.[0]);
  const day = cut(FULL_DATE.exec(rest)?.[0]);
  const years = cut(TENOR.exec(rest)?.[0]);
  const range = strikesWithin(rest);
  cut(range?.written);
  const month = cut(MONTH.exec(rest)?.[0]);
  const bare = rest.replace(TRANCHE_WORDS, ' ');
  const tidied = bare.replace(/[([][\s,]*[)\]]|(?<=\s)[-_.,:/|]+(?=\s|$)/g, ' ').replace(/[-_.,:/|\s]+$/, '');
  return {
    index: bare === text ? text : tidied.replace(/\s+/g, ' ').trim(),
    tenor: years && `${parseInt(years)}Y`,
    maturity: day ? dateWithin(day.replace(/\/(\d\d)$/, '/20$1')) : month && maturityOfMonth(month),
    strikes: range?.strikes,
    isTranche: bare !== rest,
  };
}

/** A switch, a curve trade or a roll, written as one instrument. */
export function namesTwoContracts(text: string): boolean {
  const { index, strikes, tenor } = parseInstrument(text);
  const rest = parseInstrument(index);
  const isOther = (rest.strikes && strikes && index.includes('%')) ?? (rest.tenor && rest.tenor !== tenor);
  return (
    Boolean(isOther) || /\b(vs|versus|roll|switch|steepener|flattener)\b|\dy? ?[/x] ?\d\d?y\b/i.test(text.slice(0, 200))
  );
}

/** "IG" alone could be a rating or a book, so it takes a brand or a series. */
export const namesAnIndex = (text: string): boolean =>
  /(?<![a-z])(cdx|itraxx|itrx)|^(ig|hy|xo|xover|crossover|main)[ ._-]?s?\d\d?(?![\dy])/i.test(text);
