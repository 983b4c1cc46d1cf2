// Which series an index's quotes or trades are of, and what that series has of its own.
import { indexMaturity } from '../coupons.ts';
import { addMonths, type Day, dayOf, partsOf } from '../dates.ts';
import type { IndexDay } from '../quotes.ts';
import { tenorMonths, tenorYears } from '../tenor.ts';
import { type IndexFamily, type SeriesTerms, STANDARD_COUPONS_BEGIN } from './families.ts';
import { identify } from './names.ts';

const DAYS_A_SERIES = 182.62;

export const fiveYearMaturityOf = ({ anchor }: IndexFamily, series: number): Day | undefined =>
  anchor && addMonths(dayOf(anchor.maturity), 6 * (series - anchor.series));

const seriesMaturing = ({ anchor }: IndexFamily, fiveYears: Day): number | undefined =>
  anchor && anchor.series + Math.round((fiveYears - dayOf(anchor.maturity)) / DAYS_A_SERIES);

/** The series that is on the run. */
export const seriesOn = (family: IndexFamily, date: string): number | undefined =>
  seriesMaturing(family, indexMaturity(dayOf(date), 60, family.rollDay));

/** From March's roll to September's, tranches that roll once a year stay behind the index: their 5Y maturity then. */
export function maturityBehindIndex({ yearlyTranchesFrom, rollDay }: IndexFamily, date: string): Day | undefined {
  if (yearlyTranchesFrom === undefined || date < yearlyTranchesFrom) return undefined;
  const onTheRun = indexMaturity(dayOf(date), 60, rollDay);
  return partsOf(onTheRun).month === 6 ? addMonths(onTheRun, -6) : undefined;
}

/** The series that is stated; or else the one with the stated maturity; or else the one whose tranches trade on the date. */
export function seriesOf(day: IndexDay, custom?: IndexFamily[]): number | undefined {
  const { family, series } = identify(day, custom);
  if (!family) return series;
  const current = seriesOn(family, day.date);
  if (series !== undefined || current === undefined) return series;
  if (day.maturity) {
    const fiveYears = addMonths(dayOf(day.maturity), 60 - tenorMonths(day.tenor));
    const own = seriesMaturing(family, fiveYears) ?? current;
    if (own >= 1 && own <= current && fiveYearMaturityOf(family, own) === fiveYears) return own;
  }
  return maturityBehindIndex(family, day.date) === undefined ? current : current - 1;
}

const rowsOf = (family: IndexFamily, series?: number): SeriesTerms[] =>
  family.series?.filter((row) => row.series === series) ?? [];

/** `isKnown` is false for a series from before standard coupons whose own is not listed at this tenor. */
export function seriesCoupon(
  family: IndexFamily,
  series: number | undefined,
  tenor: string,
): { coupon?: number; isKnown: boolean } {
  const rows = rowsOf(family, series).filter(({ coupon }) => coupon !== undefined);
  const own = rows.find((row) => (row.tenor ?? tenor) === tenor);
  if (own) return { coupon: own.coupon, isKnown: true };
  const isOld = (series ?? Infinity) <= (seriesOn(family, STANDARD_COUPONS_BEGIN) ?? 0);
  if (!isOld) return { coupon: family.coupon, isKnown: true };
  const distance = (row: SeriesTerms) => Math.abs(tenorYears(row.tenor ?? tenor) - tenorYears(tenor));
  return { coupon: rows.toSorted((a, b) => distance(a) - distance(b)).at(0)?.coupon ?? family.coupon, isKnown: false };
}

/** At its launch. `isKnown` is false where it is only the usual size of the early series. */
export function seriesSize(family: IndexFamily, series = Infinity): { names: number; isKnown: boolean } {
  const own = rowsOf(family, series).find(({ names }) => names !== undefined)?.names;
  const usual = family.earlierSizes?.find(({ before }) => series < before)?.names;
  return { names: own ?? usual ?? family.names, isKnown: own !== undefined || usual === undefined };
}
