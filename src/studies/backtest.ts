// One quote set's skew against the quotes of others: An Empirical Analysis of CDO Data (2008), section 4.5.3.
import type { SetInMarket } from '../market/days/marketOn.ts';
import { marketOfQuotes } from '../market/market.ts';
import {
  bySeniority,
  levelOf,
  modelLevel,
  type QuoteSet,
  type QuoteStyle,
  setLabel,
  type Strikes,
  styleOf,
  trancheLabel,
  valueAtQuote,
} from '../market/quotes.ts';
import { assumption, distinctRemarks, type Remark } from '../market/remarks.ts';
import { percentText } from '../market/units.ts';
import { groupBy, thinned } from '../math/arrays.ts';
import { demand, orWhyNot } from '../math/errors.ts';
import { type Mapping, MAPPINGS, mapSkew } from '../tranches/mapping.ts';
import { correlationModel, type CorrelationModel } from '../tranches/model.ts';
import { basesOffCurve, legsOffBases, skewCurve, type SkewPoint, skewPoints } from '../tranches/skewCurve.ts';
import { type Track, trackLabel } from './tracks.ts';

/** To the same index's other tenors, or to another index. */
export const BACKTESTS = ['tenor', 'index'] as const;
export type BacktestKind = (typeof BACKTESTS)[number];

export const SKEW_INTERPOLATIONS = ['spline', 'linear'] as const;

export interface BacktestPlan {
  kinds: readonly BacktestKind[];
  /** The tenor that is mapped from. */
  from: string;
  interpolation: (typeof SKEW_INTERPOLATIONS)[number];
  /** Thins the dates evenly to this many. */
  mostDates?: number;
}

interface Leg extends SetInMarket {
  track: string;
}

interface Target extends Leg {
  kind: BacktestKind;
  /** The labels of its index's tranches, in order of rank. */
  ladder: string[];
}

/** One skew and everything of its date that it is to price. */
export interface BacktestCase {
  source: Leg;
  targets: Target[];
  interpolation: BacktestPlan['interpolation'];
}

export interface MappingError extends Strikes {
  mapping: Mapping;
  /** 1 for the most junior tranche that its index quotes on any date. The same strikes always have the same rank. */
  rank: number;
  style: QuoteStyle;
  quote: number;
  model: number;
  /** The model's value of protection bought at the quote, per unit of the tranche's notional. */
  value: number;
  /** The model's quote over the market's, less one. NaN for a quote of zero. */
  relative: number;
}

export interface Trial {
  kind: BacktestKind;
  date: string;
  from: string;
  to: string;
  /** Under every mapping or under none, so that the mappings are compared on the same quotes. */
  errors: MappingError[];
  failure?: string;
  remarks: Remark[];
}

/** Every tranche of these sets by seniority. One that overlaps a commoner one comes last, so that it displaces none. */
function ladderOf(sets: QuoteSet[]): string[] {
  const quotes = sets.flatMap(({ tranches }) => tranches).sort(bySeniority);
  const rungs = [...groupBy(quotes, trancheLabel)].map(([label, own]) => ({ ...own[0], label, count: own.length }));
  const isRare = ({ attach, detach, count }: (typeof rungs)[number]) =>
    rungs.some((other) => other.count > count && other.attach < detach && attach < other.detach);
  return [...rungs.filter((rung) => !isRare(rung)), ...rungs.filter(isRare)].map(({ label }) => label);
}

