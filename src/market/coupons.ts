// The standard CDS calendar.
import { addMonths, type Day, dayFrom, following, partsOf } from './dates.ts';

export interface CouponPeriod {
  start: Day;
  /** The first day that no longer accrues. */
  end: Day;
  payment: Day;
}

const TWICE_YEARLY_ROLLS_BEGIN = dayFrom(2015, 12, 20);

/** The latest 20th of March, June, September or December on or before the day. */
function lastQuarterDay(day: Day): Day {
  const { year, month } = partsOf(day);
  const candidate = dayFrom(year, month - (month % 3), 20);
  return candidate <= day ? candidate : addMonths(candidate, -3);
}

/** Indices roll on 20 March and 20 September, to maturities of 20 June and 20 December. */
export function indexMaturity(today: Day, months: number): Day {
  const quarterDay = lastQuarterDay(today);
  const roll = partsOf(quarterDay).month % 6 === 3 ? quarterDay : addMonths(quarterDay, -3);
  return addMonths(roll, 3 + months);
}

export const singleNameMaturity = (today: Day, months: number): Day =>
  today < TWICE_YEARLY_ROLLS_BEGIN ? addMonths(lastQuarterDay(today), 3 + months) : indexMaturity(today, months);

/** The periods from the one that holds the step-in day. The last one includes the maturity day. */
export function couponPeriods(today: Day, maturity: Day): CouponPeriod[] {
  const stepIn = today + 1;
  let quarterDay = lastQuarterDay(stepIn);
  if (following(quarterDay) > stepIn || quarterDay >= maturity) quarterDay = addMonths(quarterDay, -3);
  const periods: CouponPeriod[] = [];
  for (;;) {
    const start = following(quarterDay);
    quarterDay = addMonths(quarterDay, 3);
    const end = following(quarterDay);
    if (end >= maturity) return [...periods, { start, end: maturity + 1, payment: following(maturity) }];
    periods.push({ start, end, payment: end });
  }
}
