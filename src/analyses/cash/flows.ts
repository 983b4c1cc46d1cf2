// What a trade has paid, and what it will pay if nothing more defaults. Amounts are received by its holder.
import { lotsOf } from '../../book/account.ts';
import type { BookPosition } from '../../book/ledger.ts';
import { UNTOUCHED, type WriteDown, writeDownOn } from '../../book/writeDowns.ts';
import type { Calendar } from '../../market/calendars.ts';
import { couponPeriods } from '../../market/coupons.ts';
import { actual360, dayOf, isoDate } from '../../market/dates.ts';

/** `accrued` is the part of a coupon that changes hands with a trade, an unwind or a default. */
export type FlowKind = 'upfront' | 'accrued' | 'coupon' | 'default' | 'unwind';

export interface Flow {
  date: string;
  kind: FlowKind;
  amount: number;
}

/** As known on `asOf`: later unwinds and defaults have not happened. Coupons are those of the standard contract. */
export function flowsOf(position: BookPosition, allWriteDowns: WriteDown[], calendar: Calendar, asOf: string): Flow[] {
  const { trade, maturity, coupon, upfront } = position;
  if (coupon === undefined || upfront === undefined || trade.date > asOf) return [];
  const writeDowns = allWriteDowns.filter(({ date = '' }) => date <= asOf);
  const outstandingOn = (date: string) => writeDownOn(writeDowns, date).outstanding;
  const periods = couponPeriods(dayOf(trade.date), dayOf(maturity), calendar);
  const accruedOn = (date: string) => {
    const stepIn = dayOf(date) + 1;
    const running = periods.find(({ end }) => stepIn < end);
    return running ? coupon * actual360(running.start, stepIn) : 0;
  };
  const known = {
    ...trade,
    maturity,
    partialUnwinds: trade.partialUnwinds?.filter(({ date }) => date <= asOf),
    unwind: trade.unwind && trade.unwind.date <= asOf ? trade.unwind : undefined,
  };

  return lotsOf(known).flatMap(({ notional, end, upfront: closing }) => {
    const flow = (date: string, kind: FlowKind, perUnit: number): Flow => ({ date, kind, amount: notional * perUnit });
    const settlement = (date: string, kind: FlowKind, level: number, sign: number) => [
      flow(date, kind, sign * level * outstandingOn(date)),
      flow(date, 'accrued', -sign * accruedOn(date) * outstandingOn(date)),
    ];
    const coupons = periods.flatMap(({ start, end: after, payment }) => {
      const lastDay = isoDate(after - 1);
      return lastDay > end
        ? []
        : flow(isoDate(payment), 'coupon', -coupon * actual360(start, after) * outstandingOn(lastDay));
    });
    const defaults = writeDowns.flatMap(({ date = '', paid, outstanding }, at) => {
      if (date <= trade.date || date > end) return [];
      const before = writeDowns[at - 1] ?? UNTOUCHED;
      // On a period's last day, the notional that goes has earned the whole period.
      const { start = dayOf(date) } = periods.find((period) => dayOf(date) < period.end) ?? {};
      const accrued = coupon * actual360(start, dayOf(date) + 1);
      return [
        flow(date, 'default', paid - before.paid),
        flow(date, 'accrued', -accrued * (before.outstanding - outstanding)),
      ];
    });
    const unwind = closing === undefined ? [] : settlement(end, 'unwind', closing, 1);
    return [...settlement(trade.date, 'upfront', upfront, -1), ...coupons, ...defaults, ...unwind].filter(
      ({ amount }) => amount !== 0,
    );
  });
}
