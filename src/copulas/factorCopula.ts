import type { Scenarios } from '../loss/scenarios.ts';
import { defaultProbability } from '../market/curve.ts';
import type { Market } from '../market/market.ts';
import { demand } from '../math/errors.ts';
import { normalQuantile } from '../math/normal.ts';
import { findRoot } from '../math/roots.ts';

/** A latent variable that is a common part, known in each scenario, plus a name's own noise. */
export interface Latent {
  weights: number[];
  common: number[];
  /** The distribution of the name's own part. */
  ownCdf(x: number): number;
}

const FAR = 1e6;

/**
 * Hull and White (2006), equations 4 and 5, for any factor. Thresholds are solved on the scenarios themselves, so
 * every name reprices exactly, whatever the latent variable's distribution.
 */
export function latentScenarios(
  { pool, contract, recoveryModel }: Market,
  { weights, common, ownCdf }: Latent,
): Scenarios {
  demand(
    recoveryModel === 'fixed',
    `This copula needs a fixed recovery: ${recoveryModel} recovery goes with the Gaussian one.`,
  );
  const probitAt = (threshold: number) => {
    let probability = 0;
    for (let k = 0; k < weights.length; k++) probability += weights[k] * ownCdf(threshold - common[k]);
    return normalQuantile(Math.min(Math.max(probability, 1e-300), 1 - 1e-16));
  };
  const offsets = pool.credits.map(() => 0);
  const thresholds = contract.schedule.times.map((time) =>
    pool.credits.map(({ hazard }, i) => {
      const probit = normalQuantile(defaultProbability(hazard, time));
      if (!Number.isFinite(probit)) return probit * FAR;
      const { x } = findRoot((threshold) => probitAt(threshold) - probit, {
        low: -FAR,
        high: FAR,
        guess: probit + offsets[i],
        rises: true,
        slope: 1,
        tolerance: 1e-9,
      });
      offsets[i] = x - probit;
      return x;
    }),
  );
  return {
    weights,
    defaultProbabilities(scenario, date, into) {
      const byCredit = thresholds[date];
      for (let i = 0; i < byCredit.length; i++) into[i] = ownCdf(byCredit[i] - common[scenario]);
    },
  };
}
