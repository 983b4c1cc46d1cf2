// A table before it is given a locale, and the shapes that several kinds share.
import type { Dataset, ReadOptions } from '../../src/reading/types.ts';
import type { Draw } from './draw.ts';

export interface Figure {
  value: number;
  digits: number;
  isPercent?: boolean;
  isAmount?: boolean;
}

export const MISSING = { isMissing: true };
export type Cell = string | Figure | { date: string } | typeof MISSING;

export interface Table {
  header: Cell[][];
  body: Cell[][];
  /** What the reader should find. */
  data: Dataset;
  /** Lines above the table without which it cannot be read. */
  caption?: Cell[][];
  /** What is already loaded when it is read, such as the quotes beside trades. */
  loaded?: ReadOptions;
}

export interface Column {
  label: Cell;
  unit?: string;
  cells: Cell[];
}

export const round = (value: number, digits: number): number => Number(value.toFixed(digits));
export const figure = (value: number, digits = 2): Figure => ({ value, digits });
export const figureOrMissing = (value: number): Cell => (Number.isNaN(value) ? MISSING : figure(value));
export const transpose = (rows: Cell[][]): Cell[][] => rows[0].map((_, at) => rows.map((row) => row[at]));

const SYLLABLES = ['ka', 'lo', 'mi', 'nu', 'ra', 'sho', 'te', 'vi', 'zu', 'ån'];

/** A word of no language, which the reader cannot have been told. */
function unknownWord(draw: Draw): string {
  const word = draw.some(SYLLABLES, 3).join('');
  return word[0].toUpperCase() + word.slice(1);
}

/** A column's name, in one of its usual spellings or, in some files, in none. */
export function label(draw: Draw, ...synonyms: string[]): string {
  const word = draw.features.has('unknown headers') && draw.chance(0.25) ? unknownWord(draw) : draw.pick(synonyms);
  if (draw.features.has('case: upper')) return word.toUpperCase();
  return draw.features.has('case: snake') ? word.toLowerCase().replaceAll(' ', '_') : word;
}

export const dateLabel = (draw: Draw): string => label(draw, 'Date', 'Date', 'Trade Date', 'As Of');

/** One header row, with the units in it, under it, or left to custom. */
export function fromColumns(draw: Draw, columns: Column[]): Pick<Table, 'header' | 'body'> {
  const style = columns.some(({ unit }) => unit) && draw.oneOf('units', ['in header', 'own row', 'customary']);
  const header: Cell[][] = [
    columns.map(({ label, unit }) =>
      style === 'in header' && unit && typeof label === 'string' ? `${label} (${unit})` : label,
    ),
  ];
  if (style === 'own row') header.push(columns.map(({ unit }) => unit ?? ''));
  return { header, body: transpose(columns.map(({ cells }) => cells)) };
}

/** Two header rows over every pair of an outer and an inner label. */
export function stacked(draw: Draw, outer: string[], inner: string[]): Cell[][] {
  const isMerged = draw.oneOf('upper cells', ['repeated', 'merged']) === 'merged';
  return [outer.flatMap((word) => inner.map((_, at) => (isMerged && at > 0 ? '' : word))), outer.flatMap(() => inner)];
}

export function weekdays(draw: Draw, count: number, firstYear = 2005, lastYear = 2023): string[] {
  const day = new Date(Date.UTC(draw.whole(firstYear, lastYear), 0, draw.whole(1, 300)));
  // A few dates early in a month leave the order of day and month open, which should happen only now and then.
  if (count < 10 && draw.chance(0.9)) day.setUTCDate(draw.whole(13, 24));
  const dates: string[] = [];
  for (; dates.length < count; day.setUTCDate(day.getUTCDate() + 1)) {
    if (day.getUTCDay() % 6 !== 0) dates.push(day.toISOString().slice(0, 10));
  }
  return dates;
}

const COMPANIES = [
  'Alder Motors',
  'Brightwater Energy Inc',
  'Cobalt Mining plc',
  'Dürrfeld AG',
  'Électricité du Nord',
  'Fenwick & Sons',
  'Granite Holdings, Inc.',
  'Harbor Telecom',
  'Ibérica Gas SA',
  'Juniper Foods',
  'Kestrel Air',
  "L'Atelier SA",
  'Meridian Bank',
  'Northgate Steel Corp',
  'Orchard Retail',
  'Pinnacle Re',
];
const TICKERS = [
  'ALDM',
  'BWE',
  'CBM',
  'DUF',
  'EDN',
  'FWK',
  'GRH',
  'HBT',
  'IBG',
  'JNF',
  'KAIR',
  'LAT',
  'MRB',
  'NGS',
  'ORR',
  'PRE',
];
export const SECTORS = ['Autos', 'Consumer', 'Energy', 'Financials', 'Industrials', 'TMT'];

export const namesOf = (draw: Draw, count: number): string[] =>
  draw.some(draw.chance(0.6) ? COMPANIES : TICKERS, count);
