// A past day's move, and what it would do to a position today.
//
// A move is measured in the market's language: the index's spread, and base correlations on equal names. The quoted
// tranches repeat it in that same language, so that whatever the members did on the day is in it, and the same market
// gives the same change in their quotes under any model. The marking model says how other contracts follow them.
import type { SetInMarket } from '../market/days/marketOn.ts';
import { hasLevel } from '../market/indices/level.ts';
import type { TrancheQuote } from '../market/quotes.ts';
import { tenorYears } from '../market/tenor.ts';
import { isWholePool } from '../market/trade.ts';
import { BASIS_POINT, POINT } from '../market/units.ts';
import { clamp, sum, tabulate } from '../math/arrays.ts';
import { demand, unlessRefused } from '../math/errors.ts';
import { linear } from '../math/interpolation.ts';
import { Memo, memoised, once } from '../math/memo.ts';
import { DEFAULT_MODEL } from '../models/spec.ts';
import type { Position, Reference } from './contract.ts';
import { correlationRisks } from './correlationRisk.ts';
import { unitTranche } from './instruments.ts';
import { quotedSpreadOf } from './marketBumps.ts';
import { correlationMove, curveMove, spreadMove } from './moves.ts';
import { quoteEquivalents } from './quoteRisk.ts';
import { addedUp, tenorLabel } from './risk.ts';
import { gamma, spreadRisks } from './spreadRisk.ts';
import { mainOf } from './tenors.ts';
import { type Move, Valuation } from './valuation.ts';

/** One index's quotes on a date, and on the last date before it. */
export interface PastDay {
  date: string;
  since: string;
  before: SetInMarket[];
  after: SetInMarket[];
}

export interface DayMove {
  spreads: { tenor: string; ratio: number }[];
  /** At the strikes that had a base correlation on both dates. */
  correlations: {
    tenor: string;
    changes: { strike: number; change: number }[];
    /** The change in what a senior that is quoted to 100% costs beyond the index less the other tranches. */
    seniorBasis: number;
  }[];
  /** Some quoted strike had none, and takes the change of its neighbours. */
  isPartial: boolean;
}

const hasMembers = ({ set, options: { pool } }: SetInMarket): boolean =>
  pool !== undefined && 'names' in pool && hasLevel(set);

/** Quotes with no index level keep their members, which are all that gives them one. */
export const onEqualNames = (quotes: SetInMarket): SetInMarket =>
  hasMembers(quotes) ? { set: quotes.set, options: { ...quotes.options, pool: undefined } } : quotes;

const byEqualNames = memoised(
  (tenors: SetInMarket[]) => Valuation.ofQuotes(tenors.map(onEqualNames), {}),
  new WeakMap(),
);

/** Base correlation on equal names. */
function yardstickOf(marking: Valuation): Valuation {
  const { spec, markets } = marking;
  const isOwn = (spec.model ?? DEFAULT_MODEL) === DEFAULT_MODEL && !spec.degrees && !markets.tenors.some(hasMembers);
  return isOwn ? marking : byEqualNames(markets.tenors);
}

const isSenior = ({ detach }: TrancheQuote): boolean => detach === 1;

function nearestFirst<Item extends { tenor: string }>(items: Item[], tenor: string): Item[] {
  const distance = (item: Item) => Math.abs(tenorYears(item.tenor) - tenorYears(tenor));
  return items.toSorted((one, other) => distance(one) - distance(other));
}

/** Solving is the cost, so correlations are measured only for `wanted` tenors, each from the nearest that has any. */
export function measureMove({ date, since, before, after }: PastDay, wanted: string[]): DayMove {
  const days = [before, after].map(byEqualNames);
  const tenors = days[1].markets.tenors.flatMap(({ set: { tenor } }) => {
    const places = days.map(({ markets }) => markets.tenors.findIndex(({ set }) => set.tenor === tenor));
    if (places.includes(-1)) return [];
    const sources = unlessRefused(() => days.map((day, at) => day.sourcesOf(day.indexAt(places[at]))[0]));
    const ratio = sources && quotedSpreadOf(sources[1].market) / quotedSpreadOf(sources[0].market);
    return ratio && Number.isFinite(ratio) ? { tenor, sources, ratio } : [];
  });
  demand(tenors.length > 0, `No tenor has an index level on both ${since} and ${date}.`);

  const changesAt = memoised(({ sources }: (typeof tenors)[number]) => {
    const [then, now] = sources.map((source) => unlessRefused(source.model)?.correlations?.points ?? []);
    const changes = then.flatMap(({ strike, correlation }) =>
      now
        .filter((point) => point.strike === strike)
        .map((point) => ({ strike, change: point.correlation - correlation })),
    );
    const quoted = days.map((day, at) => day.quotesOf(sources[at].tenor));
    const isWhole = quoted.every((own) => changes.length >= own.filter((quote) => !isSenior(quote)).length);
    const seniors = quoted.map((own) => own.find(isSenior));
    const [first, second] = seniors.map((senior, at) => senior && isWhole && days[at].basisOf(senior, sources[at]));
    const hasSenior = typeof first === 'number' && typeof second === 'number';
    return { changes, isWhole, seniorBasis: hasSenior ? second - first : 0 };
  });
  const correlations = wanted.flatMap((tenor) => {
    const nearest = nearestFirst(tenors, tenor).find((own) => changesAt(own).changes.length > 0);
    if (!nearest) return [];
    const { changes, seniorBasis } = changesAt(nearest);
    return { tenor, changes, seniorBasis: nearest.tenor === tenor ? seniorBasis : 0 };
  });
  return {
    spreads: tenors.map(({ tenor, ratio }) => ({ tenor, ratio })),
    correlations,
    isPartial: wanted.some((tenor) => !changesAt(nearestFirst(tenors, tenor)[0]).isWhole),
  };
}

