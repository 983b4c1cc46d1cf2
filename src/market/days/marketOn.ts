// The market of an index on a date, from all that is loaded. Every screen and command asks here.
import { groupBy, preferring } from '../../math/arrays.ts';
import { assumptionsText } from '../assumptions.ts';
import { survivors } from '../buildPool.ts';
import type { Calendar } from '../calendars.ts';
import { dayOf } from '../dates.ts';
import type { SeriesDefault } from '../defaults/history.ts';
import type { ListedDefault } from '../defaults/listed.ts';
import { defaultRemarks, membersOn, setAfterDefaults } from '../defaults/onDate.ts';
import { withIndexCurve } from '../indices/curve.ts';
import type { IndexFamily } from '../indices/families.ts';
import { identify, indexLabel } from '../indices/names.ts';
import { type IndexTerms, maturityOf, termsOf, termsText } from '../indices/terms.ts';
import type { PoolAssumptions } from '../market.ts';
import type { IndexDay, QuoteSet } from '../quotes.ts';
import { assumption, doubt, isRemark, type Remark } from '../remarks.ts';
import { counted } from '../units.ts';
import { type CurveEdition, editionOn, isWithinAYear, type PoolEdition, poolSuits } from './editions.ts';
import { assumptionsFor, overrideFor } from './overrides.ts';
import { historyOfSet } from './seriesHistories.ts';

/** What a user states of one index, in place of what is looked up. */
export interface IndexOverride {
  /** Any spelling of its name. */
  index: string;
  recovery?: number;
  names?: number;
  coupon?: number;
  currency?: string;
  calendar?: Calendar;
  /** A pool file for every date, or null for equal names. */
  pool?: string | null;
  /** By `maturityKey`, so that each lapses at the next roll. */
  maturities?: Record<string, string>;
}

/** `isChosen` puts it to use whatever its date and series. */
export type Filed<Edition> = Edition & { file: string; isChosen?: boolean };

export interface Loaded {
  /** One that is left out says nothing of defaults. `pool` names a pool file for that one set. */
  sets: (QuoteSet & { isLeftOut?: boolean; pool?: string })[];
  defaults?: Filed<ListedDefault>[];
  pools: Filed<PoolEdition>[];
  curves: Filed<CurveEdition>[];
  /** A curve file for every index, or null for the flat rate. By currency unless given. */
  curve?: string | null;
  overrides: IndexOverride[];
  /** For every index. Its `rates` serve where no curve does, and its `pool` where no file does. */
  assumptions: PoolAssumptions;
}

/** A quote set with what it is priced on, as the pricing functions take them. */
export interface SetInMarket<Options = PoolAssumptions> {
  set: QuoteSet;
  options: Options;
}

export interface DayMarket extends SetInMarket {
  terms: IndexTerms;
  pool?: Filed<PoolEdition>;
  curve?: Filed<CurveEdition>;
  /** All those of its series, earlier and later. `set` and `options.pool` stand after the earlier ones. */
  defaults: SeriesDefault[];
  /** Reasons to distrust any result on this market. */
  remarks: Remark[];
}

const MONTHS_AWAY_DAYS = 60;

export const maturityKey = (set: IndexDay, custom?: IndexFamily[]): string => `${set.tenor} ${maturityOf(set, custom)}`;

const setsByDate = new WeakMap<QuoteSet[], Map<string, QuoteSet[]>>();

function setsOn(sets: QuoteSet[], date: string): QuoteSet[] {
  const byDay = setsByDate.get(sets) ?? groupBy(sets, (set) => set.date);
  setsByDate.set(sets, byDay);
  return byDay.get(date) ?? [];
}

/** Its own series' members of about that date, unless the user has chosen others. */
function poolOn({ pools, assumptions: { indices } }: Loaded, set: QuoteSet, stated?: string | null) {
  if (stated === null) return undefined;
  const { key, series } = identify(set, indices);
  const ownerOf = ({ index }: PoolEdition) => (index === undefined ? undefined : identify({ index }, indices));
  const isOwn = (pool: PoolEdition) => ownerOf(pool)?.key === key;
  const candidates =
    stated === undefined
      ? pools.filter((pool) => isOwn(pool) && (pool.isChosen || poolSuits(pool, set, indices)))
      : preferring(
          pools.filter(({ file }) => file === stated),
          isOwn,
        );
  return editionOn(
    preferring(candidates, (pool) => (ownerOf(pool)?.series ?? series) === (series ?? ownerOf(pool)?.series)),
    set.date,
  );
}

