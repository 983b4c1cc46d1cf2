// Quote sets strung into one history an index and tenor, across rolls.
import { dayOf } from '../market/dates.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { byTenor } from '../market/tenor.ts';
import { groupBy } from '../math/arrays.ts';

export interface Track<Set extends QuoteSet = QuoteSet> {
  /** Without its series. */
  index: string;
  tenor: string;
  /** One a date, in order. */
  sets: Set[];
}

export interface Roll {
  index: string;
  tenor: string;
  /** The first date quoted after it. */
  date: string;
  label: string;
}

const NAMED_SERIES = /^(.+?)[\s._-]+(?:series|s)[\s._-]*(\d{1,2})(?:[\s._-]*v(\d))?(?![\da-z])(.*)$/i;
/** A bare number is a series only after a name that is known to have them. */
const BARE_SERIES = /^(.*?(?:cdx|itraxx)\D*?)[\s._-]*(\d{1,2})(?:[\s._-]*v(\d))?()$/i;

/** "iTraxx S8" is series 8 of iTraxx. A later version of a series counts as a fraction more. */
export function seriesOf(label: string): { family: string; series?: number } {
  const match = NAMED_SERIES.exec(label) ?? BARE_SERIES.exec(label);
  return match
    ? { family: match[1] + match[4], series: Number(match[2]) + Number(match[3] ?? 0) / 10 }
    : { family: label };
}

export const trackLabel = ({ index, tenor }: Pick<Track, 'index' | 'tenor'>): string => `${index} ${tenor}`;

/** Where a date has several series of an index, the newest continues the history and each other has its own. */
export function tracksOf<Set extends QuoteSet>(sets: Set[]): Track<Set>[] {
  const parsed = sets.map((set) => ({ set, ...seriesOf(set.index) }));
  const named = [...groupBy(parsed, ({ family, set }) => `${family} ${set.tenor} ${set.date}`).values()].flatMap(
    (rivals) =>
      rivals
        .sort((a, b) => (b.series ?? Infinity) - (a.series ?? Infinity))
        .map(({ set, family }, age) => ({ set, tenor: set.tenor, index: age ? `${set.index} off the run` : family })),
  );
  const tracks = [...groupBy(named, trackLabel).values()].map((group) => ({
    index: group[0].index,
    tenor: group[0].tenor,
    sets: group.map(({ set }) => set).sort((a, b) => a.date.localeCompare(b.date)),
  }));
  return [...groupBy(tracks, ({ index }) => index).values()].flatMap((group) => group.sort(byTenor));
}

/** A roll adds six months. A maturity that creeps with the date is no roll. */
const LEAST_ROLL_DAYS = 150;

/** Counts the standard roll dates, 20 March and 20 September. */
const rollsBy = (date: string): number =>
  2 * Number(date.slice(0, 4)) + ['03-20', '09-20'].filter((roll) => date.slice(5) >= roll).length;

function rollBetween(before: QuoteSet, after: QuoteSet): string | undefined {
  if (before.index !== after.index) return after.index;
  if (seriesOf(after.index).series !== undefined) return undefined;
  if (before.maturity && after.maturity)
    return dayOf(after.maturity) - dayOf(before.maturity) >= LEAST_ROLL_DAYS ? `to ${after.maturity}` : undefined;
  return rollsBy(after.date) > rollsBy(before.date) ? 'standard roll' : undefined;
}

/** By the series in the index's name; without one by the maturity; and without that by the calendar. */
export const rollsOf = ({ index, tenor, sets }: Track): Roll[] =>
  sets.slice(1).flatMap((set, i) => {
    const label = rollBetween(sets[i], set);
    return label ? [{ index, tenor, date: set.date, label }] : [];
  });
