import type { Scenarios } from '../loss/scenarios.ts';
import { HIGHEST_CORRELATION } from '../market/correlationQuotes.ts';
import { cumulativeRate } from '../market/curve.ts';
import { type Legs, sumLegs } from '../market/legs.ts';
import type { Market } from '../market/market.ts';
import { type Pool, solveHazardScale } from '../market/pool.ts';
import { bpText, percentText, toPercent } from '../market/units.ts';
import { clamp, dot } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { Memo } from '../math/memo.ts';
import { normalQuantile } from '../math/normal.ts';
import { findRoot } from '../math/roots.ts';
import { type FactorGrid, factorGrid, type Focus, turningWidth } from './factorGrid.ts';
import { krekelScenarios, krekelThresholds } from './krekel.ts';
import { HAMILTON_ZERO_RECOVERY_RATE, hamiltonRecovery } from './recovery.ts';
import { gatheredRates, type PoolRates } from './thresholdGrid.ts';
import { conditionalDefaults, rangeOf, thresholdsOf } from './thresholds.ts';

export const MAX_CORRELATION = HIGHEST_CORRELATION;

export function checkCorrelation(correlation: number): void {
  demand(
    correlation >= 0 && correlation <= MAX_CORRELATION,
    `A correlation must lie between 0% and ${toPercent(MAX_CORRELATION)}%, not ${toPercent(correlation)}%.`,
  );
}

/** A family of models with one parameter, the pairwise correlation. */
export type Copula = (correlation: number) => Scenarios;

// A recovery that moves with the factor puts kinks in the integrand, which need more nodes.
const HAMILTON_NODES = 400;
const STOCHASTIC_REFINEMENT = 8;
/** With fewer different names, their own thresholds are as quick as a grid of them. */
const FEWEST_TO_GATHER = 30;

function fixedRecoveryCopula({ pool, contract }: Market, refinement: number): Copula {
  const thresholds = thresholdsOf(pool, contract.schedule.times);
  const range = rangeOf(thresholds);
  const width = turningWidth(pool) / refinement;
  return (correlation) => conditionalDefaults(thresholds, correlation, factorGrid(correlation, width, range));
}

/** The levels at which a name with no recovery would have each credit's expected loss. */
export const lossThresholdsOf = (pool: Pool, times: number[]): Float64Array[] =>
  thresholdsOf(pool, times, ({ recovery }) => 1 - recovery);

export const stochasticTurningWidth = (pool: Pool): number => turningWidth(pool) / STOCHASTIC_REFINEMENT;

/**
 * After Amraoui and Hitier (2008). Given the factor, a name's expected loss is that of a name with no recovery and a
 * default probability marked down to keep its expected loss. Recoveries then fall to zero in the worst states.
 */
export function withFallingRecoveries(
  defaults: Scenarios,
  losses: Scenarios,
  credits: number,
): Required<Omit<Scenarios, 'recoveries' | 'grades'>> {
  const defaulted = new Float64Array(credits);
  return {
    ...defaults,
    lossesGivenDefault(scenario, date, into) {
      defaults.defaultProbabilities(scenario, date, defaulted);
      losses.defaultProbabilities(scenario, date, into);
      for (let i = 0; i < credits; i++) into[i] = defaulted[i] > 0 ? clamp(into[i] / defaulted[i], 1e-6, 1) : 1e-6;
    },
  };
}

function stochasticRecoveryCopula({ pool, contract: { schedule } }: Market, refinement: number): Copula {
  const levels = [thresholdsOf(pool, schedule.times), lossThresholdsOf(pool, schedule.times)];
  const range = rangeOf(levels.flat());
  return (correlation) => {
    const grid = factorGrid(correlation, stochasticTurningWidth(pool) / refinement, range);
    const [defaults, losses] = levels.map((thresholds) => conditionalDefaults(thresholds, correlation, grid));
    return withFallingRecoveries(defaults, losses, pool.credits.length);
  };
}

function krekelCopula({ pool, contract: { schedule } }: Market, refinement: number): Copula {
  const thresholds = krekelThresholds(pool, schedule.times);
  const range = rangeOf(thresholds.flat());
  const width = turningWidth(pool) / refinement;
  return (correlation) => krekelScenarios(pool, thresholds, correlation, factorGrid(correlation, width, range));
}

/** The pool's default rate in a scenario by a date. */
function defaultRates({ credits }: Pool, scenarios: Scenarios): (scenario: number, date: number) => number {
  const shares = Float64Array.from(credits, ({ count, weight }) => count * weight);
  const probabilities = new Float64Array(credits.length);
  return (scenario, date) => {
    scenarios.defaultProbabilities(scenario, date, probabilities);
    return dot(shares, probabilities);
  };
}

