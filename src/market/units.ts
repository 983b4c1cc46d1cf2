// Inside the code everything is a decimal. These convert at the edges.
import { once } from '../math/memo.ts';

export const MILLION = 1e6;

/** Drops binary noise, so that 36.375 bp read and written again is still 36.375. */
export const tidy = (value: number): number => Number(value.toPrecision(15));

export const fromPercent = (value: number): number => tidy(value / 100);
export const fromBp = (value: number): number => tidy(value / 10_000);
export const toPercent = (value: number): number => tidy(value * 100);
export const toBp = (value: number): number => tidy(value * 10_000);

/** A price is 100 less the upfront in percent. */
export const fromPrice = (price: number): number => Number((1 - price / 100).toFixed(14));
export const toPrice = (upfront: number): number => Number((100 * (1 - upfront)).toFixed(12));

/** Fixed digits, with no minus sign on a zero. A solver's last digits never decide which way 36.375 rounds. */
export const fixed = (value: number, digits: number): string =>
  Number(value.toFixed(digits + 4))
    .toFixed(digits)
    .replace(/^-(?=[0.]+$)/, '');

export const percentText = (value: number, digits = 2): string => `${fixed(value * 100, digits)}%`;
export const bpText = (value: number, digits = 2): string => `${fixed(value * 10_000, digits)} bp`;

/** `toLocaleString` builds a formatter at every call. Even one takes a tenth of a small command's time. */
const formatter = once(() => new Intl.NumberFormat('en-US'));

export const withCommas = (value: number): string =>
  Number.isSafeInteger(value) ? String(value).replace(/\B(?=(\d{3})+$)/g, ',') : formatter().format(value);

export const amountText = (amount: number): string => withCommas(Math.round(amount) + 0);

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${withCommas(count)} ${count === 1 ? noun : plural}`;

/** The first few of a list, and how many more there are. */
export function someOf(items: string[], shown = 5): string {
  const rest = items.length - shown;
  return items.slice(0, shown).join(', ') + (rest > 0 ? ` and ${withCommas(rest)} more` : '');
}

export const BASIS_POINT = 1e-4;
export const POINT = 0.01;
