import { demand } from '../math/errors.ts';
import { memoised } from '../math/memo.ts';

/** Days since 1970-01-01. Data holds dates as `YYYY-MM-DD`; arithmetic uses these. */
export type Day = number;

const MS_PER_DAY = 86_400_000;

/** Months count from 1, and overflow into the next year. */
export const dayFrom = (year: number, month: number, day: number): Day => Date.UTC(year, month - 1, day) / MS_PER_DAY;

/** `localeCompare` would do, but its first call loads a collator, which a small command feels. */
export const compareDates = (a: string, b: string): number => Number(a > b) - Number(a < b);

export function partsOf(day: Day): { year: number; month: number; day: number } {
  const date = new Date(day * MS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export const isoDate = (day: Day): string => new Date(day * MS_PER_DAY).toISOString().slice(0, 10);

export function isIsoDate(text: string): boolean {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && isoDate(time / MS_PER_DAY) === text;
}

/** Checking a date is slow, and the same few are read again and again. */
export const dayOf = memoised((date: string): Day => {
  demand(isIsoDate(date), `"${date}" is not a date. Write it as YYYY-MM-DD.`);
  return Date.parse(date) / MS_PER_DAY;
});

/** The same day of a later month, or that month's last day. */
export function addMonths(start: Day, months: number): Day {
  const { year, month, day } = partsOf(start);
  return Math.min(dayFrom(year, month + months, day), dayFrom(year, month + months + 1, 0));
}

/** From Monday, 0. Day 0 was a Thursday. */
export const weekdayOf = (day: Day): number => (((day + 3) % 7) + 7) % 7;

export const isWeekend = (day: Day): boolean => weekdayOf(day) >= 5;

/** Curve time, ACT/365F. */
export const yearsBetween = (from: Day, to: Day): number => (to - from) / 365;

export const actual360 = (from: Day, to: Day): number => (to - from) / 360;

/** The 30/360 bond basis. */
export function thirty360(from: Day, to: Day): number {
  const [start, end] = [partsOf(from), partsOf(to)];
  const startDay = Math.min(start.day, 30);
  const endDay = startDay === 30 ? Math.min(end.day, 30) : end.day;
  return end.year - start.year + (end.month - start.month) / 12 + (endDay - startDay) / 360;
}

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** `Dec 2029`. */
export function monthText(date: string): string {
  const { year, month } = partsOf(dayOf(date));
  return `${MONTHS[month - 1]} ${year}`;
}

/** `26 Mar`, with its year where that is not the year of `beside`. */
export function dayText(date: string, beside: string): string {
  const text = `${Number(date.slice(8))} ${monthText(date)}`;
  return date.slice(0, 4) === beside.slice(0, 4) ? text.slice(0, -5) : text;
}
