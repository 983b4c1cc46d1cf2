import { demand } from '../math/errors.ts';
import { findRoot } from '../math/roots.ts';
import { addBusinessDays, modifiedFollowing } from './calendars.ts';
import { cumulativeRate, type Curve, curveThrough, decay, extendCurve, flatCurve } from './curve.ts';
import { actual360, addMonths, type Day, dayOf, thirty360, yearsBetween } from './dates.ts';
import { doubt, type Remark } from './remarks.ts';
import { addTenor, byTenor, tenorMonths, tenorYears } from './tenor.ts';
import { percentText, toPercent } from './units.ts';

export const RATE_TYPES = ['zero', 'deposit', 'swap', 'swap-semiannual', 'ois', 'ois-365'] as const;
export type RateType = (typeof RATE_TYPES)[number];

export interface RateQuote {
  tenor: string;
  rate: number;
  type: RateType;
}

export interface DiscountPoint {
  date: string;
  factor: number;
}

export type RateCurveData = { quotes: RateQuote[] } | { factors: DiscountPoint[] };

/** A flat, continuously compounded rate, or a curve. */
export type Rates = number | RateCurveData;

/** The fixed leg of each par instrument. A deposit pays once, at its end. */
const FIXED_LEGS = {
  deposit: { months: Infinity, dayCount: actual360 },
  swap: { months: 12, dayCount: thirty360 },
  'swap-semiannual': { months: 6, dayCount: thirty360 },
  ois: { months: 12, dayCount: actual360 },
  'ois-365': { months: 12, dayCount: yearsBetween },
};
const SPOT_LAG = 2;

/** One point of the curve: its time, and a value that is zero when the curve fits it and falls as rates rise. */
interface Pillar {
  time: number;
  misfit: (curve: Curve) => number;
}

function pillarOf({ tenor, rate, type }: RateQuote, today: Day): Pillar {
  if (type === 'zero') {
    const time = tenorYears(tenor);
    return { time, misfit: (curve) => rate * time - cumulativeRate(curve, time) };
  }
  const { months, dayCount } = FIXED_LEGS[type];
  const spot = addBusinessDays(today, SPOT_LAG);
  const days = [modifiedFollowing(addTenor(spot, tenor))];
  for (let month = tenorMonths(tenor) - months; month > 0; month -= months)
    days.unshift(modifiedFollowing(addMonths(spot, month)));
  const end = days[days.length - 1];
  const misfit = (curve: Curve) => {
    const discount = (day: Day) => decay(curve, yearsBetween(today, day));
    const annuity = days.reduce((total, day, i) => total + dayCount(days[i - 1] ?? spot, day) * discount(day), 0);
    return (rate * annuity + discount(end)) / discount(spot) - 1;
  };
  return { time: yearsBetween(today, end), misfit };
}

function bootstrapRates(quotes: RateQuote[], today: Day): Curve {
  let curve: Curve = { ends: [], rates: [] };
  for (const quote of quotes.filter(({ tenor }) => tenorYears(tenor) > 0).sort(byTenor)) {
    const { time, misfit } = pillarOf(quote, today);
    demand(
      time > (curve.ends.at(-1) ?? 0),
      `The ${quote.tenor} rate ends no later than the one before it. Keep one of them.`,
    );
    const forward = findRoot((rate) => misfit(extendCurve(curve, time, rate)), {
      low: -1,
      high: 5,
      guess: quote.rate,
      rises: false,
    });
    demand(
      forward.converged,
      `No discount curve fits the ${quote.tenor} rate of ${percentText(quote.rate)}. Check it and its neighbours.`,
    );
    curve = extendCurve(curve, time, forward.x);
  }
  return curve;
}

function curveFromFactors(factors: DiscountPoint[], today: Day): Curve {
  const points = factors
    .map(({ date, factor }) => ({ day: dayOf(date), log: -Math.log(factor) }))
    .sort((a, b) => a.day - b.day);
  const later = points.filter(({ day }) => day > today);
  demand(later.length > 0, 'The discount factors all end on or before the valuation date. Use a curve of that date.');
  // Factors count from today, unless the curve has its own start: then they are rebased to today.
  const hasOwnStart = points.length > 1 && (points[0].log === 0 || points[0].day <= today);
  let logToday = 0;
  if (hasOwnStart) {
    const [start, ...rest] = points;
    const own = curveThrough(
      rest.map(({ day }) => yearsBetween(start.day, day)),
      rest.map(({ log }) => log - start.log),
    );
    logToday = start.log + cumulativeRate(own, yearsBetween(start.day, today));
  }
  return curveThrough(
    later.map(({ day }) => yearsBetween(today, day)),
    later.map(({ log }) => log - logToday),
  );
}

/** Any weekday serves to lay out tenors when the valuation has no date. */
const NOMINAL_DAY = dayOf('2001-01-15');

export function discountCurve(rates: Rates, date?: string): Curve {
  if (typeof rates === 'number') {
    demand(Math.abs(rates) <= 1, `A rate of ${toPercent(rates)}% is outside -100% to 100%.`);
    return flatCurve(rates);
  }
  demand(
    'quotes' in rates ? rates.quotes.some(({ tenor }) => tenorYears(tenor) > 0) : rates.factors.length > 0,
    'The discount curve has no points.',
  );
  if ('quotes' in rates) return bootstrapRates(rates.quotes, date ? dayOf(date) : NOMINAL_DAY);
  return curveFromFactors(rates.factors, dayOf(date ?? firstDateOf(rates.factors)));
}

const firstDateOf = (factors: DiscountPoint[]): string => factors.map(({ date }) => date).sort()[0];

/** A doubt when the curve plainly belongs to another day. */
export function staleCurveRemarks(rates: Rates, date?: string): Remark[] {
  if (typeof rates === 'number' || !('factors' in rates) || !date) return [];
  const first = firstDateOf(rates.factors);
  const startsThere = first < date || rates.factors.some((point) => point.date === first && point.factor === 1);
  return startsThere && first !== date
    ? [doubt('rebased-curve', `The discount factors start on ${first}, and are rebased to ${date}.`)]
    : [];
}
