// Days of quotes for the joint copula's studies: the samples, and the real files of a folder that is not part of the project.
import { join } from 'node:path';
import { type IndexFlags, loadQuotedMarket } from '../src/cli/quotedMarket.ts';
import type { JointOptions } from '../src/copulas/joint/fit.ts';
import { indexLabel } from '../src/market/indices/names.ts';
import { bySeniority, type QuoteSet } from '../src/market/quotes.ts';
import { byTenor } from '../src/market/tenor.ts';
import { groupBy } from '../src/math/arrays.ts';

export interface Day {
  source: string;
  label: string;
  /** Its place among the days of its file. */
  place: number;
  sets: QuoteSet[];
  options: JointOptions;
}

interface Source {
  name: string;
  quotes: string;
  members?: string;
  rate: number;
  flags?: Partial<IndexFlags>;
}

const SAMPLES: Source[] = [
  { name: 'The 2005 sample', quotes: 'public/samples/hull-white-2005-08-30.csv', rate: 0.04 },
  { name: 'The 2006 sample', quotes: 'public/samples/itraxx-2006-11-01.csv', rate: 0.04 },
  { name: 'The 2025 sample', quotes: 'public/samples/itraxx-2025-03-28.csv', rate: 0.023 },
];

const REAL: Source[] = [
  { name: 'CDX IG6', quotes: 'clean/cdx6-tranches-daily.csv', rate: 0.054 },
  { name: 'iTraxx S8', quotes: 'clean/itraxx8-tranches.csv', rate: 0.04 },
  { name: 'No index', quotes: 'clean/itraxx-tenors-no-index.csv', rate: 0.04 },
  { name: 'iTraxx, 2007 to 2009', quotes: 'clean/itraxx-2007-2009-tranches.csv', rate: 0.04 },
  { name: 'CDX IG9', quotes: 'clean/cdx9-tranches.csv', members: 'clean/cdx9-members.csv', rate: 0.04 },
  {
    name: 'iTraxx, 2022',
    quotes: 'as-saved/itraxx-2022-12-05-tranches.csv',
    members: 'as-saved/itraxx-2022-12-05-members.csv',
    rate: 0.025,
    flags: { date: '2022-12-05', index: 'iTraxx Europe', upfronts: 2, quoteCoupon: 0.01 },
  },
  {
    name: 'CDX IG45',
    quotes: 'as-saved/cdx45-nine-days-tranches.csv',
    members: 'as-saved/cdx45-nine-days-members.csv',
    rate: 0.035,
  },
  {
    // The first of those nine days, with the members' whole curves.
    name: 'CDX IG45, 2025',
    quotes: 'as-saved/cdx45-2025-11-19-tranches.csv',
    members: 'as-saved/cdx45-2025-11-19-members.csv',
    rate: 0.035,
  },
];

async function daysOf({ name, quotes, members, rate, flags }: Source): Promise<Day[]> {
  const given: IndexFlags = { conventions: 'market', rate, pool: members ? [members] : undefined, ...flags };
  const { sets, marketOf } = await loadQuotedMarket([quotes], given, []);
  return [...groupBy(sets, (set) => `${indexLabel(set)} ${set.date}`)].map(([label, own], place) => ({
    source: name,
    label,
    place,
    sets: own
      .map((set) => marketOf(set).set)
      .map((set) => ({ ...set, tranches: set.tranches.toSorted(bySeniority) }))
      .sort(byTenor),
    options: marketOf(own[0]).options,
  }));
}

/** The samples' days, and those of the folder if there is one. With `members`, only the days that have them, on their names. */
export async function loadDays(folder: string | undefined, { members = false } = {}): Promise<Day[]> {
  const real = (folder ? REAL : []).map((source) => ({
    ...source,
    quotes: join(folder ?? '', source.quotes),
    members: members && source.members ? join(folder ?? '', source.members) : undefined,
  }));
  const days: Day[] = [];
  for (const source of [...SAMPLES, ...real]) if (!members || source.members) days.push(...(await daysOf(source)));
  return days;
}
