// The index families that are known by name. docs/reference/indices.md gives the sources.
import { demand, within } from '../../math/errors.ts';
import { quotingRecovery } from '../assumptions.ts';
import { checkNameTotal } from '../buildPool.ts';
import { dayOf } from '../dates.ts';
import { normalTenor } from '../tenor.ts';
import { bpText } from '../units.ts';

export const QUOTINGS = ['spread', 'price'] as const;
export type Quoting = (typeof QUOTINGS)[number];

/** What one series has in place of its family's terms. */
export interface SeriesTerms {
  series: number;
  /** The tenor that has this coupon; every tenor unless given. */
  tenor?: string;
  /** A series keeps it for life. */
  coupon?: number;
  /** At its launch. */
  names?: number;
}

export interface IndexFamily {
  name: string;
  /** Other ways to write it. One matches when all of its words are there, in any order. */
  aliases?: string[];
  names: number;
  recovery: number;
  /** The standard coupon. Without one, a quoted spread is a par spread. */
  coupon?: number;
  currency?: string;
  /** `spread` unless given. */
  quotedAs?: Quoting;
  /** The day of March and September on which it rolls; the 20th unless given. */
  rollDay?: number;
  /** One series and its 5Y maturity. Each series adds six months. */
  anchor?: { series: number; maturity: string };
  /** Earlier series had maturities of their own. */
  firstRegularSeries?: number;
  /** The usual size of the series below each number, earliest first. */
  earlierSizes?: { before: number; names: number }[];
  /** The first row that applies wins. Under a built-in family's name, these are added to that family's. */
  series?: SeriesTerms[];
  /** From this date its tranches roll only in September. */
  yearlyTranchesFrom?: string;
}

/** Until then each series had its own coupon, and spreads were quoted at par. */
export const STANDARD_COUPONS_BEGIN = '2009-06-20';

/** The first year for which trade reports were found. The practice probably began earlier. */
const YEARLY_TRANCHES_BEGIN = '2021-01-01';

const ITRAXX = {
  yearlyTranchesFrom: YEARLY_TRANCHES_BEGIN,
  recovery: 0.4,
  coupon: 0.01,
  anchor: { series: 8, maturity: '2012-12-20' },
  firstRegularSeries: 3,
};

/** The first that matches wins, so a bare "CDX" or "iTraxx" comes last. */
export const INDEX_FAMILIES: IndexFamily[] = [
  {
    ...ITRAXX,
    name: 'iTraxx Crossover',
    aliases: ['itraxx xo', 'crossover', 'xover', 'x over', 'xo'],
    names: 75,
    coupon: 0.05,
    currency: 'EUR',
    earlierSizes: [
      { before: 21, names: 50 },
      { before: 22, names: 60 },
    ],
    series: [
      { series: 2, names: 30 },
      { series: 3, names: 35 },
      { series: 4, names: 40 },
      { series: 9, tenor: '5Y', coupon: 0.065 },
      { series: 10, tenor: '5Y', coupon: 0.056 },
      { series: 11, tenor: '5Y', coupon: 0.0975, names: 45 },
      { series: 15, names: 40 },
    ],
  },
  {
    ...ITRAXX,
    name: 'iTraxx Asia ex-Japan',
    aliases: ['itraxx asia', 'itraxx axj'],
    names: 40,
    currency: 'USD',
    earlierSizes: [{ before: 16, names: 50 }],
  },
  {
    ...ITRAXX,
    name: 'iTraxx Japan',
    names: 40,
    recovery: 0.35,
    currency: 'JPY',
    earlierSizes: [{ before: 18, names: 50 }],
  },
  { ...ITRAXX, name: 'iTraxx Australia', names: 25, currency: 'USD' },
  {
    name: 'CDX HY',
    aliases: ['cdx high yield', 'hy', 'high yield'],
    names: 100,
    recovery: 0.3,
    coupon: 0.05,
    currency: 'USD',
    quotedAs: 'price',
    rollDay: 27,
    anchor: { series: 41, maturity: '2028-12-20' },
    firstRegularSeries: 4,
    yearlyTranchesFrom: YEARLY_TRANCHES_BEGIN,
    series: [
      { series: 6, tenor: '5Y', coupon: 0.0345 },
      { series: 7, tenor: '5Y', coupon: 0.0325 },
      { series: 8, tenor: '5Y', coupon: 0.0275 },
      { series: 9, tenor: '5Y', coupon: 0.0375 },
    ],
  },
  {
    ...ITRAXX,
    name: 'iTraxx Europe',
    aliases: ['itraxx main', 'itraxx', 'main'],
    names: 125,
    currency: 'EUR',
    series: [
      { series: 8, tenor: '5Y', coupon: 0.0045 },
      { series: 8, tenor: '10Y', coupon: 0.007 },
      { series: 9, tenor: '5Y', coupon: 0.0165 },
      { series: 9, tenor: '10Y', coupon: 0.0175 },
      { series: 10, tenor: '5Y', coupon: 0.012 },
      { series: 10, tenor: '10Y', coupon: 0.013 },
      { series: 11, tenor: '5Y', coupon: 0.0185 },
      { series: 11, tenor: '10Y', coupon: 0.015 },
    ],
  },
  {
    name: 'CDX IG',
    aliases: ['cdx', 'ig'],
    names: 125,
    recovery: 0.4,
    coupon: 0.01,
    currency: 'USD',
    anchor: { series: 9, maturity: '2012-12-20' },
    firstRegularSeries: 4,
    yearlyTranchesFrom: YEARLY_TRANCHES_BEGIN,
    series: [
      { series: 9, tenor: '5Y', coupon: 0.006 },
      { series: 9, tenor: '10Y', coupon: 0.008 },
      { series: 10, tenor: '5Y', coupon: 0.0155 },
      { series: 10, tenor: '10Y', coupon: 0.015 },
      { series: 11, tenor: '5Y', coupon: 0.015 },
      { series: 11, tenor: '10Y', coupon: 0.014 },
    ],
  },
];

