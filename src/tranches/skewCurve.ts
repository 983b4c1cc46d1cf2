// Base correlation at any strike, and tranches priced off it.
import { MAX_CORRELATION } from '../copulas/gaussian.ts';
import { type BaseTranche, type LossEngine, NO_TRANCHE, type TrancheLegs } from '../loss/engine.ts';
import { type QuoteSet, setLabel, setSubject, type Strikes, type TrancheQuote } from '../market/quotes.ts';
import { type Remark, unsafe } from '../market/remarks.ts';
import { clamp } from '../math/arrays.ts';
import { demand, unlessRefused } from '../math/errors.ts';
import { cubicSpline, linear } from '../math/interpolation.ts';
import { baseCorrelations } from './base.ts';
import { type CorrelationModel, outstandingQuotes } from './model.ts';
import type { Scenarios } from '../loss/scenarios.ts';
import { memoised } from '../math/memo.ts';

export interface SkewPoint {
  strike: number;
  correlation: number;
}

export type SkewCurve = (strike: number) => number;

/** The solved base correlations by the par method, and why any others are missing. */
export function skewPoints(
  model: CorrelationModel,
  set: QuoteSet,
): { points: SkewPoint[]; quotes: TrancheQuote[]; remarks: Remark[] } {
  const quotes = outstandingQuotes(model, set);
  const solved = baseCorrelations(model, quotes);
  const byStrike = new Map(
    solved.flatMap(({ base }, i) => (base === null ? [] : [[quotes[i].detach, base] as const])).reverse(),
  );
  const points = [...byStrike]
    .map(([strike, correlation]) => ({ strike, correlation }))
    .sort((a, b) => a.strike - b.strike);
  const failed = solved.find(({ status }) => status === 'no-solution');
  demand(points.length > 0, `${setLabel(set)} has no base correlation to price from. ${failed?.reason ?? ''}`);
  return {
    points,
    quotes,
    remarks: failed
      ? [unsafe('short-skew', `The skew of ${setLabel(set)} stops short. ${failed.reason}`, setSubject(set))]
      : [],
  };
}

/** Straight on beyond the first and last strikes, within the correlations that can be priced. */
export function skewCurve(points: SkewPoint[], interpolation: 'linear' | 'spline'): SkewCurve {
  const through = (interpolation === 'spline' ? cubicSpline : linear)(
    points.map(({ strike }) => strike),
    points.map(({ correlation }) => correlation),
  );
  return (strike) => clamp(through(strike), 0, MAX_CORRELATION);
}

/** The base tranche at any strike. */
export type BaseTranches = (strike: number) => BaseTranche;

export const basesOffCurve = (model: CorrelationModel, curve: SkewCurve): BaseTranches =>
  memoised((strike) => (strike === 0 ? NO_TRANCHE : model.baseTranche(curve(strike), strike)));

export const basesUnder = (engine: LossEngine, scenarios: Scenarios): BaseTranches =>
  memoised((strike) => (strike === 0 ? NO_TRANCHE : engine.baseTranches(scenarios, [strike])[0]));

export const legsOffBases = (
  { engine }: CorrelationModel,
  bases: BaseTranches,
  { attach, detach }: Strikes,
): TrancheLegs => engine.legsBetween(bases(attach), bases(detach));

/** The skew through whichever base correlations solve. */
export function curveThroughSolved(model: CorrelationModel, set: QuoteSet): SkewCurve | undefined {
  const points = unlessRefused(() => skewPoints(model, set).points);
  return points && skewCurve(points, 'linear');
}

/** Tranches priced off a skew, on a market that need not be the one it was solved on. */
export function legsOffSkew(model: CorrelationModel, curve: SkewCurve, tranches: Strikes[]): TrancheLegs[] {
  const bases = basesOffCurve(model, curve);
  return tranches.map((tranche) => legsOffBases(model, bases, tranche));
}
