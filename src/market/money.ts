// The one way that an amount of money is written for a reader.
import { withCommas } from './units.ts';

const SYMBOLS: Record<string, string> = { EUR: '€', USD: '$', GBP: '£', JPY: '¥' };
const SUFFIXES = ['', 'k', 'm', 'bn', 'tn'];

export const MINUS = '−';

/** Text as a screen or a note shows it. Commands and exports keep the hyphen, which a spreadsheet reads as a sign. */
export const withTrueMinus = (text: string): string => text.replace(/(?<=^|[\s([])-(?=\d)/g, MINUS);

const symbolOf = (currency?: string): string => (currency ? (SYMBOLS[currency] ?? `${currency} `) : '');

/** Three digits. It rounds first, so that 999,600 is 1.00m and not 1000k. */
function shortText(size: number): string {
  const rounded = Number(size.toPrecision(3));
  if (rounded < 1000) return String(Math.round(size));
  const thousands = Math.min(Math.floor(Math.log10(rounded) / 3), SUFFIXES.length - 1);
  const scaled = rounded / 1000 ** thousands;
  return scaled.toFixed(scaled < 10 ? 2 : scaled < 100 ? 1 : 0) + SUFFIXES[thousands];
}

function written(amount: number, currency: string | undefined, plus: string, digitsOf: typeof shortText): string {
  if (!Number.isFinite(amount)) return '';
  const digits = digitsOf(Math.abs(amount));
  const sign = digits === '0' ? '' : amount < 0 ? MINUS : plus;
  return sign + symbolOf(currency) + digits;
}

/** `€452k`, `−$2.41m`, or with no currency, `14.5m`. */
export const moneyText = (amount: number, currency?: string): string => written(amount, currency, '', shortText);

/** For a gain, a loss or a move: `+€452k`. */
export const signedMoneyText = (amount: number, currency?: string): string => written(amount, currency, '+', shortText);

/** `€452,318`, for hover. */
export const wholeMoneyText = (amount: number, currency?: string): string =>
  written(amount, currency, '', (size) => withCommas(Math.round(size)));
