// Gives arriving pools and curves the index, currency and date that their files leave out.
import type { StoredFile, StoredSet, Workspace } from '../../workspace/schema.ts';
import { type CurveEdition, editionsOf, fromEditions, type PoolEdition } from '../../market/days/editions.ts';
import { earlierEdition, likeliestOwner, ownerName } from '../../market/days/owners.ts';
import { identify } from '../../market/indices/names.ts';
import { someOf } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { filedEditions } from '../../workspace/market.ts';
import { filesOf, selectedSet } from '../../workspace/selectors.ts';
import { isSample, originOf } from '../../workspace/sources.ts';
import { dealIn } from '../../workspace/deal.ts';

/** The user's quotes that the files go with: those that came with them, or else those on screen. */
function companionsOf(before: Workspace, arriving: StoredSet[]): StoredSet[] {
  if (arriving.length > 0) return arriving.filter((set) => !isSample(set));
  const onScreen = selectedSet(before);
  if (!onScreen || isSample(onScreen)) return [];
  return before.quoteSets.filter((set) => set.date === onScreen.date && originOf(set) === originOf(onScreen));
}

function withOwner(
  pool: PoolEdition,
  companions: StoredSet[],
  { files, indices }: Workspace,
  isForDeal: boolean,
): PoolEdition {
  const known = filedEditions(files).pools;
  const keyOf = (index: string) => identify({ index }, indices).key;
  // A file's name may hold "CDX" while its quotes go by a name of the desk's own.
  const isStray =
    pool.index !== undefined &&
    companions.length > 0 &&
    companions.every((set) => !identify(set, indices).family && keyOf(set.index) !== keyOf(pool.index ?? ''));
  const guessed = () => {
    const owner = earlierEdition(pool, known)?.index;
    if (owner !== undefined) return keyOf(owner);
    const likeliest = isForDeal ? undefined : likeliestOwner(pool, companions, indices);
    return likeliest && ownerName(likeliest, indices);
  };
  const index = pool.index === undefined || isStray ? (guessed() ?? pool.index) : pool.index;
  if (index === undefined) return pool;
  const isLater = known.some((other) => other.index !== undefined && keyOf(other.index) === keyOf(index));
  const own = companions.filter((set) => keyOf(set.index) === keyOf(index));
  return { ...pool, index, date: pool.date ?? dateOf(own, isLater) };
}

/** Quotes of one date give a file theirs. Among several dates, a file needs one only to follow an earlier file. */
function dateOf(companions: StoredSet[], isLater: boolean): string | undefined {
  const dates = unique(companions.map(({ date }) => date)).sort();
  return dates.length === 1 || isLater ? dates.at(0) : undefined;
}

function withCurrency(curve: CurveEdition, companions: StoredSet[], { files, indices }: Workspace): CurveEdition {
  const currencyOf = (set: StoredSet) => set.currency ?? identify(set, indices).family?.currency;
  const currencies = unique(companions.map(currencyOf));
  const currency = curve.currency ?? (currencies.length === 1 ? currencies[0] : undefined);
  const own = companions.filter((set) => (currency ?? currencyOf(set)) === (currencyOf(set) ?? currency));
  return { ...curve, currency, date: curve.date ?? dateOf(own, filedEditions(files).curves.length > 0) };
}

/** All the files, and those among them that are new or newly placed. */
export function placeFiles(before: Workspace, sets: StoredSet[], arrived: StoredFile[], isPoolForDeal: boolean) {
  const companions = companionsOf(before, sets);
  const isForDeal = isPoolForDeal && sets.length === 0;
  // A file's dates share one owner, so it is guessed once.
  const owned = (editions: PoolEdition[]) => {
    const first = withOwner(editions[0], companions, before, isForDeal);
    return [
      first,
      ...editions.slice(1).map((pool) => (pool.index === editions[0].index ? { ...pool, index: first.index } : pool)),
    ];
  };
  const place = (file: StoredFile): StoredFile => {
    const { data } = file;
    if (data.kind === 'pool')
      return { ...file, data: { kind: 'pool', ...fromEditions(owned(editionsOf<PoolEdition>(data))) } };
    if (data.kind !== 'rates') return file;
    return {
      ...file,
      data: {
        kind: 'rates',
        ...fromEditions(editionsOf<CurveEdition>(data).map((curve) => withCurrency(curve, companions, before))),
      },
    };
  };
  const last = before.files.at(-1);
  const isWaiting =
    last?.data.kind === 'pool' &&
    last.data.index === undefined &&
    last.name !== dealIn(before).pool &&
    sets.length > 0 &&
    companions.length > 0 &&
    arrived.every(({ data }) => data.kind !== 'pool');
  const placed = [...(isWaiting ? [last] : []), ...arrived].map(place);
  const dealPool = isForDeal
    ? filesOf({ files: placed }, 'pool').findLast(({ data }) => data.index === undefined)?.name
    : undefined;
  return { files: [...(isWaiting ? before.files.slice(0, -1) : before.files), ...placed], placed, dealPool };
}

/** Whose a pool is, or what a curve discounts, to follow its counts. */
export function placeText(data: StoredFile['data']): string {
  if (data.kind === 'pool') {
    const owners = unique(editionsOf<PoolEdition>(data).flatMap(({ index }) => index ?? []));
    return owners.length > 0 ? `, for ${someOf(owners, 3)}` : ', for no index';
  }
  if (data.kind !== 'rates') return '';
  const currencies = unique(editionsOf<CurveEdition>(data).flatMap(({ currency }) => currency ?? []));
  return currencies.length > 0 ? `, for ${someOf(currencies, 3)}` : ', for any currency';
}
