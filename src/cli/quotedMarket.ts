// Quote files with everything loaded beside them, for `marketOn`.
import type { Command } from 'commander';
import { chosenUnlessSuited, editionOn, type PoolEdition } from '../market/days/editions.ts';
import { inMarket, marketKnownOn, marketOn, type DayMarket, type Filed, type Loaded } from '../market/days/marketOn.ts';
import { likeliestOwner, ownerName } from '../market/days/owners.ts';
import { seriesHistories } from '../market/days/seriesHistories.ts';
import type { SeriesHistory } from '../market/defaults/history.ts';
import { areSiblings } from '../market/indices/curve.ts';
import type { IndexFamily } from '../market/indices/families.ts';
import { hasLevel } from '../market/indices/level.ts';
import { identify, type IndexName } from '../market/indices/names.ts';
import { checkIndexDay, type QuoteSet, setLabel, setSubject } from '../market/quotes.ts';
import { assumption, doubt, type Remark } from '../market/remarks.ts';
import { someOf } from '../market/units.ts';
import { preferring, unique } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { remarksByDate } from '../studies/marketsByDate.ts';
import { pricedMarket } from '../tranches/fromCorrelations.ts';
import { bytesOf, loadQuoteSets, type QuoteFlags } from './inputs.ts';
import { loadDefaults } from './lifecycleFiles.ts';
import { checkDistinct, loadCurves, loadPools, type PoolFlags } from './market.ts';
import { run, runAll } from './workers.ts';
import * as parse from './parse.ts';

export interface IndexFlags extends QuoteFlags, PoolFlags {
  indices?: string;
  defaults?: string[];
  indexCoupon?: number;
  indexMaturity?: string;
  factor?: number;
  cumulativeLoss?: number;
  flatIndex?: boolean;
  impliedIndex?: boolean;
}

export const withIndexFlags = (command: Command): Command =>
  command
    .optionsGroup("The index's terms, in place of the quotes' or its family's:")
    .option('--index-coupon <bp>', "the index's coupon", parse.bp)
    .option('--index-maturity <date>', 'the maturity of the quotes, which must be of one tenor', parse.date)
    .option('--defaults <file>', 'its defaults, by index, date, name and recovery; repeatable', parse.repeated)
    .option('--factor <share>', 'the surviving share of the notional, such as 0.97', parse.number)
    .option('--cumulative-loss <pct>', 'what past defaults have lost', parse.percent)
    .option('--flat-index', "one hazard rate a tenor, in place of the index's curve")
    .option('--implied-index', 'where quotes have no index level, take the one that the tranches add up to')
    .option('--indices <file>', 'index families of your own, as JSON');

async function loadFamilies(path: string): Promise<IndexFamily[]> {
  const text = new TextDecoder().decode(await bytesOf(path));
  return run('familiesFromJson', { source: path, text });
}

/** One index's members are never another's. Where neither the flag nor the file says whose they are, the likeliest is told. */
async function loadIndexPools(
  args: string[],
  sets: QuoteSet[],
  flags: PoolFlags,
  indices: IndexFamily[] | undefined,
  remarks: Remark[],
) {
  const keyOf = (index: string) => identify({ index }, indices).key.toLowerCase();
  const quoted = new Map(sets.map((set) => [keyOf(set.index), set.index]));
  const pools: Filed<PoolEdition>[] = [];
  for (const argument of args) {
    const [, stated = '', path] = /^([^=]+)=(.+)$/.exec(argument) ?? [];
    const isTied = quoted.has(keyOf(stated));
    const editions = await loadPools(isTied ? path : argument, flags, remarks, { indices });
    const isOwned = ({ index }: PoolEdition) => index !== undefined && quoted.has(keyOf(index));
    const [first] = editions;
    if (isTied) {
      const own = editions.filter(({ index }) => index && keyOf(index) === keyOf(stated));
      pools.push(
        ...(own.length > 0
          ? own
          : editions.map((edition) => ({
              ...edition,
              index: ownerName({ index: quoted.get(keyOf(stated)) ?? stated }, indices),
            }))
        ).map((edition) => ({ ...edition, isChosen: true })),
      );
    } else if (editions.some(isOwned)) pools.push(...editions);
    else if (first.index && (quoted.size > 1 || args.length > 1))
      remarks.push(
        doubt(
          'pool-unused',
          `${first.file} is not used: it holds the members of ${first.index}, which is not quoted.`,
          { file: first.file },
        ),
      );
    else {
      const index = ownerName(likeliestOwner(first, sets, indices) ?? sets[0], indices);
      if (first.index)
        remarks.push(
          doubt(
            'pool-of-other-index',
            `${first.file} seems to hold the members of ${first.index}, and is used for ${index}.`,
            { file: first.file },
          ),
        );
      if (quoted.size > 1)
        remarks.push(
          doubt(
            'guessed-pool-index',
            `${first.file} is taken as the pool of ${index}, the index most like it. To choose, write --pool INDEX=FILE.`,
            { file: first.file, index },
          ),
        );
      pools.push(...editions.map((edition) => ({ ...edition, index })));
    }
  }
  checkDistinct(pools, ({ index = '' }) => `${keyOf(index)} ${identify({ index }, indices).series}`);
  return chosenUnlessSuited(pools, sets, indices);
}

