// The defaults that no list has, from the first quotes or pool that show them.
import { clamp, sum } from '../../math/arrays.ts';
import { dayOf, isoDate } from '../dates.ts';
import { byDate } from '../days/editions.ts';
import { pastOn, ROUNDING, type SeriesDefault, type SeriesHistory } from './history.ts';
import { nameKey } from './listed.ts';

/** The data of a series whose `defaults` are so far only the listed ones. */
export type Evidence = Pick<SeriesHistory, 'sets' | 'pools' | 'size' | 'recovery' | 'defaults'>;

/** What one quote set or pool shows, over and above the listed defaults. */
interface Sighting extends Pick<SeriesDefault, 'source' | 'file'> {
  date: string;
  /** Nothing earlier says that it had not yet happened. */
  isFirst: boolean;
  weight: number;
  /** The same, less what is listed in the days that follow. */
  weightAhead: number;
  loss?: number;
  isWeightAssumed?: boolean;
}

/** An auction follows its credit event by about a month, and a file may date a default by either. */
export const AUCTION_LAG_DAYS = 45;

export const daysAfter = (date: string, days: number): string => isoDate(dayOf(date) + days);

function quoteSightings({ sets, defaults, recovery }: Evidence): Sighting[] {
  const complete = sets.filter(({ factor, cumulativeLoss }) => factor !== undefined && cumulativeLoss !== undefined);
  const factorAtLoss = new Map(complete.map(({ factor, cumulativeLoss }) => [cumulativeLoss, factor]));
  const lastStated =
    sets.findLast(({ factor, cumulativeLoss }) => (factor ?? cumulativeLoss) !== undefined)?.date ?? '';
  /** The listed defaults that these quotes may be showing early: those of the same loss, or that later quotes can settle. */
  const listedAhead = (date: string, loss?: number) => {
    const until = daysAfter(date, AUCTION_LAG_DAYS);
    const ahead = pastOn(defaults, until);
    if (Math.abs(ahead.cumulativeLoss - (loss ?? ahead.cumulativeLoss)) <= ROUNDING) return ahead;
    const settled = lastStated > date ? daysAfter(lastStated, -1) : date;
    return pastOn(defaults, settled < until ? settled : until);
  };
  return sets.flatMap(({ date, factor: own, cumulativeLoss }): Sighting[] => {
    if ((own ?? cumulativeLoss) === undefined) return [];
    const factor = own ?? factorAtLoss.get(cumulativeLoss);
    const listed = pastOn(defaults, date);
    const [weight, weightAhead] = [listed, listedAhead(date, cumulativeLoss)].map((past) =>
      factor === undefined ? ((cumulativeLoss ?? 0) - past.cumulativeLoss) / (1 - recovery) : past.factor - factor,
    );
    const loss = cumulativeLoss === undefined ? undefined : cumulativeLoss - listed.cumulativeLoss;
    const isFirst = date === sets[0].date;
    return [{ source: 'quotes', date, isFirst, weight, weightAhead, loss, isWeightAssumed: factor === undefined }];
  });
}

/** The earliest pool also serves the dates before its own, but not over quotes that state fewer defaults. */
function poolSightings({ pools, sets, defaults, recovery, size }: Evidence, quotes: Sighting[]): Sighting[] {
  const seen = new Set(defaults.flatMap(({ names }) => names.map(({ name }) => nameKey(name))));
  const shown = { weight: 0, loss: 0 };
  return pools.flatMap(({ names, date: own, file }, at): Sighting[] => {
    const fresh = names.filter(({ name, defaulted }) => defaulted && !seen.has(nameKey(name)));
    if (fresh.length === 0) return [];
    const total = sum(names.map(({ notional = 1 }) => notional));
    for (const { name, notional = 1, recovery: recovered = recovery } of fresh) {
      seen.add(nameKey(name));
      shown.weight += notional / total;
      shown.loss += (notional / total) * (1 - recovered);
    }
    const denial = quotes.findLast(({ date, weight }) => date < (own ?? '~') && weight < shown.weight - 0.25 / size);
    const date = own ?? sets.find((set) => set.date > (denial?.date ?? ''))?.date;
    const isFirst = at === 0 && !denial;
    if (date === undefined && !isFirst) return [];
    return [{ source: 'pool', file, date: isFirst ? '' : (date ?? ''), isFirst, ...shown, weightAhead: shown.weight }];
  });
}

export function unlistedDefaults(evidence: Evidence): SeriesDefault[] {
  const { defaults: listed, recovery, size } = evidence;
  const quotes = quoteSightings(evidence);
  const pools = poolSightings(evidence, quotes);
  const sightings = [...quotes, ...pools].sort(byDate);
  // Two sources round a name's weight in their own ways.
  const tolerance = listed.length + pools.length > 0 ? 0.25 / size : ROUNDING;
  const found: SeriesDefault[] = [];
  const soFar = { weight: 0, loss: 0 };

  /** A fall in the factor just ahead of a listed default is that default, unless later quotes show both. */
  const unlistedWeight = (seen: Sighting) => {
    if (seen.weightAhead >= seen.weight || seen.weight - soFar.weight <= tolerance) return seen.weight;
    const until = daysAfter(seen.date, 2 * AUCTION_LAG_DAYS);
    const soon = quotes.filter(({ date }) => date >= seen.date && date <= until);
    return Math.min(seen.weight, Math.max(...soon.map(({ weightAhead }) => weightAhead)));
  };

  for (const seen of sightings) {
    const { source, file } = seen;
    const add = (weight: number, loss: number, isRecoveryAssumed: boolean) => {
      const date = seen.isFirst ? undefined : seen.date;
      const own = { weight: weight - soFar.weight, loss: loss - soFar.loss };
      found.push({ date, names: [], ...own, source, isRecoveryAssumed, file });
      Object.assign(soFar, { weight, loss });
    };
    const level = unlistedWeight(seen);
    if (level - soFar.weight > tolerance) {
      // Its figures may come on a later date than it does, and those of the quotes come before a pool's.
      const alike = [...quotes, ...pools].filter((other) => Math.abs(other.weight - level) <= tolerance);
      const weight = alike.find(({ isWeightAssumed }) => !isWeightAssumed)?.weight ?? level;
      const stated = alike.find(({ loss }) => loss !== undefined)?.loss;
      const loss = stated ?? soFar.loss + (weight - soFar.weight) * (1 - recovery);
      const isAssumed = stated === undefined || alike.every(({ isWeightAssumed }) => isWeightAssumed);
      add(weight, clamp(loss, soFar.loss, weight + ROUNDING), isAssumed);
    } else if (
      listed.length === 0 &&
      source === 'quotes' &&
      found.length > 0 &&
      (seen.loss ?? 0) > soFar.loss + ROUNDING
    )
      add(soFar.weight, seen.loss ?? 0, false);
  }
  return found;
}
