import type { Numbers } from '../math/arrays.ts';

/** A one-factor model of a pool over a set of dates: weighted states of the world in which names default independently. */
export interface Scenarios {
  /** Non-negative, and summing to one. */
  weights: Numbers;
  /** Writes the probability that each of the pool's credits has defaulted by a date. It may return their sum. */
  defaultProbabilities(scenario: number, date: number, into: Float64Array): unknown;
  /** One recovery a scenario for all names, in place of their own. */
  recoveries?: Numbers;
  /** For recoveries that move with the date and the name, in place of both. Writes each credit's loss given default. */
  lossesGivenDefault?(scenario: number, date: number, into: Float64Array): void;
  /**
   * Where a default loses one of three evenly spaced amounts, least first: each one's size and chance.
   * `lossesGivenDefault` then writes their mean, and leaves these at its scenario and date.
   */
  grades?: Outlook[];
}

export const hasOwnRecoveries = ({ recoveries, lossesGivenDefault }: Scenarios): boolean =>
  !recoveries && !lossesGivenDefault;

/** By credit, in one scenario at one date: the chance of default, and where it moves, the loss given default. */
export interface Outlook {
  probabilities: Float64Array;
  losses: Float64Array;
  /** Of the probabilities, or NaN where the scenarios did not give it. */
  sum?: number;
  /** The parts that these sum up, where a default can lose one of several amounts. */
  grades?: Outlook[];
}

export const emptyOutlook = (credits: number): Outlook => ({
  probabilities: new Float64Array(credits),
  losses: new Float64Array(credits),
  sum: NaN,
  grades: undefined,
});

/** Fills the outlook. Returns the factor on the size of a loss where it is one for all names: 1 for their own recoveries. */
export function lookAt(scenarios: Scenarios, scenario: number, date: number, outlook: Outlook): number {
  const { probabilities, losses } = outlook;
  outlook.grades = scenarios.grades;
  const sum = scenarios.defaultProbabilities(scenario, date, probabilities);
  outlook.sum = typeof sum === 'number' ? sum : NaN;
  if (!scenarios.lossesGivenDefault) return 1 - (scenarios.recoveries?.[scenario] ?? 0);
  scenarios.lossesGivenDefault(scenario, date, losses);
  return losses[0];
}
