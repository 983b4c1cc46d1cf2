// What real panels need before a model sees them. Everything that is left out is counted.
import { dayOf, isWeekend } from '../market/dates.ts';
import type { NamedSeries } from '../market/records.ts';
import { assumption, isRemark, type Remark } from '../market/remarks.ts';
import { counted } from '../market/units.ts';

export const PANEL_KINDS = ['cds', 'prices', 'returns', 'residuals'] as const;
export type PanelKind = (typeof PANEL_KINDS)[number];

export interface DatedPanel {
  dates: string[];
  series: NamedSeries[];
}

export interface CleaningOptions {
  kind: PanelKind;
  excludeNames?: string[];
  /** Both ends included. */
  excludeDates?: { from: string; to: string }[];
  /** Keeps weekends, holidays, stale runs and spikes. */
  asIs?: boolean;
}

export interface Calendar {
  /** The panel's rows that are trading days, and of those the ones that the user has left out. */
  rows: number[];
  excluded: number[];
  remarks: Remark[];
}

export const isLevel = (kind: PanelKind): boolean => kind === 'cds' || kind === 'prices';

/** On a holiday nearly every name repeats the day before. */
const HOLIDAY_SHARE = 0.9;
const STALE_DAYS = 5;
/** A move by a factor of about 1.5 that is all but undone the next day. */
const SPIKE = 0.4;

export function calendarOf(
  { dates, series }: DatedPanel,
  { kind, excludeDates = [], asIs }: CleaningOptions,
): Calendar {
  const isCleaned = isLevel(kind) && !asIs;
  const rows: number[] = [];
  let [weekends, holidays] = [0, 0];
  for (let row = 0; row < series[0].values.length; row++) {
    const before = rows[rows.length - 1];
    const both =
      isCleaned && rows.length > 0 ? series.filter(({ values }) => values[row] > 0 && values[before] > 0) : [];
    if (isCleaned && dates.length > 0 && isWeekend(dayOf(dates[row]))) weekends++;
    else if (
      both.length > 2 &&
      both.filter(({ values }) => values[row] === values[before]).length >= HOLIDAY_SHARE * both.length
    )
      holidays++;
    else rows.push(row);
  }
  const excluded = rows.filter((row) => excludeDates.some(({ from, to }) => dates[row] >= from && dates[row] <= to));
  const remarks = [
    weekends > 0 && assumption('weekends-left-out', `${counted(weekends, 'weekend row')} left out.`),
    holidays > 0 &&
      assumption(
        'holidays-left-out',
        `${counted(holidays, 'day')} on which nine names in ten did not move left out, as holidays.`,
      ),
    excluded.length > 0 && assumption('days-excluded', `${counted(excluded.length, 'day')} left out at your request.`),
  ];
  return { rows, excluded, remarks: remarks.filter(isRemark) };
}

export interface LeftOut {
  /** Zero or less, as after a default. */
  zeros: number;
  stale: number;
  spikes: number;
}

/** A name's values on the calendar's days, with NaN for those that cannot be used. */
export function cleaned(
  all: Float64Array,
  { rows, excluded }: Calendar,
  { kind, asIs }: CleaningOptions,
): { values: Float64Array; leftOut: LeftOut } {
  const unwanted = new Set(excluded);
  const values = new Float64Array(rows.length);
  for (let day = 0; day < rows.length; day++) values[day] = unwanted.has(rows[day]) ? NaN : all[rows[day]];
  const leftOut = { zeros: 0, stale: 0, spikes: 0 };
  const drop = (day: number, why: keyof LeftOut) => {
    values[day] = NaN;
    leftOut[why]++;
  };
  if (!isLevel(kind)) return { values, leftOut };
  values.forEach((value, day) => value <= 0 && drop(day, 'zeros'));
  if (asIs) return { values, leftOut };

  for (let day = 1; day < values.length - 1; day++) {
    const into = Math.log(values[day] / values[day - 1]);
    if (!(Math.abs(into) > SPIKE)) continue;
    const out = Math.log(values[day + 1] / values[day]);
    if (Math.abs(into + out) < Math.abs(into) / 4) drop(day, 'spikes');
  }
  for (let start = 0, end = 1; start < values.length; start = end++) {
    while (values[end] === values[start]) end++;
    if (end - start > STALE_DAYS) for (let day = start + 1; day < end; day++) drop(day, 'stale');
  }
  return { values, leftOut };
}

/**
 * A name's values as they could be cleaned on each day, from the rows up to it alone. Later rows can show only a spike
 * on that day, or a stale run that reaches it. Where they show neither, the one array of all days is given.
 */
export function cleanedAsKnown(
  all: Float64Array,
  calendar: Calendar,
  options: CleaningOptions,
): (day: number) => Float64Array {
  const { values } = cleaned(all, calendar, options);
  return (day) => {
    if (!Number.isNaN(values[day]) || !(all[calendar.rows[day]] > 0)) return values;
    const known = cleaned(all, { ...calendar, rows: calendar.rows.slice(0, day + 1) }, options).values;
    return Number.isNaN(known[day]) ? values : known;
  };
}
