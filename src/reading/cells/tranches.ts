import { dayOf, partsOf } from '../../market/dates.ts';
import type { Strikes } from '../../market/quotes.ts';
import { fromPercent } from '../../market/units.ts';
import { dateReadings, looksLikeDate, monthNamed } from './dates.ts';

const NUMBER = String.raw`(\d{1,3}(?:[.,]\d+)?)`;
const RANGE = new RegExp(
  String.raw`(?<![\d.,/-])${NUMBER}\s*(%?)\s*(?:[-‐‑‒–—―−_~]+|to|bis)\s*${NUMBER}\s*(%?)(?![\d/-])`,
  'i',
);
const INTERVAL = new RegExp(String.raw`\[${NUMBER}\s*(%?)\s*[,;]\s*${NUMBER}\s*(%?)\]`);
const STRIKE = new RegExp(String.raw`^(?:(?:k|det|detach|strike)[ =_]*)?${NUMBER}\s*(%?)$`, 'i');

function strikesOf(low: number, high: number, isPercent = true): Strikes {
  return isPercent ? { attach: fromPercent(low), detach: fromPercent(high) } : { attach: low, detach: high };
}

/** The strikes in "3-6%", "3 to 6", "[3%, 6%]" or "0.03-0.06", and the words around them. */
export function parseTrancheLabel(text: string): { strikes: Strikes; rest: string } | undefined {
  const match = text.length <= 80 ? (INTERVAL.exec(text) ?? RANGE.exec(text)) : null;
  if (!match || looksLikeDate(text)) return undefined;
  const [low, high] = [match[1], match[3]].map((digits) => Number(digits.replace(',', '.')));
  const isDecimal = !match[2] && !match[4] && high <= 1 && /[.,]/.test(match[0]);
  return { strikes: strikesOf(low, high, !isDecimal), rest: text.replace(match[0], ' ').trim() };
}

/** For telling a kind by. A code such as "N330-1" is no tranche. */
export function isTrancheLabel(text: string): boolean {
  const { attach = 1, detach = 0 } = parseTrancheLabel(text)?.strikes ?? {};
  return attach < detach && detach <= 1 && !/^\p{Lu}+\d/u.test(text);
}

/** Excel reads "3-6" as the 6th of March or the 3rd of June, and "12-22" as December 2022. The two numbers survive. */
export function trancheFromExcelDate(text: string): Strikes | undefined {
  const pair = (a: number | undefined, b: number) =>
    a === undefined || a === b ? undefined : strikesOf(Math.min(a, b), Math.max(a, b));
  const dayFirst = /^(\d\d?)[-./ ]+(\p{L}{3,9})\.?$/u.exec(text);
  if (dayFirst) return pair(monthNamed(dayFirst[2]), Number(dayFirst[1]));
  const monthFirst = /^(\p{L}{3,9})[-./ ]+(\d\d?)$/u.exec(text);
  if (monthFirst) return pair(monthNamed(monthFirst[1]), Number(monthFirst[2]));
  const { dmy, mdy } = dateReadings(text) ?? {};
  const date = dmy ?? mdy;
  if (!date) return undefined;
  const { year, month, day } = partsOf(dayOf(date));
  return day === 1 || month === 1 ? pair(Math.max(day, month), year % 100) : pair(month, day);
}

/** "0-3, 3-6", always in percent, so that 0.5-1 is a thin junior tranche. */
export function parseTrancheList(text: string): Strikes[] | undefined {
  const parsed = text.split(',').map((label) => parseTrancheLabel(`${label.trim().replace(/%$/, '')}%`));
  return parsed.every((label) => label?.rest === '') ? parsed.flatMap((label) => label?.strikes ?? []) : undefined;
}

/** One strike, as it heads a column of base correlations: "7%", "7", "0.07" or "K=7%". */
export function parseStrike(text: string): number | undefined {
  const match = STRIKE.exec(text);
  const number = match ? Number(match[1].replace(',', '.')) : NaN;
  const strike = number <= 1 && !match?.[2] ? number : fromPercent(number);
  return strike > 0 && strike <= 1 ? strike : undefined;
}