async function withImpliedLevels(loaded: Loaded, remarks: Remark[]): Promise<QuoteSet[]> {
  const lacking = loaded.sets.filter((set) => !hasLevel(set));
  const levels = await runAll(
    'impliedLevel',
    lacking.map((set) => inMarket(marketOn(loaded, set), {})),
  );
  return loaded.sets.map((set) => {
    if (hasLevel(set)) return set;
    const { summary = 'The tranches leave a gap, so they imply no index level.', ...level } =
      levels[lacking.indexOf(set)] ?? {};
    remarks.push(assumption('implied-index-level', `${setLabel(set)}: ${summary}`, setSubject(set)));
    return { ...set, ...level };
  });
}

export interface QuotedMarket {
  /** Those that the flags choose, in date order. */
  sets: QuoteSet[];
  indices?: IndexFamily[];
  marketOf(set: QuoteSet): DayMarket;
  /** With no pool or curve of a later date. */
  knownMarketOf(set: QuoteSet): DayMarket;
  seriesOf(index: IndexName): SeriesHistory[];
  /** Every tenor of the set's index and date, chosen or not, itself included. */
  siblingsOf(set: QuoteSet): QuoteSet[];
}

/** `flags.pool` and `flags.names` are taken as the index's. */
export async function loadQuotedMarket(
  paths: string[],
  flags: IndexFlags,
  remarks: Remark[],
  suppliedOnly?: ('date' | 'tenor' | 'indexSpread')[],
): Promise<QuotedMarket> {
  const indices = flags.indices ? await loadFamilies(flags.indices) : undefined;
  // Whoever states the index's size or members has answered what an unknown one is.
  const accept = (flags.names ?? flags.pool) ? [...(flags.accept ?? []), 'index' as const] : flags.accept;
  const { all, chosen } = await loadQuoteSets(paths, { ...flags, accept }, remarks, { indices, suppliedOnly });
  const { conventions, rate, recovery, calendar, names, largePool, stochasticRecovery, flatIndex, indexMaturity } =
    flags;
  demand(
    !indexMaturity || unique(chosen.map(({ tenor }) => tenor)).length === 1,
    '--index-maturity is for one tenor. Choose it with --only.',
  );
  const stated = all.map((set) => {
    const { indexCoupon = set.indexCoupon, factor = set.factor, cumulativeLoss = set.cumulativeLoss } = flags;
    return {
      ...set,
      indexCoupon,
      factor,
      cumulativeLoss,
      ...(flags.leaveOut?.includes(set.date) && { isLeftOut: true }),
      maturity: (chosen.includes(set) && indexMaturity) || set.maturity,
    };
  });
  stated.forEach(checkIndexDay);
  const read: Loaded = {
    sets: stated,
    pools: await loadIndexPools(flags.pool ?? [], chosen, flags, indices, remarks),
    curves: await loadCurves(flags, remarks),
    defaults: await loadDefaults(flags, all, indices, remarks),
    overrides: [],
    assumptions: {
      conventions,
      rates: rate,
      recovery,
      calendar,
      indices,
      indexNames: names,
      largePool,
      stochasticRecovery,
      flatIndex,
    },
  };
  const loaded = flags.impliedIndex ? { ...read, sets: await withImpliedLevels(read, remarks) } : read;
  const isChosen = new Set(chosen);
  return {
    sets: loaded.sets.filter((_, i) => isChosen.has(all[i])),
    indices,
    marketOf: (set) => pricedMarket(marketOn(loaded, set)),
    knownMarketOf: (set) => pricedMarket(marketKnownOn(loaded, set)),
    seriesOf: (index) => seriesHistories(loaded, index),
    siblingsOf: (set) =>
      loaded.sets
        .filter((other) => areSiblings(set, other, indices))
        .map((other) => pricedMarket(marketOn(loaded, other)).set),
  };
}

/** Doubts about the terms are left to the results, which carry them in their own remarks. */
export const marketRemarks = (markets: DayMarket[]): Remark[] =>
  remarksByDate(markets, ({ code }, { terms }) => !terms.remarks.some((remark) => remark.code === code));

/** Of several quote sets, the one of the date and tenor asked for, or else the 5Y, with its other tenors. */
export async function loadOneMarket(
  path: string,
  flags: IndexFlags,
  remarks: Remark[],
): Promise<{ market: DayMarket; otherTenors: QuoteSet[]; quotesOn(date: string): QuoteSet[] }> {
  const { sets, indices, marketOf } = await loadQuotedMarket([path], flags, remarks, ['indexSpread']);
  const wishes = [
    (set: QuoteSet) => set.date === flags.date,
    (set: QuoteSet) => set.tenor === flags.tenor,
    (set: QuoteSet) => set.tenor === '5Y',
  ];
  const left = wishes.reduce(preferring, sets);
  demand(left.length === 1, `Choose one quote set with --only. There are ${someOf(left.map(setLabel))}.`);
  const market = marketOf(left[0]);
  remarks.push(...marketRemarks([market]));
  const quotesOn = (date: string) => {
    const series = sets.filter((set) => areSiblings({ ...set, date }, { ...left[0], date }, indices));
    const then = editionOn(series, date)?.date;
    return series.filter((set) => set.date === then).map((set) => marketOf(set).set);
  };
  return { market, otherTenors: quotesOn(left[0].date).filter(({ tenor }) => tenor !== left[0].tenor), quotesOn };
}
