import type { Numbers } from '../math/arrays.ts';

/** A one-factor model of a pool over a set of dates: weighted states of the world in which names default independently. */
export interface Scenarios {
  /** Non-negative, and summing to one. */
  weights: Numbers;
  /** Writes the probability that each of the pool's credits has defaulted by a date. */
  defaultProbabilities(scenario: number, date: number, into: Float64Array): void;
  /** One recovery a scenario for all names, in place of their own. */
  recoveries?: Numbers;
  /**
   * For a recovery that also moves with the date, in place of both. Writes the probability that each credit has
   * defaulted with a loss, and returns that loss per unit of notional. Its other defaults recover in full.
   */
  lossEvents?(scenario: number, date: number, into: Float64Array): number;
}

export const hasOwnRecoveries = ({ recoveries, lossEvents }: Scenarios): boolean => !recoveries && !lossEvents;

/** Writes each credit's chance of a loss, and returns the factor on its size: 1 where names have their own recoveries. */
export function lossChancesOf(scenarios: Scenarios, scenario: number, date: number, into: Float64Array): number {
  if (scenarios.lossEvents) return scenarios.lossEvents(scenario, date, into);
  scenarios.defaultProbabilities(scenario, date, into);
  return scenarios.recoveries ? 1 - scenarios.recoveries[scenario] : 1;
}
