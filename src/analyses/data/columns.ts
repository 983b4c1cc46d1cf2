import { USUAL_ROLL_DAY } from '../../market/coupons.ts';
import { INDEX_FAMILIES, type IndexFamily } from '../../market/indices/families.ts';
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
  ...own,
  ...INDEX_FAMILIES.toSorted((a, b) => a.name.localeCompare(b.name)),
];

export const INDICES_CAPTION =
  'Coupons apply from mid-2009, and each series adds six months. Any other name is priced as 125 names at 40%, at a par spread.';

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