/** A curve of another currency or year serves only where the user has named it, or has given nothing else to discount at. */
function curveOn({ curves, curve: stated, assumptions }: Loaded, date: string, currency?: string) {
  if (stated === null) return undefined;
  const offered = curves.filter(({ file }) => file === (stated ?? file));
  const suits = (curve: CurveEdition) => (curve.currency ?? currency) === (currency ?? curve.currency);
  const candidates =
    stated === undefined && assumptions.rates !== undefined
      ? offered.filter((curve) => suits(curve) && isWithinAYear(curve, date))
      : preferring(offered, suits);
  return editionOn(
    preferring(candidates, (curve) => curve.currency === currency),
    date,
  );
}

function distanceText(from: string, to: string): string {
  const days = dayOf(to) - dayOf(from);
  const size = Math.abs(days);
  const span =
    size < MONTHS_AWAY_DAYS
      ? counted(size, 'day')
      : size < 730
        ? counted(Math.round(size / 30.4), 'month')
        : counted(Math.round(size / 365), 'year');
  return `${span} ${days > 0 ? 'old' : 'after the quotes'}`;
}

export const datedText = ({ file, date }: Filed<{ date?: string }>, on = date): string =>
  date === undefined
    ? file
    : `${file} of ${date}${on === undefined || date === on ? '' : ` (${distanceText(date, on)})`}`;

export const farRemark = (what: 'pool' | 'curve', edition: Filed<{ date?: string }> | undefined, on: string) =>
  edition?.date !== undefined &&
  Math.abs(dayOf(edition.date) - dayOf(on)) >= MONTHS_AWAY_DAYS &&
  doubt(`distant-${what}`, `The ${what} ${edition.file} is of ${edition.date}: ${distanceText(edition.date, on)}.`, {
    file: edition.file,
  });

function remarksOf({ set, options, terms, pool, curve }: Omit<DayMarket, 'remarks'>): Remark[] {
  const members = options.pool && 'names' in options.pool ? options.pool.names : [];
  const alive = pool && survivors(members).length;
  const owner = pool?.index === undefined ? undefined : identify({ index: pool.index }, options.indices);
  const own = identify(set, options.indices);
  const isSizeKnown = terms.family !== undefined || options.indexNames !== undefined;
  // A pool that lists its own defaults has its launch size in all.
  const isWhole = alive === terms.survivors || (terms.factor === 1 && members.length === terms.names);
  return [
    ...terms.remarks,
    pool &&
      isSizeKnown &&
      !isWhole &&
      doubt(
        'pool-size',
        `The pool ${pool.file} has ${counted(alive ?? 0, 'name')}, and the index has ${terms.survivors}.`,
        { file: pool.file },
      ),
    owner &&
      (owner.key !== own.key || (owner.series ?? own.series) !== (own.series ?? owner.series)) &&
      doubt(
        'pool-of-other-index',
        `The pool ${pool?.file} is that of ${pool?.index}, and the quotes are of ${indexLabel(set)}.`,
        { file: pool?.file },
      ),
    farRemark('pool', pool, set.date),
    ...(pool?.doubts ?? []).map((text) => doubt('faulty-pool-file', `${pool?.file}: ${text}`, { file: pool?.file })),
    curve?.currency &&
      terms.currency &&
      curve.currency !== terms.currency &&
      doubt(
        'curve-currency',
        `The curve ${curve.file} is in ${curve.currency}, and the index is in ${terms.currency}.`,
        { file: curve.file },
      ),
    farRemark('curve', curve, set.date),
  ].filter(isRemark);
}

