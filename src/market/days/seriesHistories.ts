// Each series of an index with its defaults, from all that is loaded and whatever the order of loading.
import { unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { Memo } from '../../math/memo.ts';
import { pastOn, type SeriesDefault, type SeriesHistory } from '../defaults/history.ts';
import type { ListedDefault } from '../defaults/listed.ts';
import { withNames } from '../defaults/members.ts';
import { type QuotedSeries, quotedSeries } from '../defaults/quotedSeries.ts';
import { unlistedDefaults } from '../defaults/unlisted.ts';
import { identify, type IndexName } from '../indices/names.ts';
import { seriesOn } from '../indices/series.ts';
import { termsOf } from '../indices/terms.ts';
import type { QuoteSet } from '../quotes.ts';
import { byDate, isWithinAYear, type PoolEdition } from './editions.ts';
import type { Filed, Loaded } from './marketOn.ts';
import { assumptionsFor, overrideFor } from './overrides.ts';

/** A series, and where it stands among the index's others. */
interface Place extends QuotedSeries {
  key: string;
  /** The last date of the quotes that ended before its own began. */
  after: string;
  /** Its own last date, where a later series is quoted. */
  until?: string;
}

function listedFor({ key, series, after, until }: Place, { defaults = [], assumptions: { indices } }: Loaded) {
  const isOwn = (listed: ListedDefault) => {
    const own = identify(listed, indices);
    if (own.key !== key) return false;
    if (series === undefined) return listed.date > after && (own.series === undefined || listed.date <= (until ?? '~'));
    if (own.series !== undefined) return own.series === series;
    const current = own.family && seriesOn(own.family, listed.date);
    return current === undefined ? listed.date > after : series <= current;
  };
  return defaults.filter(isOwn).sort((a, b) => byDate(a, b) || a.name.localeCompare(b.name));
}

/** Members that name no series are those of the series that was quoted on their date. */
function poolsFor({ key, series, sets, after, until }: Place, loaded: Loaded): Filed<PoolEdition>[] {
  const chosen = overrideFor({ index: key }, loaded)?.pool;
  if (chosen === null) return [];
  const files = unique([chosen, ...sets.map((set: Loaded['sets'][number]) => set.pool)]);
  const isOwn = (pool: Filed<PoolEdition>) => {
    const owner = identify({ index: pool.index ?? '' }, loaded.assumptions.indices);
    const isChosen = files.includes(pool.file);
    if (!isChosen && (chosen !== undefined || owner.key !== key)) return false;
    if (owner.series !== undefined && series !== undefined && !pool.isChosen) return owner.series === series;
    if (sets.length === 0) return false;
    const isNear = isChosen || pool.isChosen || sets.some((set) => isWithinAYear(pool, set.date));
    return isNear && (pool.date === undefined || (pool.date > after && pool.date <= (until ?? '~')));
  };
  return loaded.pools.filter(isOwn).sort(byDate);
}

function historyAt(place: Place, loaded: Loaded): SeriesHistory {
  const { key, series, sets, isNamed, after } = place;
  const listed = listedFor(place, loaded);
  const pools = poolsFor(place, loaded);
  const date = sets.at(0)?.date ?? listed.at(0)?.date ?? pools.at(0)?.date ?? '2000-01-01';
  const { names: size, recovery } = termsOf(
    { index: key, series, date, tenor: '5Y' },
    assumptionsFor({ index: key }, loaded),
  );
  const ofList = listed.map(({ date, name, recovery, weight = 1 / size, file }): SeriesDefault => {
    const loss = weight * (1 - recovery);
    return { date, names: [{ name, recovery }], weight, loss, source: 'list', isRecoveryAssumed: false, file };
  });
  const unlisted = unlistedDefaults({ sets, pools, size, recovery, defaults: ofList });
  const defaults = withNames([...ofList, ...unlisted].sort(byDate), pools, size);
  const isNumbered = series !== undefined && (isNamed || after !== '' || place.until !== undefined);
  const label = isNumbered ? `${key} S${series}` : after ? `${key} from ${date}` : key;
  demand(ofList.length === 0 || pastOn(defaults, '~').factor > 1e-9, `The defaults of ${label} leave nothing of it.`);
  return { key, series, label, size, recovery, sets, pools, defaults };
}

function quotedHistories(key: string, loaded: Loaded): SeriesHistory[] {
  const { indices } = loaded.assumptions;
  const own = loaded.sets.filter((set) => !set.isLeftOut && identify(set, indices).key === key);
  const all = quotedSeries(own, indices);
  const lastOf = ({ sets }: QuotedSeries) => sets[sets.length - 1].date;
  return all.map((quoted) => {
    const ended = all.map(lastOf).filter((date) => date < quoted.sets[0].date);
    const isFollowed = all.some((other) => lastOf(other) > lastOf(quoted));
    const place = { ...quoted, key, after: ended.sort().at(-1) ?? '', until: isFollowed ? lastOf(quoted) : undefined };
    return historyAt(place, loaded);
  });
}

/** Every set asks, so the answers are kept while the same quotes are loaded. A workspace has two views of its pools. */
const known = new WeakMap<Loaded['sets'], { inputs: unknown[]; histories: Memo<SeriesHistory[]> }[]>();

function historiesKept(loaded: Loaded): Memo<SeriesHistory[]> {
  const { conventions, recovery, indexNames, indices } = loaded.assumptions;
  const inputs = [loaded.pools, loaded.defaults, loaded.overrides, conventions, recovery, indexNames, indices];
  const entries = known.get(loaded.sets) ?? [];
  const entry = entries.find((own) => own.inputs.every((input, at) => input === inputs[at])) ?? {
    inputs,
    histories: new Memo<SeriesHistory[]>(Infinity),
  };
  known.set(loaded.sets, unique([entry, ...entries]).slice(0, 3));
  return entry.histories;
}

/** The index's quoted series, oldest first; and then the one that is named, if it has no quotes. */
export function seriesHistories(loaded: Loaded, name: IndexName): SeriesHistory[] {
  const { key, series } = identify(name, loaded.assumptions.indices);
  const kept = historiesKept(loaded);
  const quoted = kept.get(key, () => quotedHistories(key, loaded));
  if (quoted.some((history) => history.series === (series ?? history.series))) return quoted;
  const place = { key, series, isNamed: true, sets: [], after: '' };
  return kept.get(`${series} of ${key}`, () => [...quoted, historyAt(place, loaded)]);
}

/** Of the series that a set belongs to. One that is left out, or not loaded, adds nothing to its defaults. */
export function historyOfSet(loaded: Loaded, set: QuoteSet): SeriesHistory {
  const { indices } = loaded.assumptions;
  const { series } = identify(set, indices);
  const all = seriesHistories(loaded, set);
  if (series !== undefined) return all.find((history) => history.series === series) ?? all[0];
  const isAlike = (other: QuoteSet) => other.date <= set.date && identify(other, indices).series === undefined;
  return all.findLast(({ sets }) => sets.some(isAlike)) ?? all[0];
}
