// The implied copula's scenarios: Hull and White (2006), equation 7, with shapes in time and recoveries of their own.
import { LossEngine, type TrancheLegs } from '../../loss/engine.ts';
import type { Scenarios } from '../../loss/scenarios.ts';
import type { Recovery } from '../../market/assumptions.ts';
import type { Contract } from '../../market/conventions.ts';
import { flatCurve } from '../../market/curve.ts';
import { type Legs, sumLegs } from '../../market/legs.ts';
import { nameCount, type Pool } from '../../market/pool.ts';
import type { Strikes } from '../../market/quotes.ts';
import { dot, type Numbers } from '../../math/arrays.ts';
import { latentCorrelation } from '../../math/bivariateNormal.ts';
import { hamiltonRecovery } from '../recovery.ts';

/** One state of the world, in which every name has the same default probabilities. */
export interface State {
  /** The mean hazard rate to maturity. */
  hazard: number;
  /** The cumulative hazard grows as time to this power: below 1, defaults come early. */
  shape: number;
  /** In place of the rule's. */
  recovery?: number;
}

/** What gives a state its meaning. */
export interface Setting {
  contract: Contract;
  rule: Recovery;
}

/** A pool's legs in each state, by tranche. */
export type LegsOfStates = (states: State[], tranches: Strikes[]) => TrancheLegs[][];

export const WHOLE_POOL: Strikes = { attach: 0, detach: 1 };

/** The time that a flat hazard would need to accumulate as much as this shape has. */
export const shapedTime = (time: number, shape: number, years: number): number =>
  shape === 1 ? time : years * (time / years) ** shape;

export const defaultRate = ({ hazard, shape }: State, time: number, years: number): number =>
  -Math.expm1(-hazard * shapedTime(time, shape, years));

export const recoveryOf = (state: State, { contract, rule }: Setting): number =>
  state.recovery ?? (rule === 'hamilton' ? hamiltonRecovery(defaultRate(state, 1, contract.years)) : rule);

export function equalNameScenarios(
  states: State[],
  setting: Setting,
  weights: Numbers = states.map(() => 1),
): Scenarios {
  const { schedule, years } = setting.contract;
  return {
    weights,
    recoveries: states.map((state) => recoveryOf(state, setting)),
    defaultProbabilities: (scenario, date, into) =>
      void into.fill(defaultRate(states[scenario], schedule.times[date], years)),
  };
}

/** A pool of equal names, as many as the given pool's or `count`. Its own hazard and recovery are never read. */
export const equalised = (pool: Pool, count = nameCount(pool)): Pool => ({
  ...pool,
  credits: [{ name: 'Every name', count, weight: 1 / count, recovery: 0, hazard: flatCurve(0) }],
});

export function equalNameLegs(pool: Pool, setting: Setting): LegsOfStates {
  const engine = new LossEngine(pool, setting.contract.schedule);
  return (states, tranches) => engine.legsByScenario(equalNameScenarios(states, setting), tranches);
}

export function indexLegsOf(state: State, setting: Setting): Legs {
  const { schedule, years } = setting.contract;
  const defaulted = schedule.times.map((time) => defaultRate(state, time, years));
  const { protection, annuity } = sumLegs(schedule, 1, defaulted, defaulted);
  return { protection: protection * (1 - recoveryOf(state, setting)), annuity };
}

const weighted = <T>(items: T[], weights: Numbers, valueOf: (item: T) => number): number =>
  items.reduce((total, item, k) => total + weights[k] * valueOf(item), 0);

/** Legs are linear in the probabilities. */
export const mixLegs = (byState: Legs[], weights: Numbers): Legs => ({
  protection: weighted(byState, weights, ({ protection }) => protection),
  annuity: weighted(byState, weights, ({ annuity }) => annuity),
});

export const mixTrancheLegs = (byState: TrancheLegs[], weights: Numbers): TrancheLegs => ({
  ...mixLegs(byState, weights),
  expectedLoss: weighted(byState, weights, ({ expectedLoss }) => expectedLoss),
});

/** The Gaussian correlation with the same joint default probability: Hull and White (2006), equation 6. */
export function pairwiseCorrelation(defaultRates: number[], weights: Numbers): number | null {
  const mean = dot(defaultRates, weights);
  const root = latentCorrelation(
    mean,
    mean,
    weighted(defaultRates, weights, (rate) => rate * rate),
  );
  return root.converged && mean > 0 && mean < 1 ? root.x : null;
}
