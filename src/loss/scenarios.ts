import type { Numbers } from '../math/arrays.ts';

/** A one-factor model of a pool over a set of dates: weighted states of the world in which names default independently. */
export interface Scenarios {
  /** Non-negative, and summing to one. */
  weights: Numbers;
  /** Writes the probability that each of the pool's credits has defaulted by a date. */
  defaultProbabilities(scenario: number, date: number, into: Float64Array): void;
  /** One recovery a scenario for all names, in place of their own. */
  recoveries?: Numbers;
}