const ratioAt = ({ spreads }: DayMove, tenor: string): number => nearestFirst(spreads, tenor)[0].ratio;

/** By each of a valuation's tenors. */
export const spreadRatios = ({ markets }: Valuation, move: DayMove): number[] =>
  markets.tenors.map(({ set }) => ratioAt(move, set.tenor));

function correlationChange({ correlations }: DayMove, tenor: string, strike: number): number {
  demand(correlations.length > 0, 'The past day has no base correlations.');
  const [{ changes }] = nearestFirst(correlations, tenor);
  const strikes = changes.map((own) => own.strike);
  const changeAt = linear(
    strikes,
    changes.map(({ change }) => change),
  );
  return changeAt(clamp(strike, strikes[0], strikes[strikes.length - 1]));
}

const seniorBasisChange = ({ correlations }: DayMove, tenor: string): number =>
  correlations.find((own) => own.tenor === tenor)?.seniorBasis ?? 0;

/** By tenor, the notional of the quoted senior whose basis a position carries. */
function seniorsCarried(valuation: Valuation, position: Position, move?: Move): { tenor: string; notional: number }[] {
  if (isWholePool(position) || valuation.legs(position).outstanding === 0) return [];
  return valuation.sourcesOf(position.on).flatMap((source) =>
    valuation
      .quoteSharesOf(position, source, valuation.pricingOf(source, move).model())
      .filter(({ quote }) => isSenior(quote))
      .map(({ amount }) => ({
        tenor: tenorLabel(valuation, source.tenor),
        notional: position.notional * source.weight * amount,
      })),
  );
}

/** The senior's basis also shapes how the loss above the last strike is shared out. */
const tailMove =
  (valuation: Valuation, day: DayMove): Move =>
  (pricing, source) => {
    const change = seniorBasisChange(day, tenorLabel(valuation, source.tenor));
    const senior = valuation.quotesOf(source.tenor).find(isSenior);
    if (change === 0 || !senior) return pricing;
    const model = once(() => {
      const own = pricing.model();
      const [{ amount = 0 } = {}] = valuation.quoteSharesOf(senior, source);
      return own.withSeniorBasis?.((amount * change * (1 - senior.attach)) / source.market.pool.surviving) ?? own;
    });
    return { ...pricing, model };
  };

/** In the logarithm of the spread. A parabola through such steps is within 0.2% of repricing. */
const STEP = 0.1;

/**
 * One unit of a position as quoted tranches, and what is left of its answer to spreads. That is small and smooth, so it is priced at
 * a few steps, which all days share.
 */
const replicasOf = memoised((marking: Valuation) => {
  const { markets } = marking;
  const moveTo = memoised((step: number) =>
    spreadMove(
      markets,
      tabulate(markets.tenors.length, () => Math.exp(step * STEP)),
    ),
  );
  const replicaOf = (position: Position) => {
    const equivalents = quoteEquivalents(marking, position);
    const isExact = marking.isQuoted(position) && !isWholePool(position);
    const leftAt = memoised((step: number) => {
      if (step === 0 || isExact) return 0;
      const onQuotes = equivalents.map(({ tenor, quote, notional }) =>
        marking.profitOf({ ...unitTranche(marking, tenor, quote), notional }, moveTo(step)),
      );
      return marking.profitOf(position, moveTo(step)) - sum(onQuotes);
    });
    const leftAfter = (ratios: number[]) => {
      const sources = marking.sourcesOf(position.on);
      const steps = sum(sources.map(({ tenor, weight }) => weight * Math.log(ratios[tenor]))) / STEP;
      const nearest = Math.round(steps);
      const past = steps - nearest;
      const [low, middle, high] = [-1, 0, 1].map((offset) => leftAt(nearest + offset));
      return middle + (past * (high - low)) / 2 + (past * past * (high - 2 * middle + low)) / 2;
    };
    return { equivalents, leftAfter };
  };
  const knownOn = memoised<Reference, Memo<ReturnType<typeof replicaOf>>>(() => new Memo(Infinity), new WeakMap());
  return ({ on, attach, detach, coupon }: Position) =>
    knownOn(on).get(`${attach} ${detach} ${coupon}`, () => replicaOf({ on, attach, detach, coupon, notional: 1 }));
}, new WeakMap());

