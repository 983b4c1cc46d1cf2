import type { Scenarios } from '../loss/scenarios.ts';
import type { Market } from '../market/market.ts';
import { demand } from '../math/errors.ts';
import { gaussianCopula } from './gaussian.ts';

/** A Gaussian copula whose one correlation is drawn at random. */
export function mixtureScenarios(market: Market, states: { correlation: number; probability: number }[]): Scenarios {
  demand(market.recoveryModel === 'fixed', 'A mixture of correlations needs a fixed recovery.');
  const copula = gaussianCopula(market);
  const members = states.flatMap(({ correlation, probability }) => {
    const part = copula(correlation);
    return Array.from(part.weights, (weight, scenario) => ({ part, scenario, weight: weight * probability }));
  });
  return {
    weights: members.map(({ weight }) => weight),
    defaultProbabilities: (k, date, into) => members[k].part.defaultProbabilities(members[k].scenario, date, into),
  };
}
