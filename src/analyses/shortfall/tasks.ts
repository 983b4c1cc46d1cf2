import { type LiveBook, valued } from '../../book/live.ts';
import { tenorsInUse } from '../../book/stress.ts';
import { orWhyNot } from '../../math/errors.ts';
import { type DayMove, measureMove, type PastDay } from '../../valuation/pastDays.ts';
import { stressProfits } from '../../valuation/stress.ts';
import type { DatedMove } from './calendar.ts';

export { forecastDays, measureDays } from './forecasts.ts';

export interface RepeatedDay extends DatedMove {
  /** A place in the list of live books. */
  book: number;
  move?: DayMove;
  /** By trade: its profit, or why it has none. */
  profits: (number | string)[];
  isClipped: boolean;
}

export function repeatDays({ at, book, days }: { at: number; book: LiveBook; days: PastDay[] }): RepeatedDay[] {
  const today = valued(book);
  const tenors = tenorsInUse(today);
  return days.map((day) => {
    const dated = { book: at, date: day.date, since: day.since };
    const move = orWhyNot(() => measureMove(day, tenors));
    if (typeof move === 'string') return { ...dated, profits: today.positions.map(() => move), isClipped: false };
    const { profitOf, remarks } = stressProfits(today.valuation, { pastDay: move });
    const profits = today.positions.map((position) => orWhyNot(() => profitOf(position)));
    return { ...dated, move, profits, isClipped: remarks().length > 0 };
  });
}