/** The stretch of the factor over which the recovery falls to zero. Each loss that crosses a strike there is a kink. */
function recoveryFocus(pool: Pool, correlation: number, nodes: number): Focus | undefined {
  const oneYear = thresholdsOf(pool, [1]);
  const rateAt = (factor: number) =>
    defaultRates(pool, conditionalDefaults(oneYear, correlation, { nodes: [factor], weights: [1] }))(0, 0);
  const [crisis, calm] = [1, 0.04].map(
    (share) =>
      findRoot((factor) => rateAt(factor) - share * HAMILTON_ZERO_RECOVERY_RATE, {
        low: -1e3,
        high: 1e3,
        guess: -2,
        rises: false,
        tolerance: 1e-6,
      }).x,
  );
  return calm > crisis ? { centre: crisis + (calm - crisis) / 4, spread: (calm - crisis) / 2, nodes } : undefined;
}

/** What `gatheredRates` gives, name by name. */
function exactRates(pool: Pool, correlation: number, grid: FactorGrid): PoolRates {
  const byNode = (thresholds: Float64Array) => {
    const rateOf = defaultRates(pool, conditionalDefaults([thresholds], correlation, grid));
    return grid.nodes.map((_, node) => rateOf(node, 0));
  };
  return {
    byNode,
    byDate(thresholds, weightings) {
      const rates = thresholds.map(byNode);
      return weightings.map((weights) => Float64Array.from(rates, (own) => dot(weights, own)));
    },
  };
}

interface HamiltonStates {
  grid: FactorGrid;
  thresholds: Float64Array[];
  recoveries: number[];
}

/** The mean recovery depends on the correlation, so the hazards are scaled afresh for the index to reprice. */
export function hamiltonStates(
  { pool, contract: { schedule }, indexSpread }: Market,
  refinement = 1,
): (correlation: number) => HamiltonStates {
  const cumulative = [...schedule.times, 1].map((time) =>
    Float64Array.from(pool.credits, ({ hazard }) => cumulativeRate(hazard, time)),
  );
  const thresholdsBy = (factor: number) =>
    cumulative.map((rates) => {
      const thresholds = new Float64Array(rates.length);
      for (let i = 0; i < rates.length; i++) thresholds[i] = normalQuantile(-Math.expm1(-factor * rates[i]));
      return thresholds;
    });
  // Wide enough for the thresholds after any scaling that a change of recovery can call for.
  const range = rangeOf([0.5, 1.5].flatMap(thresholdsBy));
  const isGathered = refinement === 1 && pool.credits.length >= FEWEST_TO_GATHER;
  return (correlation) => {
    const grid = factorGrid(
      correlation,
      turningWidth(pool) / (1.5 * refinement),
      range,
      recoveryFocus(pool, correlation, HAMILTON_NODES * refinement),
    );
    const rates = (isGathered ? gatheredRates : exactRates)(pool, correlation, grid);
    const weights = Float64Array.from(grid.weights);
    const scaledBy = (factor: number): HamiltonStates => {
      const all = thresholdsBy(factor);
      const recoveries = rates.byNode(all[all.length - 1]).map((rate) => hamiltonRecovery(rate));
      return { grid, thresholds: all.slice(0, -1), recoveries };
    };
    const indexLegsOver = ({ thresholds, recoveries }: HamiltonStates): Legs => {
      const losses = weights.map((weight, node) => weight * (1 - recoveries[node]));
      const [lost, retired] = rates.byDate(thresholds, [losses, weights]);
      return sumLegs(schedule, 1, lost, retired);
    };
    if (indexSpread === undefined) return scaledBy(1);
    const tried = new Memo<HamiltonStates>(Infinity);
    const statesBy = (factor: number) => tried.get(String(factor), () => scaledBy(factor));
    const factor = solveHazardScale((x) => indexLegsOver(statesBy(x)), indexSpread);
    demand(
      factor.converged,
      `With hamilton recovery, no hazard rate gives ${bpText(indexSpread)} at a correlation of ${percentText(correlation)}.`,
    );
    return statesBy(factor.x);
  };
}

function hamiltonCopula(market: Market, refinement: number): Copula {
  const statesAt = hamiltonStates(market, refinement);
  return (correlation) => {
    const { thresholds, grid, recoveries } = statesAt(correlation);
    return { ...conditionalDefaults(thresholds, correlation, grid), recoveries };
  };
}

/** The one-factor Gaussian copula. `refinement` shortens the quadrature's step, to measure its error. */
export function gaussianCopula(market: Market, refinement = 1): Copula {
  const copula = {
    fixed: fixedRecoveryCopula,
    hamilton: hamiltonCopula,
    stochastic: stochasticRecoveryCopula,
    krekel: krekelCopula,
  }[market.recoveryModel](market, refinement);
  return (correlation) => {
    checkCorrelation(correlation);
    return copula(correlation);
  };
}
