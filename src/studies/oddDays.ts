// Days of a history that look like bad prints, or are stale. They are flagged, and it is for the user to leave them out.
import { dayOf, isWeekend, weekdayOf } from '../market/dates.ts';
import {
  bySeniority,
  identityOf,
  type QuoteSet,
  type SetIdentity,
  setLabel,
  setSubject,
  trancheLabel,
} from '../market/quotes.ts';
import { doubt, isRemark, type Remark } from '../market/remarks.ts';
import { counted, fixed, someOf, toPercent } from '../market/units.ts';
import { unique } from '../math/arrays.ts';
import { quantile } from '../math/statistics.ts';
import type { HistoryDay } from './history.ts';

export interface OddDay extends SetIdentity {
  remarks: Remark[];
}

/** A day is judged among this many on each side, so that it gets one verdict on every screen. */
export const NEIGHBOURS = 5;
/** A jump is at least this many points of correlation, and this many times the usual move. */
const LEAST_JUMP = 0.03;
const USUAL_MOVES = 5;
const FEWEST_MOVES = 3;
/** Correlation can rise and fall back in earnest over this many days. */
const LONG_SPAN_DAYS = 21;

interface Solved {
  set: QuoteSet;
  day?: HistoryDay;
}

const baseAt = ({ day }: Solved, detach: number) =>
  day?.bases.find((point) => point.detach === detach)?.base ?? undefined;

function staleRemark(set: QuoteSet, before?: QuoteSet): Remark | undefined {
  if (!before) return undefined;
  const repeated = set.tranches.filter((quote) =>
    before.tranches.some(
      (other) =>
        bySeniority(other, quote) === 0 &&
        (quote.baseCorrelation === undefined
          ? other.upfront === quote.upfront && other.spread === quote.spread
          : other.baseCorrelation === quote.baseCorrelation),
    ),
  );
  if (repeated.length === set.tranches.length)
    return doubt('stale-quotes', `Stale: every quote repeats that of ${before.date}.`);
  const [now, then] = [set, before].map(({ indexSpread, indexUpfront }) => indexSpread ?? indexUpfront);
  // A senior quote of a few basis points can stand still on a quiet day.
  const hasIndexMoved = now !== undefined && then !== undefined && Math.abs(now - then) > 0.02 * Math.abs(then);
  return hasIndexMoved && repeated.length > set.tranches.length / 2
    ? doubt(
        'partly-stale-quotes',
        `Stale: the index moved, but ${repeated.map(trancheLabel).join(', ')} repeat the quotes of ${before.date}.`,
      )
    : undefined;
}

/** A move that the next day takes back, or that no later day has yet confirmed. */
function jumpAt(window: Solved[], here: Solved, detach: number): { size: number; remark: Remark } | undefined {
  const points = window.flatMap((entry) => {
    const base = baseAt(entry, detach);
    return base === undefined ? [] : { entry, base, time: dayOf(entry.set.date) };
  });
  const at = points.findIndex(({ entry }) => entry === here);
  if (at < 1) return undefined;
  // Moves grow with the root of the time between two dates. A weekend counts for little.
  const rootTime = (i: number) => Math.sqrt(Math.max((points[i].time - points[i - 1].time) * (5 / 7) - 1.5, 1));
  const moveTo = (i: number) => points[i].base - points[i - 1].base;
  const others = [...points.keys()].filter((i) => i > 0 && i !== at && i !== at + 1);
  if (others.length < FEWEST_MOVES) return undefined;
  const usual = quantile(
    others.map((i) => Math.abs(moveTo(i)) / rootTime(i)).sort((a, b) => a - b),
    0.5,
  );
  const size = moveTo(at);
  if (Math.abs(size) < Math.max(LEAST_JUMP, USUAL_MOVES * usual * rootTime(at))) return undefined;
  const next = points.at(at + 1);
  if (next && moveTo(at + 1) / size > -0.5) return undefined;
  const fate = next ? `and is back on ${next.entry.set.date}` : 'and no later date confirms it';
  const isSparse = (next ?? points[at]).time - points[at - 1].time > LONG_SPAN_DAYS;
  const caveat = isSparse ? ' The dates are weeks apart, so the move may be real.' : '';
  return {
    size,
    remark: doubt(
      'bad-print',
      `Possibly a bad print: base correlation at ${toPercent(detach)}% ${size > 0 ? 'jumps' : 'drops'} ${fixed(100 * Math.abs(size), 1)} points, ${fate}.${caveat}`,
    ),
  };
}

function remarksOnDay(window: Solved[], here: Solved): Remark[] {
  const { set, day } = here;
  const others = window.filter((entry) => entry !== here);
  const isUsual = (test: (entry: Solved) => unknown) => others.filter(test).length > others.length / 2;
  const labelsOf = ({ set: { tranches } }: Solved) => tranches.map(trancheLabel);
  const missing = unique(others.flatMap(labelsOf)).filter(
    (label) => !labelsOf(here).includes(label) && isUsual((entry) => labelsOf(entry).includes(label)),
  );
  const unsolved = day?.bases.find(
    ({ detach, base }) => base === null && isUsual((entry) => baseAt(entry, detach) !== undefined),
  );
  const jumps = (day?.bases ?? []).flatMap(({ detach }) => jumpAt(window, here, detach) ?? []);
  return [
    jumps.sort((a, b) => Math.abs(b.size) - Math.abs(a.size)).at(0)?.remark,
    unsolved &&
      doubt(
        'odd-missing-correlation',
        `There is no base correlation at ${toPercent(unsolved.detach)}%, though the dates around it have one.`,
      ),
    missing.length > 0 &&
      doubt('missing-quote', `There is no quote for ${missing.join(' or ')}, though the dates around it have one.`),
    staleRemark(set, window[window.indexOf(here) - 1]?.set),
    others.length > 0 &&
      isWeekend(dayOf(set.date)) &&
      doubt('weekend-quotes', `It is a ${weekdayOf(dayOf(set.date)) === 5 ? 'Saturday' : 'Sunday'}.`),
  ].filter(isRemark);
}

/** `sets` are one index and tenor in date order, and `days` their base correlations. */
export function oddDays(sets: QuoteSet[], days: HistoryDay[]): OddDay[] {
  const byLabel = new Map(days.map((day) => [setLabel(day), day]));
  const all = sets.map((set) => ({ set, day: byLabel.get(setLabel(set)) }));
  return all.flatMap((here, i) => {
    const remarks = remarksOnDay(all.slice(Math.max(i - NEIGHBOURS, 0), i + NEIGHBOURS + 1), here);
    return remarks.length > 0 ? { ...identityOf(here.set), remarks } : [];
  });
}

const FAULTS: Record<string, string> = {
  'bad-print': 'a possible bad print',
  'odd-missing-correlation': 'a missing correlation',
  'missing-quote': 'a missing quote',
  'stale-quotes': 'stale',
  'partly-stale-quotes': 'partly stale',
  'weekend-quotes': 'a weekend',
};

/** For whatever is drawn from all the dates of one history, so that its reader is told too. */
export function oddDaysRemarks(label: string, odd: OddDay[]): Remark[] {
  if (odd.length === 0) return [];
  const dates = odd.map(({ date, remarks }) => `${date} (${FAULTS[remarks[0].code]})`);
  const text = `${label} includes ${counted(odd.length, 'odd date')}: ${someOf(dates, 4)}.`;
  return [doubt('odd-days', text, setSubject(odd[odd.length - 1]))];
}