/** Says why a file that is loaded for this index or currency is not in use. */
function passedOverRemarks(
  loaded: Loaded,
  { set, terms, pool, curve }: Omit<DayMarket, 'remarks'>,
  stated?: string | null,
) {
  const { pools, curves, assumptions } = loaded;
  const keyOf = (index: string) => identify({ index }, assumptions.indices).key;
  const ownPools =
    pool || stated !== undefined ? [] : pools.filter(({ index }) => index && keyOf(index) === keyOf(set.index));
  const ownCurves =
    curve || loaded.curve !== undefined
      ? []
      : curves.filter(({ currency = terms.currency }) => currency === terms.currency);
  const remark = (what: string, edition?: Filed<{ date?: string; index?: string }>) =>
    edition &&
    assumption(
      `${what}-passed-over`,
      `The ${what} ${edition.file} is not used, since it is ${isWithinAYear(edition, set.date) ? `that of ${edition.index}` : 'more than a year from the quotes'}. Choose it to use it all the same.`,
      { file: edition.file },
    );
  return [remark('pool', editionOn(ownPools, set.date)), remark('curve', editionOn(ownCurves, set.date))].filter(
    isRemark,
  );
}

/** `quotes.pool` names a pool file for that one set. */
export function marketOn(loaded: Loaded, quotes: QuoteSet & { pool?: string }): DayMarket {
  const { assumptions } = loaded;
  const { indices } = assumptions;
  const override = overrideFor(quotes, loaded);
  const stated = (given: QuoteSet): QuoteSet => {
    if (!override) return given;
    const { coupon = given.indexCoupon, currency = given.currency, maturities } = override;
    return {
      ...given,
      indexCoupon: coupon,
      currency,
      maturity: maturities?.[maturityKey(given, indices)] ?? given.maturity,
    };
  };
  const siblings = setsOn(loaded.sets, quotes.date).filter((other) => other.tenor !== quotes.tenor);
  const ofIndex = assumptionsFor(quotes, loaded);
  const history = historyOfSet(loaded, quotes);
  const asLoaded = withIndexCurve(stated(quotes), siblings.map(stated), indices);
  const set = setAfterDefaults(asLoaded, history, ofIndex);
  const terms = termsOf(set, ofIndex);
  const statedPool = quotes.pool ?? override?.pool;
  const pool = poolOn(loaded, set, statedPool);
  const curve = curveOn(loaded, set.date, terms.currency);
  const options = {
    ...ofIndex,
    pool: pool ? { names: membersOn(pool, history, set.date) } : assumptions.pool,
    rates: curve?.curve ?? assumptions.rates,
  };
  const market = { set, options, terms, pool, curve, defaults: history.defaults };
  return {
    ...market,
    remarks: [
      ...remarksOf(market),
      ...defaultRemarks(asLoaded, set, history, pool),
      ...passedOverRemarks(loaded, market, statedPool),
    ],
  };
}

/** The market without hindsight: where `marketOn` would borrow a later pool or curve, this does without. */
export function marketKnownOn(loaded: Loaded, quotes: QuoteSet & { pool?: string }): DayMarket {
  const isKnown = ({ date = '' }: { date?: string }) => date <= quotes.date;
  const market = marketOn(loaded, quotes);
  const later = [market.pool, market.curve].flatMap((edition) => (edition && !isKnown(edition) ? edition : []));
  if (later.length === 0) return market;
  const known = marketOn(
    { ...loaded, pools: loaded.pools.filter(isKnown), curves: loaded.curves.filter(isKnown) },
    quotes,
  );
  const unused = later.map((edition) =>
    assumption('later-file-unused', `${datedText(edition)} is later than the quotes, and is not used.`, {
      file: edition.file,
    }),
  );
  return { ...known, remarks: [...unused, ...known.remarks] };
}

/** Only what the pricing needs, with a job's own options. */
export const inMarket = <Options extends PoolAssumptions, More extends object>(
  { set, options }: SetInMarket<Options>,
  more: More,
): SetInMarket<Options & More> => ({
  set,
  options: { ...options, ...more },
});

export const poolText = ({ pool, set, options }: DayMarket): string =>
  pool ? datedText(pool, set.date) : options.largePool ? 'a large pool of equal names' : 'equal names';

/** Conventions, discounting and recovery. */
export const dayAssumptionsText = ({ options, terms, curve, set }: DayMarket, recovery = options.recovery): string =>
  assumptionsText(
    { ...options, calendar: undefined, recovery: recovery ?? terms.recovery },
    curve && datedText(curve, set.date),
  );

export const dayTermsText = (market: DayMarket): string => `${termsText(market.terms)}; on ${poolText(market)}`;
