// Quote sets strung into one history an index and tenor, across rolls.
import { compareDates, dayOf } from '../market/dates.ts';
import type { IndexFamily } from '../market/indices/families.ts';
import { identify, indexLabel } from '../market/indices/names.ts';
import { maturityOf } from '../market/indices/terms.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { byTenor } from '../market/tenor.ts';
import { groupBy } from '../math/arrays.ts';

export interface Track<Set extends QuoteSet = QuoteSet> {
  /** Without its series. */
  index: string;
  tenor: string;
  /** One a date, in order. */
  sets: Set[];
  /** It is of a series that is still quoted beside a newer one. */
  isOffTheRun?: boolean;
}

export interface Roll {
  index: string;
  tenor: string;
  /** The first date quoted after it. */
  date: string;
  label: string;
}

export const trackLabel = ({ index, tenor }: Pick<Track, 'index' | 'tenor'>): string => `${index} ${tenor}`;

/** Where a date has several series of an index, the newest continues the history and each other has its own. */
export function tracksOf<Set extends QuoteSet>(sets: Set[], indices?: IndexFamily[]): Track<Set>[] {
  const parsed = sets.map((set) => ({ set, ...identify(set, indices) }));
  // One index goes by one name, however its files spell it.
  const names = new Map(parsed.toReversed().map(({ key, stem }) => [key, stem]));
  const named = [...groupBy(parsed, ({ key, set }) => `${key} ${set.tenor} ${set.date}`).values()].flatMap((rivals) =>
    rivals
      .sort((a, b) => (b.series ?? Infinity) - (a.series ?? Infinity) || (b.version ?? 0) - (a.version ?? 0))
      .map(({ set, key }, age) => ({
        set,
        tenor: set.tenor,
        age,
        index: age ? `${indexLabel(set)} off the run` : (names.get(key) ?? key),
      })),
  );
  const tracks = [...groupBy(named, trackLabel).values()].map((group) => ({
    index: group[0].index,
    tenor: group[0].tenor,
    ...(group[0].age > 0 && { isOffTheRun: true }),
    sets: group.map(({ set }) => set).sort((a, b) => compareDates(a.date, b.date)),
  }));
  return [...groupBy(tracks, ({ index }) => index).values()].flatMap((group) => group.sort(byTenor));
}

/** A roll adds six months. A maturity that creeps with the date is no roll. */
const LEAST_ROLL_DAYS = 150;

function rollBetween(before: QuoteSet, after: QuoteSet): string | undefined {
  const [earlier, later] = [identify(before), identify(after)];
  if (earlier.series !== undefined && later.series !== undefined)
    return earlier.series === later.series ? undefined : indexLabel(after);
  if (dayOf(maturityOf(after)) - dayOf(maturityOf(before)) < LEAST_ROLL_DAYS) return undefined;
  return before.maturity && after.maturity ? `to ${after.maturity}` : 'standard roll';
}

/** By the series in the index's name; without one by the maturity; and without that by the calendar. */
export const rollsOf = ({ index, tenor, sets }: Track): Roll[] =>
  sets.slice(1).flatMap((set, i) => {
    const label = rollBetween(sets[i], set);
    return label ? [{ index, tenor, date: set.date, label }] : [];
  });