export const builtInFamily = (name: string): IndexFamily | undefined =>
  INDEX_FAMILIES.find((family) => family.name.toLowerCase() === name.toLowerCase());

/** A user's entry that lists series under a built-in family's name adds to that family, and is no index of its own. */
export const isAddition = ({ name, series }: IndexFamily): boolean =>
  series !== undefined && builtInFamily(name) !== undefined;

/** The built-in families, with what the user has added to them. */
export const builtInFamiliesWith = (custom: IndexFamily[]): IndexFamily[] =>
  INDEX_FAMILIES.map((family) => {
    const added = custom.find((entry) => isAddition(entry) && builtInFamily(entry.name) === family);
    const series = [...(added?.series ?? []), ...(family.series ?? [])];
    return added ? { ...family, ...added, name: family.name, series } : family;
  });

export const isCurrency = (text: string): boolean => /^[A-Z]{3}$/.test(text);

export function checkCoupon(coupon: number): void {
  demand(coupon >= 0 && coupon <= 0.2, `A coupon must lie between 0 and 2,000 bp, not ${bpText(coupon, 0)}.`);
}

export function checkSeriesTerms({ series, tenor, coupon, names }: SeriesTerms): void {
  demand(Number.isInteger(series) && series >= 1, `A series is a whole number from 1, not ${series}.`);
  within(`Series ${series}`, () => {
    demand(tenor === undefined || normalTenor(tenor) === tenor, `"${tenor}" is not a tenor such as 5Y.`);
    demand((coupon ?? names) !== undefined, 'it needs a coupon, a number of names, or both.');
    if (coupon !== undefined) checkCoupon(coupon);
    if (names !== undefined) checkNameTotal(names);
  });
}

export function checkFamily(family: IndexFamily): void {
  const { name, names, recovery, coupon, currency, rollDay, anchor, series = [] } = family;
  demand(/\p{L}/u.test(name), 'An index needs a name with a letter in it.');
  checkNameTotal(names);
  quotingRecovery(recovery);
  if (coupon !== undefined) checkCoupon(coupon);
  demand(!currency || isCurrency(currency), `A currency is three capitals, such as USD, not "${currency}".`);
  demand(
    rollDay === undefined || (Number.isInteger(rollDay) && rollDay >= 1 && rollDay <= 30),
    `An index rolls on a day from 1 to 30, not ${rollDay}.`,
  );
  series.forEach(checkSeriesTerms);
  if (!anchor) return;
  demand(Number.isInteger(anchor.series) && anchor.series >= 1, `A series is a whole number, not ${anchor.series}.`);
  dayOf(anchor.maturity);
}
