// Corrections are remembered for the next file with the same header.
import type { Reading, ReadOptions } from '../../reading/types.ts';
import { recall, remember } from '../store/preferences.ts';

const KEY = 'corrections';
const KEPT = 100;

type Entry = [header: string, options: ReadOptions];

/** Of the reading without corrections, since they can change which row is the header. */
export function headerKey({ columns, grid }: Reading): string {
  // Where no header was found, the words of the first rows stand for one.
  const words = () =>
    grid?.rows.slice(0, 3).flatMap(({ cells }) => cells.map(({ text }) => text.replace(/[\d.,]+/g, '#'))) ?? [];
  return (columns.length > 0 ? columns.map(({ header }) => header) : words()).join('\t').toLowerCase().slice(0, 2000);
}

function entries(): Entry[] {
  const stored = recall(KEY);
  return Array.isArray(stored)
    ? stored.filter(Array.isArray).map(([header, options]): Entry => [String(header), Object(options)])
    : [];
}

export const rememberedFor = (header: string): ReadOptions | undefined =>
  entries().find(([key]) => key === header)?.[1];

/** A date, an index's level or terms and an accepted doubt belong to one file, and are not carried to the next. */
export function rememberFor(header: string, options: ReadOptions): void {
  const lasting = {
    ...options,
    date: undefined,
    indexSpread: undefined,
    indexUpfront: undefined,
    accept: undefined,
    indices: undefined,
  };
  const others = entries().filter(([key]) => key !== header);
  remember(KEY, JSON.stringify(lasting) === '{}' ? others : [[header, lasting], ...others].slice(0, KEPT));
}
