import { USUAL_ROLL_DAY } from '../../market/coupons.ts';
import { INDEX_FAMILIES, type IndexFamily, type SeriesTerms } from '../../market/indices/families.ts';
import { isOnlySeries } from '../../market/indices/ownSeries.ts';
import { setLabel } from '../../market/quotes.ts';
import { toPrice } from '../../market/units.ts';
import { type Column, figureColumn, percentColumn } from '../../tables/columns.ts';
import type { StoredSet } from '../../workspace/schema.ts';

export const INDEX_COLUMNS: Column<IndexFamily>[] = [
  { header: 'Index', value: ({ name }) => name },
  figureColumn('Names', 0, ({ names }) => names),
  percentColumn('Recovery', ({ recovery }) => recovery, 0),
  figureColumn('Coupon', 0, ({ coupon }) => coupon, 'bp'),
  { header: 'Currency', value: ({ currency }) => currency },
  { header: 'Quoted as', value: ({ quotedAs = 'spread' }) => quotedAs },
  figureColumn('Roll day', 0, ({ rollDay = USUAL_ROLL_DAY }) => rollDay),
  { header: 'A series and its 5Y maturity', value: ({ anchor }) => anchor && `${anchor.series}: ${anchor.maturity}` },
];

/** The user's own come first. */
export const knownIndices = (own: IndexFamily[]): IndexFamily[] => [
  ...own.filter((entry) => !isOnlySeries(entry)),
  ...INDEX_FAMILIES.toSorted((a, b) => a.name.localeCompare(b.name)),
];

export const INDICES_CAPTION =
  'Each series adds six months, and from 2021 tranches roll only in September. Any other name is priced as 125 names at 40%, at a par spread.';

export interface SeriesRow extends Omit<SeriesTerms, 'series'> {
  index: string;
  /** A number, or a range of them. */
  label: string;
  /** The stored row, where it is the user's. */
  own?: SeriesTerms;
}

/** The user's own come first. */
export function seriesRows(own: IndexFamily[]): SeriesRow[] {
  const rowsOf = ({ name: index, series = [] }: IndexFamily, isOwn: boolean) =>
    series.map((terms) => ({ ...terms, index, label: String(terms.series), own: isOwn ? terms : undefined }));
  const rangesOf = ({ name: index, earlierSizes = [] }: IndexFamily) =>
    earlierSizes.map(({ before, names }, at) => {
      const first = earlierSizes[at - 1]?.before ?? 1;
      return { index, names, label: first === before - 1 ? String(first) : `${first} to ${before - 1}, unless listed` };
    });
  return [
    ...own.flatMap((family) => rowsOf(family, true)),
    ...knownIndices([]).flatMap((family) => [...rowsOf(family, false), ...rangesOf(family)]),
  ];
}

export const SERIES_COLUMNS: Column<SeriesRow>[] = [
  { header: 'Index', value: ({ index }) => index },
  { header: 'Series', value: ({ label }) => label },
  { header: 'Tenor', value: ({ tenor, coupon }) => (coupon === undefined ? undefined : (tenor ?? 'all')) },
  figureColumn('Coupon', 0, ({ coupon }) => coupon, 'bp'),
  figureColumn('Names', 0, ({ names }) => names),
];

export const SERIES_CAPTION =
  'A series keeps its coupon for life. One from before mid-2009 that is not listed here gets a warning. Later ones have the terms of their index.';

const priceColumn = figureColumn<StoredSet>('Index price', 3, ({ indexUpfront }) =>
  indexUpfront === undefined ? undefined : toPrice(indexUpfront),
);

export const setColumns = (sets: StoredSet[], poolOf: (set: StoredSet) => string | undefined): Column<StoredSet>[] => [
  { header: 'Set', value: setLabel },
  figureColumn('Index spread', 2, ({ indexSpread }) => indexSpread, 'bp'),
  ...(sets.some(({ indexUpfront }) => indexUpfront !== undefined) ? [priceColumn] : []),
  figureColumn('Tranches', 0, ({ tranches }) => tranches.length),
  { header: 'Pool', value: poolOf },
  { header: 'From', value: ({ source }) => source },
];
