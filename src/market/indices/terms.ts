// The terms of an index on a date. What is stated wins, and the rest is looked up.
import { demand } from '../../math/errors.ts';
import { type Assumptions, INDEX_NAMES, quotingRecovery } from '../assumptions.ts';
import { checkNameTotal } from '../buildPool.ts';
import { type Calendar, calendarOf, holidaysText } from '../calendars.ts';
import { maturityUnder, type Roll } from '../coupons.ts';
import { dayOf, isoDate } from '../dates.ts';
import type { IndexDay } from '../quotes.ts';
import { assumption, doubt, type Remark } from '../remarks.ts';
import { tenorMonths } from '../tenor.ts';
import { bpText, counted, fixed, percentText, tidy, toBp, toPercent } from '../units.ts';
import { type IndexFamily, type Quoting, STANDARD_COUPONS_BEGIN } from './families.ts';
import { identify, indexLabel } from './names.ts';
import { fiveYearMaturityOf, maturityBehindIndex, seriesCoupon, seriesOf, seriesOn, seriesSize } from './series.ts';

export interface IndexAssumptions extends Assumptions {
  /** The user's own index families, which come before the built-in ones. */
  indices?: IndexFamily[];
  /** The index's size at its launch, in place of its family's. */
  indexNames?: number;
}

export interface IndexTerms {
  /** Absent for an index that is not known, and under textbook conventions. */
  family?: string;
  series?: number;
  version?: number;
  /** At launch, and now. */
  names: number;
  survivors: number;
  recovery: number;
  /** Where there is one, a quoted spread stands for an upfront over it. */
  coupon?: number;
  currency?: string;
  calendar: Calendar;
  quotedAs: Quoting;
  /** Absent under textbook conventions. */
  maturity?: string;
  roll: Roll;
  /** Of the original notional: what survives, and what past defaults have lost. */
  factor: number;
  cumulativeLoss: number;
  /** What had to be assumed, or does not add up. */
  remarks: Remark[];
}

const LAST_RESORT_COUPON = 0.05;

/** For quotes whose series does not settle it. A maturity that is stated shows which roll they keep to. */
function rollByDate({ date, tenor, maturity }: IndexDay, family: IndexFamily | undefined, remarks: Remark[]): Roll {
  const withIndex = { rollDay: family?.rollDay };
  const behind = family && maturityBehindIndex(family, date);
  if (behind === undefined) return withIndex;
  const yearly = { ...withIndex, fiveYearMaturity: isoDate(behind) };
  if (maturity) return maturityUnder(yearly, dayOf(date), tenorMonths(tenor)) === dayOf(maturity) ? yearly : withIndex;
  remarks.push(
    assumption(
      'yearly-tranche-roll',
      `Tranches roll once a year, so these are taken to be on September's series, whose 5Y matures on ${yearly.fiveYearMaturity}. State the series if it is another.`,
    ),
  );
  return yearly;
}

function rollOf(day: IndexDay, family: IndexFamily | undefined, series: number | undefined, remarks: Remark[]): Roll {
  const { date, maturity } = day;
  const fiveYears = family && series !== undefined ? fiveYearMaturityOf(family, series) : undefined;
  if (!family || series === undefined || fiveYears === undefined) return rollByDate(day, family, remarks);
  const current = seriesOn(family, date) ?? series;
  const instead = maturity ? '' : ' The maturity is taken from the date instead.';
  if (series > current) {
    remarks.push(
      doubt(
        'series-not-begun',
        `Series ${series} had not begun on ${date}, when series ${current} was on the run. Check the date.${instead}`,
      ),
    );
    return rollByDate(day, family, []);
  }
  if (series >= (family.firstRegularSeries ?? 1)) return { fiveYearMaturity: isoDate(fiveYears) };
  if (!maturity)
    remarks.push(
      doubt('irregular-maturity', `Series ${series} had an irregular maturity. State it if you know it.${instead}`),
    );
  return rollByDate(day, family, []);
}

function pastDefaults({ factor, cumulativeLoss }: IndexDay, recovery: number, remarks: Remark[]) {
  const assumed = `past defaults are taken to have recovered ${toPercent(recovery)}%`;
  if (factor !== undefined && cumulativeLoss !== undefined) return { factor, cumulativeLoss };
  if (factor !== undefined) {
    const loss = tidy((1 - factor) * (1 - recovery));
    if (factor < 1)
      remarks.push(
        doubt('factor-without-loss', `The factor comes with no loss, so ${assumed}: a loss of ${percentText(loss)}.`),
      );
    return { factor, cumulativeLoss: loss };
  }
  if (!cumulativeLoss) return { factor: 1, cumulativeLoss: 0 };
  const implied = tidy(1 - cumulativeLoss / (1 - recovery));
  demand(
    implied > 0,
    `A loss of ${percentText(cumulativeLoss)} at a recovery of ${toPercent(recovery)}% leaves nothing of the index.`,
  );
  remarks.push(
    doubt('loss-without-factor', `The loss comes with no factor, so ${assumed}: a factor of ${fixed(implied, 4)}.`),
  );
  return { factor: implied, cumulativeLoss };
}

