// The workspace as `marketOn` takes it.
import type { CalibrationOptions } from '../copulas/implied/calibrate.ts';
import type { JointOptions } from '../copulas/joint/fit.ts';
import { overrideFor } from '../market/days/overrides.ts';
import { historyOfSet, seriesHistories } from '../market/days/seriesHistories.ts';
import type { SeriesHistory } from '../market/defaults/history.ts';
import { byTenor } from '../market/tenor.ts';
import type { StoredFile, StoredSet, Workspace } from './schema.ts';
import { assumptionsText, DEFAULT_RECOVERY } from '../market/assumptions.ts';
import { type CurveEdition, editionsOf, type PoolEdition } from '../market/days/editions.ts';
import {
  dayAssumptionsText,
  inMarket,
  marketKnownOn,
  marketOn,
  poolText,
  type DayMarket,
  type IndexOverride,
  type Loaded,
  type SetInMarket,
} from '../market/days/marketOn.ts';
import { hasCorrelationQuotes } from '../market/correlationQuotes.ts';
import { areSiblings } from '../market/indices/curve.ts';
import type { IndexName } from '../market/indices/names.ts';
import { termsText } from '../market/indices/terms.ts';
import type { PoolAssumptions } from '../market/market.ts';
import { setLabel, type QuoteSet } from '../market/quotes.ts';
import { assumptionsUnder } from '../market/recoveryRules.ts';
import { type Track, tracksOf } from '../studies/tracks.ts';
import { pricedMarket } from '../tranches/fromCorrelations.ts';
import type { SkewOptions } from '../tranches/skew.ts';
import { filesOf, selectedSet } from './selectors.ts';
import { isSample, sourceOf } from './sources.ts';
import type { ModelSpec } from '../models/spec.ts';
import type { Marking } from '../book/ticket/marks.ts';

type Quotes = Pick<Workspace, 'quoteSets' | 'indices'>;

/** Derives a value once for each input that is still in use. */
function remembered<Input extends object, Value>(derive: (input: Input) => Value): (input: Input) => Value {
  const known = new WeakMap<Input, Value>();
  return (input) => {
    const value = known.get(input) ?? derive(input);
    known.set(input, value);
    return value;
  };
}

export const filedEditions = remembered((files: StoredFile[]) => {
  const pools = filesOf({ files }, 'pool').flatMap(({ name, data }) =>
    editionsOf<PoolEdition>(data).map((pool) => ({ ...pool, file: name })),
  );
  const curves = filesOf({ files }, 'rates').flatMap(({ name, data }) =>
    editionsOf<CurveEdition>(data).map((curve) => ({ ...curve, file: name })),
  );
  const defaults = filesOf({ files }, 'defaults').flatMap(({ name, data }) =>
    data.defaults.map((listed) => ({ ...listed, file: name })),
  );
  return { pools, curves, defaults, unowned: pools.map((pool) => ({ ...pool, index: undefined })) };
});

function loadedIn({ quoteSets, files, settings, overrides, indices }: Workspace): Loaded {
  const { conventions, rate, curve, recoveryRule, largePool, flatIndex } = settings;
  const assumptions = {
    conventions,
    rates: rate,
    ...assumptionsUnder(recoveryRule),
    largePool,
    flatIndex,
    indices,
  };
  return { sets: quoteSets, ...filedEditions(files), curve, overrides, assumptions };
}

/** A published sample takes none of the user's pools unless it is told to. */
function loadedFor(workspace: Workspace, set: StoredSet): Loaded {
  const loaded = loadedIn(workspace);
  return isSample(set) ? { ...loaded, pools: filedEditions(workspace.files).unowned } : loaded;
}

/** By the quotes that are loaded: the markets so far, and the rest of the workspace that they were made from. */
const knownMarkets = new WeakMap<StoredSet[], { from: unknown[]; markets: WeakMap<StoredSet, DayMarket> }>();

/** A screen asks for each day's market many times, and gets the very same one, which is also quick to compare. */
export function marketOf(workspace: Workspace, set: StoredSet): DayMarket {
  const { quoteSets, files, settings, overrides, indices } = workspace;
  const from = [files, settings, overrides, indices];
  const last = knownMarkets.get(quoteSets);
  const kept = last?.from.every((part, at) => part === from[at])
    ? last
    : { from, markets: new WeakMap<StoredSet, DayMarket>() };
  const market = kept.markets.get(set) ?? pricedMarket(marketOn(loadedFor(workspace, set), set));
  knownMarkets.set(quoteSets, kept);
  kept.markets.set(set, market);
  return market;
}

export const knownMarketOf = (workspace: Workspace, set: StoredSet): DayMarket =>
  pricedMarket(marketKnownOn(loadedFor(workspace, set), set));

export const seriesIn = (workspace: Workspace, index: IndexName): SeriesHistory[] =>
  seriesHistories(loadedIn(workspace), index);

export const seriesOfSet = (workspace: Workspace, set: StoredSet): SeriesHistory =>
  historyOfSet(loadedFor(workspace, set), set);

/** The stored set, with the prices that its base correlations give in this market. */
export const withPricesIn = (set: StoredSet, market: () => DayMarket): StoredSet =>
  hasCorrelationQuotes(set) ? { ...set, tranches: market().set.tranches } : set;

export const pricedSet = (workspace: Workspace, set: StoredSet): StoredSet =>
  withPricesIn(set, () => marketOf(workspace, set));

export function marketOnTop(workspace: Workspace): DayMarket | undefined {
  const set = selectedSet(workspace);
  return set && marketOf(workspace, set);
}

