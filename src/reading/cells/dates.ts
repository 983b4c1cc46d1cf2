import { dayFrom, isIsoDate, isoDate } from '../../market/dates.ts';
import type { DateOrder } from '../types.ts';
import { remembered } from './remembered.ts';

/** The day of Excel's serial number 0. */
export const EXCEL_EPOCH = dayFrom(1899, 12, 30);

/** What a text means under each order of day and month. Both are the same where the spelling settles it. */
export type DateReadings = Partial<Record<DateOrder, string>>;

// English, German, French, Spanish, Italian and Dutch, without accents.
const MONTHS = [
  /^(jan|ene|gen)/,
  /^fe[bv]/,
  /^(mar|mrz|mrt|maa)/,
  /^(apr|avr|abr)/,
  /^(ma[yig]|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|aou|ago)/,
  /^se[pt]/,
  /^o[ckt]t/,
  /^nov/,
  /^(de[cz]|dic)/,
];

export function monthNamed(word: string): number | undefined {
  const plain = word.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
  return MONTHS.findIndex((pattern) => pattern.test(plain)) + 1 || undefined;
}

function dateOf(year: string, month: string | number | undefined, day: string): string | undefined {
  const fullYear = year.length === 2 ? Number(year) + (Number(year) < 60 ? 2000 : 1900) : Number(year);
  const date = `${fullYear}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}`;
  return fullYear >= 1800 && fullYear < 2200 && isIsoDate(date) ? date : undefined;
}

const TIME = /(?:T|,? +|(?<=^\d{8})-)\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([ap]m)? ?(z|utc|gmt|[-+]\d\d:?\d\d)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;

function settledDate(text: string, epoch: number): string | undefined {
  let match = /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[日.]?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (match) return dateOf(match[1], match[2], match[3]);
  match = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*(\p{L}{3,10})[-/., ]*(\d{4}|\d\d)$/u.exec(text);
  if (match) return dateOf(match[3], monthNamed(match[2]), match[1]);
  match = /^(\p{L}{3,10})[-/. ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)$/u.exec(text);
  if (match) return dateOf(match[3], monthNamed(match[1]), match[2]);
  match = /^(\d{4})[-/ ](\p{L}{3,10})[-/ ](\d\d?)$/u.exec(text);
  if (match) return dateOf(match[1], monthNamed(match[2]), match[3]);
  // Excel serials from 1927 to 2119.
  match = /^([1-7]\d{4})([.,]\d+)?$/.exec(text);
  return match ? isoDate(epoch + Number(match[1])) : undefined;
}

/** No date is longer, and the patterns need a bound to stay quick. */
const LONGEST_DATE = 64;
const LONGEST_TITLE = 2000;

export function dateReadings(cell: string, epoch = EXCEL_EPOCH): DateReadings | undefined {
  if (cell.length > LONGEST_DATE) return undefined;
  const text = cell.replace(TIME, '').replace(WEEKDAY, '');
  const settled = settledDate(text, epoch);
  if (settled) return { dmy: settled, mdy: settled };
  const match = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text);
  if (!match) return undefined;
  const [, first, separator, second, year] = match;
  const dmy = dateOf(year, second, first);
  // Nobody writes the month first with dots.
  const mdy = separator === '.' && dmy ? dmy : dateOf(year, first, second);
  return (dmy ?? mdy) ? { dmy, mdy } : undefined;
}

/** Most cells are small numbers, or words with at most one number in them. Neither is a date. */
const NO_DATE = /^-?\d{0,4}([.,]\d+)?$|^\D*(\d{1,4}\D*)?$/;

const isDate = remembered((text) => dateReadings(text) !== undefined);

export const looksLikeDate = (text: string): boolean =>
  text.length <= LONGEST_DATE && !NO_DATE.test(text) && isDate(text);

/** The 20th of March, June, September or December, on which standard contracts end. */
export const isCouponDate = (date?: string): boolean => /-(0[369]|12)-20$/.test(date ?? '');

/** The order that most cells prove, or else a cell that reads both ways. */
export function dateOrderEvidence(cells: Iterable<string>): { proven?: DateOrder; twoWay?: string } {
  const proofs = { dmy: 0, mdy: 0 };
  let twoWay: string | undefined;
  for (const cell of cells) {
    const readings = dateReadings(cell);
    if (!readings || readings.dmy === readings.mdy) continue;
    if (readings.dmy && readings.mdy) twoWay ??= cell;
    else proofs[readings.dmy ? 'dmy' : 'mdy']++;
  }
  return proofs.dmy + proofs.mdy === 0 ? { twoWay } : { proven: proofs.mdy > proofs.dmy ? 'mdy' : 'dmy' };
}

/** The first date in a title or a file name that reads only one way. */
export function dateWithin(text: string): string | undefined {
  const spellings =
    /(?<!\d)(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d{8}|\d\d?[- ]?\p{L}{3,9}[- ]?\d{2,4}|\p{L}{3,9} \d\d?, \d{4})(?!\d)/gu;
  for (const [candidate] of text.slice(0, LONGEST_TITLE).matchAll(spellings)) {
    const { dmy, mdy } = dateReadings(candidate) ?? {};
    if ((dmy ?? mdy) && (dmy === mdy || !dmy || !mdy)) return dmy ?? mdy;
  }
  return undefined;
}
