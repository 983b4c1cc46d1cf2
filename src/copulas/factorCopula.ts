import type { Scenarios } from '../loss/scenarios.ts';
import type { Market } from '../market/market.ts';
import { denseDot } from '../math/arrays.ts';
import { valuesAtMany } from '../math/chebyshev.ts';
import { demand } from '../math/errors.ts';
import { memoised } from '../math/memo.ts';
import { normalQuantile } from '../math/normal.ts';
import { findRoot } from '../math/roots.ts';
import { thresholdsOf } from './thresholds.ts';

/** A latent variable that is a common part, known in each scenario, plus a name's own noise. */
export interface Latent {
  weights: number[];
  common: number[];
  /** Writes the distribution function of a name's own part, at each level less the shift. */
  ownCdfs(levels: Float64Array, shift: number, into: Float64Array): void;
}

const FAR = 1e6;
const TOLERANCE = 1e-9;

/** The thresholds that a normal latent variable would have, each once and rising, and by date and credit. A fit asks often. */
const probitsOf = memoised(({ pool, contract }: Market) => {
  const byDate = thresholdsOf(pool, contract.schedule.times);
  const rising = Float64Array.from(new Set(byDate.flatMap((own) => [...own].filter(Number.isFinite)))).sort();
  const places = new Map(Array.from(rising, (probit, place) => [probit, place]));
  return { rising, byDate, places: byDate.map((own) => Int32Array.from(own, (probit) => places.get(probit) ?? -1)) };
}, new WeakMap());

/**
 * Hull and White (2006), equations 4 and 5, for any factor. Thresholds are solved on the scenarios themselves, so
 * every name reprices, whatever the latent variable's distribution.
 */
export function latentScenarios(market: Market, { weights, common, ownCdfs }: Latent): Scenarios {
  const { recoveryModel } = market;
  demand(
    recoveryModel === 'fixed',
    `This copula needs a fixed recovery: ${recoveryModel} recovery goes with the Gaussian one.`,
  );
  const odds = Float64Array.from(weights);
  const lessCommon = Float64Array.from(common).map((part) => -part);
  const chances = new Float64Array(odds.length);
  const probitAt = (threshold: number) => {
    ownCdfs(lessCommon, -threshold, chances);
    return normalQuantile(Math.min(Math.max(denseDot(odds, chances), 1e-300), 1 - 1e-16));
  };
  let offset = 0;
  const thresholdFor = (probit: number) => {
    const { x } = findRoot((threshold) => probitAt(threshold) - probit, {
      low: -FAR,
      high: FAR,
      guess: probit + offset,
      rises: true,
      slope: 1,
      tolerance: TOLERANCE,
    });
    offset = x - probit;
    return x;
  };
  // One curve takes every name's probit to its threshold, on every date.
  const { rising, byDate, places } = probitsOf(market);
  const solved = valuesAtMany(thresholdFor, rising, 10 * TOLERANCE);
  const thresholds = byDate.map((probits, date) => probits.map((probit, i) => solved[places[date][i]] ?? probit * FAR));
  return {
    weights,
    defaultProbabilities: (scenario, date, into) => ownCdfs(thresholds[date], common[scenario], into),
  };
}