export const overrideOf = (workspace: Workspace, set: IndexName = { index: '' }): IndexOverride | undefined =>
  overrideFor(set, loadedIn(workspace));

/** A workspace, or an analysis's source. */
type Markets =
  | Workspace
  | (Pick<Workspace, 'quoteSets' | 'indices' | 'marking' | 'implied'> & { marketOf(set: StoredSet): DayMarket });

const marketIn = (from: Markets, set: StoredSet): DayMarket =>
  'marketOf' in from ? from.marketOf(set) : marketOf(from, set);

/** A quote set and the market that it is priced in, as a job takes them. */
export const setInput = (workspace: Markets, set: StoredSet): SetInMarket => inMarket(marketIn(workspace, set), {});

export const skewInput = (workspace: Workspace, set: StoredSet): SetInMarket<SkewOptions> =>
  inMarket(marketIn(workspace, set), { method: workspace.settings.method });

export function impliedInput(workspace: Markets, set: StoredSet): SetInMarket<CalibrationOptions> {
  const market = marketIn(workspace, set);
  const { hamilton, scenarios, grid, family, smoothing, insideBidOffer, equalNames } = workspace.implied;
  return inMarket(market, {
    scenarios,
    grid,
    family,
    smoothing,
    insideBidOffer,
    equalNames,
    stochasticRecovery: false,
    recovery: hamilton ? 'hamilton' : market.terms.recovery,
  });
}

export const otherTenorsOf = ({ quoteSets, indices }: Quotes, set: StoredSet): StoredSet[] =>
  quoteSets.filter((other) => other !== set && areSiblings(set, other, indices));

/** Every tenor of the set's index and date, as the joint copula takes them. Names always keep their own spreads. */
export function jointInput(workspace: Markets, set: StoredSet): { sets: QuoteSet[]; options: JointOptions } {
  const tenors = [set, ...otherTenorsOf(workspace, set)].sort(byTenor);
  const { options, terms } = marketIn(workspace, set);
  const { hamilton, insideBidOffer, prior } = workspace.implied;
  return {
    sets: tenors.map((own) => marketIn(workspace, own).set),
    options: {
      ...options,
      insideBidOffer,
      prior,
      stochasticRecovery: false,
      recovery: hamilton ? 'hamilton' : terms.recovery,
    },
  };
}

/** The marking model. The implied copulas among them take their recovery, their prior and their use of bid and offer, from Implied. */
export const markingModel = ({ marking, implied }: Pick<Workspace, 'marking' | 'implied'>): ModelSpec => ({
  ...marking,
  fixedRecovery: !implied.hamilton,
  insideBidOffer: implied.insideBidOffer,
  prior: implied.prior,
});

/** Every tenor of the set's index and date that values a trade: itself first, and none that was left out. */
export const markingTenors = (workspace: Markets, set: StoredSet): SetInMarket[] =>
  [set, ...otherTenorsOf(workspace, set).filter(({ isLeftOut }) => !isLeftOut)].map((own) => setInput(workspace, own));

export const markingOn = (workspace: Markets, set: StoredSet): Marking => ({
  tenors: markingTenors(workspace, set),
  model: markingModel(workspace),
});

/** For work on panels, which span many dates: the recovery of the index on screen, and one rate or the one chosen curve. */
export function assumptionsOf(workspace: Workspace): PoolAssumptions {
  const { conventions, rate, curve, recoveryRule } = workspace.settings;
  const usual = marketOnTop(workspace)?.terms.recovery ?? overrideOf(workspace)?.recovery ?? DEFAULT_RECOVERY;
  return {
    conventions,
    ...assumptionsUnder(recoveryRule, usual),
    rates: filesOf(workspace, 'rates').find(({ name }) => name === curve)?.data.curve ?? rate,
  };
}

export const panelAssumptionsText = (workspace: Workspace): string =>
  assumptionsText(assumptionsOf(workspace), workspace.settings.curve ?? undefined);

/** What a market holds besides its quotes. `shown` holds what a model makes of the recovery. */
export const settingLines = (market: DayMarket, shown: PoolAssumptions = {}): string[] => [
  `Assumptions: ${dayAssumptionsText({ ...market, options: { ...market.options, ...shown } })}`,
  `Terms: ${termsText(market.terms)}`,
  `Pool: ${poolText(market)}`,
];

/** What a result on one quote set rests on. */
export const marketLines = (set: StoredSet, market: DayMarket, shown?: PoolAssumptions): string[] => [
  `Quotes: ${setLabel(set)}, from ${set.source}`,
  ...settingLines(market, shown),
];

/**
 * The set's own history: its index and tenor across rolls, from the same source, less the other days that are left out.
 * `groupOf` says which sets may share one.
 */
export function historyOf(
  { quoteSets, indices }: Quotes,
  set: StoredSet,
  groupOf: (set: StoredSet) => unknown = sourceOf,
): Track<StoredSet> {
  const alike = quoteSets.filter(
    (other) => other === set || (other.tenor === set.tenor && !other.isLeftOut && groupOf(other) === groupOf(set)),
  );
  return (
    tracksOf(alike, indices).find(({ sets }) => sets.includes(set)) ?? {
      index: set.index,
      tenor: set.tenor,
      sets: [set],
    }
  );
}

/** The dates that one step of the top bar leads to. */
export function neighboursOf(workspace: Workspace, set: StoredSet): StoredSet[] {
  const { sets } = historyOf(workspace, set);
  const at = sets.indexOf(set);
  return [sets[at + 1], sets[at - 1]].filter(Boolean);
}