/** Before standard coupons a spread is a par spread, and only a price needs the series' coupon. */
function couponOf(day: IndexDay, { conventions, indices }: IndexAssumptions, remarks: Remark[]): number | undefined {
  if (day.indexCoupon !== undefined) return day.indexCoupon;
  const isPrice = day.indexUpfront !== undefined;
  if (!isPrice && (conventions === 'textbook' || day.date < STANDARD_COUPONS_BEGIN)) return undefined;
  const { family } = identify(day, indices);
  const series = seriesOf(day, indices);
  const listed = family && seriesCoupon(family, series, day.tenor);
  const coupon = listed?.coupon ?? (isPrice ? LAST_RESORT_COUPON : undefined);
  if (coupon === undefined || (listed?.isKnown && listed.coupon !== undefined)) return coupon;
  const text =
    listed?.coupon === undefined
      ? `The index's price states no coupon, and is taken over ${bpText(coupon, 0)}.`
      : `Series ${series} had a ${day.tenor} coupon of its own, which is not known here, and ${bpText(coupon, 0)} is assumed.`;
  remarks.push(doubt('assumed-index-coupon', `${text} State it if it is another.`));
  return coupon;
}

function sizeOf(day: IndexDay, family: IndexFamily | undefined, options: IndexAssumptions, remarks: Remark[]): number {
  if (!family || options.indexNames !== undefined) return options.indexNames ?? INDEX_NAMES;
  const { names, isKnown } = seriesSize(family, seriesOf(day, options.indices));
  if (!isKnown)
    remarks.push(
      doubt('assumed-index-size', `Early series of ${family.name} varied in size, and ${names} names are assumed.`),
    );
  return names;
}

/** The maturity that the quotes state, or else their series, or else their date. */
export function maturityOf(day: IndexDay, custom?: IndexFamily[]): string {
  const { family, series } = identify(day, custom);
  return (
    day.maturity ?? isoDate(maturityUnder(rollOf(day, family, series, []), dayOf(day.date), tenorMonths(day.tenor)))
  );
}

export function termsOf(day: IndexDay, options: IndexAssumptions = {}): IndexTerms {
  const isMarket = options.conventions !== 'textbook';
  const { family: named, parent, stem, series, version } = identify(day, options.indices);
  // The papers price every index as 125 names at 40%, at par.
  const family = isMarket ? named : undefined;
  const remarks: Remark[] = [];
  const recovery = quotingRecovery(options.recovery, family?.recovery);
  const names = sizeOf(day, family, options, remarks);
  if (parent && isMarket)
    remarks.push(
      doubt(
        'unknown-index',
        `${stem} is not ${parent.name}, and its own terms are not known. It is priced as ${counted(names, 'name')} that recover ${toPercent(recovery)}%. Define it as an index of your own to give it others.`,
      ),
    );
  checkNameTotal(names);
  const past = pastDefaults(day, recovery, remarks);
  if ((version ?? 1) > 1 && day.factor === undefined && day.cumulativeLoss === undefined)
    remarks.push(
      doubt(
        'version-without-factor',
        `Version ${version} means that names have left the index, but no factor is given, and none is applied.`,
      ),
    );
  const currency = day.currency ?? named?.currency;
  return {
    family: family?.name,
    series,
    version,
    names,
    survivors: Math.max(Math.round(names * past.factor), 1),
    recovery,
    coupon: couponOf(day, options, remarks),
    currency,
    calendar: options.calendar ?? calendarOf(currency),
    quotedAs: day.indexUpfront === undefined ? (named?.quotedAs ?? 'spread') : 'price',
    maturity: isMarket ? maturityOf(day, options.indices) : undefined,
    roll: rollOf(day, family, series, remarks),
    ...past,
    remarks,
  };
}

export const maturedText = (day: IndexDay, maturity: string): string =>
  `${indexLabel(day)} ${day.tenor} matured on ${maturity}, which is not after the date of its quotes, ${day.date}.`;

/** The terms in a line, to stand beside results. */
export function termsText(terms: IndexTerms): string {
  const { family, series, version, names, survivors, coupon, currency, calendar, maturity, factor } = terms;
  const title = [family, series && `series ${series}`, version && `version ${version}`].filter(Boolean).join(' ');
  return [
    title,
    maturity && `matures ${maturity}`,
    survivors === names ? counted(names, 'name') : `${survivors} of ${names} names`,
    factor < 1 && `factor ${fixed(factor, 4)}, ${percentText(terms.cumulativeLoss)} lost`,
    coupon === undefined ? 'par spread' : `${toBp(coupon)} bp coupon`,
    currency,
    maturity && calendar !== 'none' && holidaysText(calendar),
  ]
    .filter(Boolean)
    .join(', ');
}
