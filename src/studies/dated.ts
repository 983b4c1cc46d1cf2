// Pools and curves that each apply from a date.
import { counted, someOf } from '../market/units.ts';
import { unique } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';

export interface Dated<Value> {
  name: string;
  from?: string;
  value: Value;
}

export interface Timetable<Value> {
  on(date: string): Value;
  /** The rule in words. */
  rule: string;
}

/** Each entry holds until the next. An entry with no date, or else the earliest, covers the dates before them all. */
export function timetableOf<Value>(entries: Dated<Value>[], dates: string[]): Timetable<Value> {
  const sorted = entries.toSorted((a, b) => (a.from ?? '').localeCompare(b.from ?? ''));
  sorted.slice(1).forEach(({ name, from }, i) => {
    const clash = from ? `both apply from ${from}. Keep one` : 'have no date in their names. Add one, as YYYY-MM-DD';
    demand(from !== sorted[i].from, `${sorted[i].name} and ${name} ${clash}.`);
  });
  const [first] = sorted;
  const early = unique(dates).filter((date) => date < (first.from ?? '')).length;
  const spans = sorted.map(({ name, from }) => (from ? `${name} from ${from}` : `${name} at first`));
  const backdated = early > 0 ? ` ${first.name} is also used for ${counted(early, 'date')} before its own.` : '';
  return {
    on: (date) => (sorted.findLast(({ from = '' }) => from <= date) ?? first).value,
    rule: `${sorted.length === 1 ? `${first.name} on every date` : someOf(spans, 4)}.${backdated}`,
  };
}
