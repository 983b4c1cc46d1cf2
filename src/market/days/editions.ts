// Pools and curves as they stood on a date.
import type { PoolName } from '../buildPool.ts';
import { compareDates, dayOf } from '../dates.ts';
import type { RateCurveData } from '../discount.ts';
import type { IndexFamily } from '../indices/families.ts';
import { identify, type IndexName } from '../indices/names.ts';

export interface PoolEdition {
  names: PoolName[];
  date?: string;
  /** Whose members they are, such as `CDX HY S45`. A pool with none is bespoke. */
  index?: string;
  /** What was wrong with its file, to be said wherever it is used. Workspaces store these, so they are texts. */
  doubts?: string[];
}

export interface CurveEdition {
  curve: RateCurveData;
  date?: string;
  currency?: string;
}

/** A file's newest edition, with any of other dates, indices or currencies. */
export type Editions<Edition> = Edition & { others?: Edition[] };

/** Oldest first. */
export function editionsOf<Edition extends object>(file: Editions<Edition>): Edition[] {
  const own = Object.entries(file).filter(([key]) => key !== 'kind' && key !== 'others');
  return [...(file.others ?? []), Object.fromEntries(own) as Edition];
}

export function fromEditions<Edition extends { date?: string }>(editions: Edition[]): Editions<Edition> {
  const sorted = editions.toSorted(byDate);
  const newest = sorted[sorted.length - 1];
  return sorted.length > 1 ? { ...newest, others: sorted.slice(0, -1) } : newest;
}

/** What has no date comes first. */
export const byDate = (a: { date?: string }, b: { date?: string }): number => compareDates(a.date ?? '', b.date ?? '');

/** The latest on or before the date, or else the earliest. Of two with one date, the later in the list. */
export function editionOn<Edition extends { date?: string }>(editions: Edition[], date: string): Edition | undefined {
  let latest: Edition | undefined;
  let earliest: Edition | undefined;
  for (const edition of editions) {
    const own = edition.date ?? '';
    if (own <= date && own >= (latest?.date ?? '')) latest = edition;
    if (!earliest || own <= (earliest.date ?? '')) earliest = edition;
  }
  return latest ?? earliest;
}

/** What has no date is near every date. */
export const isWithinAYear = ({ date }: { date?: string }, on: string): boolean =>
  date === undefined || Math.abs(dayOf(date) - dayOf(on)) <= 366;

/** Whether the pool serves these quotes unasked: it is of their index, of no other series, and within a year of them. */
export function poolSuits(pool: PoolEdition, quotes: IndexName & { date: string }, indices?: IndexFamily[]): boolean {
  const owner = identify({ index: pool.index ?? '' }, indices);
  const { key, series } = identify(quotes, indices);
  return owner.key === key && (owner.series ?? series) === (series ?? owner.series) && isWithinAYear(pool, quotes.date);
}

/** For pools that are given beside the quotes by name. A file that suits none of them can only have been meant for them all. */
export function chosenUnlessSuited<Pool extends PoolEdition & { file: string }>(
  pools: Pool[],
  sets: (IndexName & { date: string })[],
  indices?: IndexFamily[],
): Pool[] {
  const suited = new Set(pools.flatMap((pool) => (sets.some((set) => poolSuits(pool, set, indices)) ? pool.file : [])));
  return pools.map((pool) => (suited.has(pool.file) ? pool : { ...pool, isChosen: true }));
}