/** The cases in date order, and the number of dates that there were before thinning. */
export function backtestCases<Set extends QuoteSet>(
  tracks: Track<Set>[],
  inMarket: (set: Set) => SetInMarket,
  { kinds, from, interpolation, mostDates }: BacktestPlan,
): { cases: BacktestCase[]; dates: number; datesUsed: number } {
  const entries = tracks.flatMap((track) => track.sets.map((set) => ({ track, set })));
  type Entry = (typeof entries)[number];
  const kindOf = (source: Entry, target: Entry): BacktestKind =>
    source.track.index === target.track.index ? 'tenor' : 'index';
  const pairings = [...groupBy(entries, ({ set }) => set.date)]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([, ofDate]) =>
      ofDate
        .filter(({ set }) => set.tenor === from)
        .map((source) => ({
          source,
          targets: ofDate.filter((target) => target !== source && kinds.includes(kindOf(source, target))),
        }))
        .filter(({ targets }) => targets.length > 0),
    )
    .filter((ofDate) => ofDate.length > 0);
  const used = thinned(pairings, mostDates);
  const legOf = ({ track, set }: Entry): Leg => ({ ...inMarket(set), track: trackLabel(track) });
  const ladders = new Map(
    [...groupBy(tracks, ({ index }) => index)].map(([index, own]) => [
      index,
      ladderOf(own.flatMap(({ sets }) => sets)),
    ]),
  );
  const cases = used.flat().map(({ source, targets }) => ({
    source: legOf(source),
    targets: targets.map((target) => ({
      ...legOf(target),
      kind: kindOf(source, target),
      ladder: ladders.get(target.track.index) ?? [],
    })),
    interpolation,
  }));
  return { cases, dates: pairings.length, datesUsed: used.length };
}

/** Below this an upfront is too small a yardstick for a relative error. */
const SMALL_UPFRONT = 0.01;

const modelOf = ({ set, options }: SetInMarket) => correlationModel(marketOfQuotes(set, options));

function priceTarget(
  skew: { model: CorrelationModel; points: SkewPoint[] },
  target: Target,
  interpolation: BacktestPlan['interpolation'],
): Pick<Trial, 'errors' | 'remarks'> {
  const model = modelOf(target);
  const quotes = target.set.tranches.filter((quote) => model.engine.isOutstanding(quote)).sort(bySeniority);
  const remarks = [...model.remarks];
  if (quotes.some((quote) => styleOf(quote) === 'upfront' && Math.abs(quote.upfront) < SMALL_UPFRONT))
    remarks.push(
      assumption(
        'small-upfront',
        `An upfront is within ${percentText(SMALL_UPFRONT, 0)} of zero, which inflates its error in quote.`,
      ),
    );
  const errors = MAPPINGS.flatMap((mapping) => {
    const mapped = mapSkew(skew.points, skew.model, model, mapping);
    demand(mapped.points.length > 0, `Under the ${mapping} mapping no strike has a place on ${setLabel(target.set)}.`);
    remarks.push(...mapped.remarks);
    const bases = basesOffCurve(model, skewCurve(mapped.points, interpolation));
    return quotes.map((quote): MappingError => {
      const legs = legsOffBases(model, bases, quote);
      const [level, modelled] = [levelOf(quote), modelLevel(quote, legs)];
      return {
        mapping,
        rank: target.ladder.indexOf(trancheLabel(quote)) + 1,
        attach: quote.attach,
        detach: quote.detach,
        style: styleOf(quote),
        quote: level,
        model: modelled,
        value: valueAtQuote(quote, legs),
        relative: level === 0 ? NaN : (modelled - level) / Math.abs(level),
      };
    });
  });
  return { errors, remarks };
}

/** One trial a target. One that cannot be priced gets its reason, and does not stop the rest. */
export const runBacktest = (cases: BacktestCase[]): Trial[] =>
  cases.flatMap(({ source, targets, interpolation }) => {
    const skew = orWhyNot(() => {
      const model = modelOf(source);
      return { model, ...skewPoints(model, source.set) };
    });
    return targets.map((target): Trial => {
      const trial = { kind: target.kind, date: source.set.date, from: source.track, to: target.track };
      const failed = (failure: string) => ({ ...trial, errors: [], failure, remarks: [] });
      if (typeof skew === 'string') return failed(skew);
      const priced = orWhyNot(() => priceTarget(skew, target, interpolation));
      if (typeof priced === 'string') return failed(priced);
      return {
        ...trial,
        errors: priced.errors,
        remarks: distinctRemarks([...skew.model.remarks, ...skew.remarks, ...priced.remarks]),
      };
    });
  });

/** A case prices each of its targets under every mapping, so few make a job. */
export const CASES_A_JOB = 10;