/** Returns the profit of any position from the day's move. `onClip` is told of a correlation that leaves its range. */
export function pastDayProfits(marking: Valuation, day: DayMove, onClip?: () => void): (position: Position) => number {
  const yardstick = yardstickOf(marking);
  const ratios = spreadRatios(marking, day);
  const shiftAt = (tenor: number, strike: number) => correlationChange(day, tenorLabel(marking, tenor), strike);
  const correlated = yardstick.chained(curveMove(yardstick.markets, ratios), correlationMove(shiftAt, onClip));
  const move = yardstick.chained(correlated, tailMove(yardstick, day));
  const hasSeniors = day.correlations.some(({ seniorBasis }) => seniorBasis !== 0);
  const byYardstick = (position: Position) => {
    const seniors = hasSeniors ? seniorsCarried(yardstick, position, move) : [];
    const fromBasis = seniors.map(({ tenor, notional }) => notional * seniorBasisChange(day, tenor));
    return yardstick.profitOf(position, move) + sum(fromBasis);
  };
  if (yardstick === marking) return byYardstick;

  const onQuote = memoised((tenor: number) =>
    memoised((quote: TrancheQuote) => byYardstick(unitTranche(yardstick, tenor, quote))),
  );
  return (position) => {
    const { equivalents, leftAfter } = replicasOf(marking)(position);
    const onQuotes = equivalents.map(({ tenor, quote, notional }) => notional * onQuote(tenor)(quote));
    return position.notional * (leftAfter(ratios) + sum(onQuotes));
  };
}

/**
 * What positions make, to second order, from a tenor's spread in proportion, or from its base correlation at a strike.
 * The strike at 100% has no correlation, and stands for the senior's basis.
 */
export interface Exposure {
  tenor: string;
  strike?: number;
  slope: number;
  curvature: number;
}

/** By base correlation on equal names, as moves are measured. */
export function exposuresOf(marking: Valuation, positions: Position[]): Exposure[] {
  const valuation = yardstickOf(marking);
  const label = (tenor: number) => tenorLabel(valuation, tenor);
  const inBasisPoints = (tenor: number) => quotedSpreadOf(valuation.markets.index(tenor).market) / BASIS_POINT;
  const each = positions.flatMap((position): Exposure[] => {
    const { tenor: main } = mainOf(valuation.sourcesOf(position.on));
    return [
      ...spreadRisks(valuation, position).map(({ tenor, spread01 }) => ({
        tenor: label(tenor),
        slope: spread01 * inBasisPoints(tenor),
        curvature: tenor === main ? gamma(valuation, position) * inBasisPoints(tenor) ** 2 : 0,
      })),
      ...correlationRisks(valuation, position).map(({ tenor, indexStrike = 0, change }) => ({
        tenor: label(tenor),
        strike: indexStrike,
        slope: change / POINT,
        curvature: 0,
      })),
      ...seniorsCarried(valuation, position).map(({ tenor, notional }) => ({
        tenor,
        strike: 1,
        slope: notional,
        curvature: 0,
      })),
    ];
  });
  return addedUp(each, ({ tenor, strike }) => `${tenor} ${strike}`, ['slope', 'curvature']);
}

/** Returns what any exposures make on each of the days. It is NaN on a day that lacks the correlations for them. */
export function exposureProfits(days: DayMove[]): (exposures: Exposure[]) => Float64Array {
  const changesAt = memoised((tenor: string) =>
    memoised((strike: number | undefined) =>
      days.map((day) => {
        if (strike === undefined) return ratioAt(day, tenor) - 1;
        if (strike === 1) return seniorBasisChange(day, tenor);
        return day.correlations.length > 0 ? correlationChange(day, tenor, strike) : NaN;
      }),
    ),
  );
  return (exposures) => {
    const profits = new Float64Array(days.length);
    for (const { tenor, strike, slope, curvature } of exposures)
      changesAt(tenor)(strike).forEach((change, day) => (profits[day] += change * (slope + (curvature * change) / 2)));
    return profits;
  };
}
