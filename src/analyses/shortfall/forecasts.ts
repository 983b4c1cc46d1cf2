// The value at risk that each past date would have given: its own book, under the moves known by then.
import { type LiveBook, valued } from '../../book/live.ts';
import { unlessRefused } from '../../math/errors.ts';
import { memoised } from '../../math/memo.ts';
import { type DayMove, exposureProfits, exposuresOf, measureMove, type PastDay } from '../../valuation/pastDays.ts';
import { commonDates, type DatedMove } from './calendar.ts';
import { tailOf } from './tail.ts';

export interface MeasuredDay extends DatedMove {
  /** The holding's. */
  label: string;
  move?: DayMove;
}

export const measureDays = ({ label, days }: { label: string; days: PastDay[] }): MeasuredDay[] =>
  days.map((day) => {
    const tenors = day.after.map(({ set }) => set.tenor);
    return { label, date: day.date, since: day.since, move: unlessRefused(() => measureMove(day, tenors)) };
  });

export interface Forecast {
  date: string;
  currency?: string;
  valueAtRisk: number | null;
}

interface Forecasting {
  /** The live books of one currency on a date. */
  dates: { date: string; currency?: string; books: LiveBook[] }[];
  measured: MeasuredDay[];
  confidence: number;
}

/** Repricing every earlier move on every date would take hours, so each book answers by its delta, gamma and correlation risk. */
export function forecastDays({ dates, measured, confidence }: Forecasting): Forecast[] {
  const historyOf = memoised((label: string) => {
    const days = measured.filter((day) => day.label === label);
    const known = days.flatMap(({ date, move }) => (move ? { date, move } : []));
    return { days, known, profitsOf: exposureProfits(known.map(({ move }) => move)) };
  });

  const valueAtRiskOn = (date: string, books: LiveBook[]) => {
    const histories = books.map(({ label }) => historyOf(label));
    if (histories.some(({ days }) => days.length === 0)) return null;
    const earlier = commonDates(histories.map(({ days }) => days)).filter((own) => own <= date);
    const totals = new Map(earlier.map((own) => [own, 0]));
    books.forEach((book, at) => {
      const { days, known, profitsOf } = histories[at];
      const { valuation, positions } = valued(book);
      for (const day of days) if (!day.move) totals.delete(day.date);
      profitsOf(exposuresOf(valuation, positions)).forEach((profit, day) => {
        const total = totals.get(known[day].date);
        if (total !== undefined) totals.set(known[day].date, total + profit);
      });
    });
    return tailOf([...totals.values()].filter(Number.isFinite), confidence).valueAtRisk;
  };
  return dates.map(({ date, currency, books }) => ({
    date,
    currency,
    valueAtRisk: unlessRefused(() => valueAtRiskOn(date, books)) ?? null,
  }));
}
