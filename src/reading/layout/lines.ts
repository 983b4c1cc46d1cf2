// What one line of a grid is, judged from its own cells.
import { normalTenor } from '../../market/tenor.ts';
import { looksLikeDate } from '../cells/dates.ts';
import { fieldOf } from '../cells/fields.ts';
import { type Role, roleOf, tenorOfHeader, wordsOf } from '../cells/headers.ts';
import { isMissing, looksNumeric } from '../cells/numbers.ts';
import { parseStrike, parseTrancheLabel } from '../cells/tranches.ts';

/** The line under every file that the product writes. It ends the data, and settles the units when the file comes back. */
export const OWN_UNITS_LINE = 'Units: points, upfronts, recoveries and rates in percent; spreads in basis points';

export const filled = (row: string[]): string[] => row.filter(Boolean);
export const lineOf = (row: string[]): string => filled(row).join(' ');

/** As dealers write them: 80/82, 24% + 500, 6x. */
const QUOTE = /^[-+]?[\d.,]{1,20} ?(%|bps?)? ?([/+] ?[-+]?[\d.,]{1,20} ?(%|bps?)?( ?\+ ?\d+( ?bps?)?)?|x)$/i;

/** USD 10m or 25MM. A bare 10M is ten months. */
const AMOUNT =
  /^[-+(]?((usd|eur|gbp|jpy|[$€£¥]) ?[-+(]?[\d.,]{1,20} ?(k|m|mm|mn|mio|bn)?|[\d.,]{1,20} ?(mm|mn|mio|bn))\)?$/i;

export const isValue = (text: string): boolean =>
  text !== '' && (looksNumeric(text) || QUOTE.test(text) || AMOUNT.test(text));

export const isComment = ([first = '']: string[]): boolean =>
  /^(#|\/\/)(\s|$)|^(##|\/\/)/.test(first) || (first[0] === '#' && first.includes(' ') && !isMissing(first));

const UNIT =
  /^[([]?(in )?(|[-–—=_:+ ]+|%|bps?|basis points|percent|pct|pts|points|decimal|years?|x|usd|eur|gbp|[$€£]|mm|[ymd]{2,4}([-/.][ymd]{2,4}){2})[)\]]?$/i;

/** Units, or a rule of dashes. */
export const isUnitLine = (row: string[]): boolean =>
  row.every((cell, column) => UNIT.test(cell) || (column === 0 && /^units?:?$/i.test(cell)));

export const isRule = (row: string[]): boolean => row.every((cell) => /^[-–—=_:+ ]*$/.test(cell));

const STANDARD_YEARS = [0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30];
const AXIS_ROLES: (Role | undefined)[] = [
  'tenor',
  'maturity',
  'name',
  'year',
  'date',
  'tranche',
  'group',
  'rating',
  'sector',
];

export const isStandardTenor = (years: number): boolean => STANDARD_YEARS.includes(years);

/** A quick test that spares most records' first cells the slow ones: a key's label opens with no code such as AB12. */
const mayBeLabel = (text: string): boolean => !/^[a-z]{0,3}\d/i.test(text);

/** The only numbers that can head columns: tenors, years, dates or a count, in order, after a corner that allows it. */
function isAxis(row: string[]): boolean {
  const corner = row[0] ?? '';
  if (corner !== '' && (!mayBeLabel(corner) || !AXIS_ROLES.includes(roleOf(corner)))) return false;
  const labels = row.slice(1).filter(isValue);
  const numbers = labels.map((cell) => Number(cell.replace(',', '.')));
  const isOrdered = [1, -1].some((way) => numbers.every((number, i) => i === 0 || way * (number - numbers[i - 1]) > 0));
  const isAxisOf = [
    isStandardTenor,
    (number: number) => Number.isInteger(number) && number >= 1900 && number <= 2100,
    (number: number, i: number) => number === i + numbers[0] && numbers[0] <= 1 && numbers.length > 2,
    (_: number, i: number) => looksLikeDate(labels[i]),
  ];
  return isOrdered && labels.length > (corner === '' ? 1 : 0) && isAxisOf.some((test) => numbers.every(test));
}

const STRIKE_CORNER = /\b(tenors?|terms?|maturity|date|strikes?|detach(ment)?|base ?corr[a-z]*)\b/;
/** High yield's. */
const THICKEST_EQUITY = 0.15;

/** Beside headers that name a date or a tenor and one thing more, percentages are strikes in whatever order. */
function isInPercentBesideKeys(row: string[]): boolean {
  if (row.length > 40 || !row.every((cell) => !isValue(cell) || cell.endsWith('%'))) return false;
  const roles = filled(row)
    .filter((cell) => !isValue(cell))
    .map(roleOf);
  return roles.length > 1 && roles.every(Boolean) && roles.some((role) => role === 'date' || role === 'tenor');
}

/** Strikes head a grid of base correlations. They rise from an equity's, after a corner that names an axis, or none. */
function isStrikeAxis(row: string[]): boolean {
  const first = row.findIndex(isValue);
  if (first < 0) return false;
  if (row[first].endsWith('%') && isInPercentBesideKeys(row)) return true;
  if (first < 1 || first > 8 || (parseStrike(row[first]) ?? 1) > THICKEST_EQUITY) return false;
  const corner = filled(row.slice(0, first));
  const isNamed = corner.some((cell) => !/\d/.test(cell) && STRIKE_CORNER.test(wordsOf(cell)));
  if (corner.length > 0 ? !isNamed : !row[first].endsWith('%')) return false;
  const strikes = row.filter(isValue).map((cell) => parseStrike(cell) ?? NaN);
  const areRound = strikes.every((strike) => Math.abs(200 * strike - Math.round(200 * strike)) < 1e-9);
  // Under a row of tenors they start again at each.
  const mayRepeat = isNamed && row[first].endsWith('%');
  const areRising = strikes.every(
    (strike, i) => i === 0 || strike > strikes[i - 1] || (mayRepeat && strike === strikes[0]),
  );
  return strikes.length > 1 && areRising && (areRound || isNamed) && !row.some(looksLikeDate);
}

/** A line that holds data. A row of numbers is never a header. */
export function isRecord(row: string[], width: number): boolean {
  if (isComment(row) && !row.slice(1).some(isValue)) return false;
  if (width > 1 && row.length === 1) return !isValue(row[0]) ? false : looksLikeDate(row[0]);
  return looksLikeDate(row[0] ?? '') || (row.some(isValue) && !isAxis(row) && !isStrikeAxis(row));
}

const SETTING =
  /^((start|end|trade|valuation|report|run|curve) )?(date|as of|asof|index|ref|reference|tenor|maturity|series|currency|ccy|source|units?|recovery|frequency|period|generated|exported|created|author|desk|portfolio|security|field|title)$/;

/** A key and its value, above a table: "Start date, 2024-03-11". */
export function isSetting(row: string[]): boolean {
  const cells = filled(row);
  if (cells.length > 2) return false;
  const [key = '', value = ''] = cells;
  if (key.endsWith(':')) return !(roleOf(value) ?? fieldOf(value)) || normalTenor(value) !== undefined;
  return mayBeLabel(key) && (isValue(value) || looksLikeDate(value)) && SETTING.test(wordsOf(key));
}

/** Whether a header is one that some kind of data knows. */
export const isKnownLabel = (text: string): boolean =>
  text !== '' && Boolean(roleOf(text) ?? fieldOf(text) ?? tenorOfHeader(text) ?? parseTrancheLabel(text));

const SUMMARY =
  /^(grand |sub ?)?(totals?|sum|summe|average|mean|median|count)\b:?$|^(sources?|notes?|quelle|generated|exported|copyright|disclaimer)\b.*:|^©/i;

export const isSummary = (row: string[]): boolean => SUMMARY.test(row.find(Boolean) ?? '') || isComment(row);
