// Each name's effect on a base tranche under the Gaussian copula, with fixed or stochastic recoveries.
import { factorGrid, turningWidth } from '../../copulas/factorGrid.ts';
import { lossThresholdsOf, stochasticTurningWidth, withFallingRecoveries } from '../../copulas/gaussian.ts';
import { conditionalDefaults, rangeOf, thresholdsOf } from '../../copulas/thresholds.ts';
import { krekelScenarios, krekelThresholds } from '../../copulas/krekel.ts';
import type { LossEngine } from '../../loss/engine.ts';
import { MovingTotal } from '../../loss/movingTotal.ts';
import { emptyOutlook, lookAt, type Outlook, type Scenarios } from '../../loss/scenarios.ts';
import type { Pool } from '../../market/pool.ts';
import { sum } from '../../math/arrays.ts';
import { fixedRecoveryEffects, type NameEffects, noEffects } from '../nameEffects.ts';

/** `cap` is the strike in the surviving pool. */
type Sweep = (engine: LossEngine, widerPool: Pool) => (correlation: number, cap: number) => NameEffects;

const withFixedRecoveries: Sweep = (engine, widerPool) => {
  const { pool, schedule } = engine;
  const levels = [pool, widerPool].map((each) => thresholdsOf(each, schedule.times));
  const range = rangeOf(levels.flat());
  return (correlation, cap) => {
    const grid = factorGrid(correlation, turningWidth(pool), range);
    const [plain, wider] = levels.map((thresholds) => conditionalDefaults(thresholds, correlation, grid));
    return fixedRecoveryEffects(engine, plain, wider, cap);
  };
};

/** The scenarios of a pool and of the same with every name wider, on one grid. */
type Pair = (pools: Pool[], times: number[], correlation: number) => Scenarios[];

const stochasticPair: Pair = (pools, times, correlation) => {
  const levels = pools.map((each) => [thresholdsOf(each, times), lossThresholdsOf(each, times)]);
  const grid = factorGrid(correlation, stochasticTurningWidth(pools[0]), rangeOf(levels.flat(2)));
  return levels.map((pair) => {
    const [defaults, losses] = pair.map((thresholds) => conditionalDefaults(thresholds, correlation, grid));
    return withFallingRecoveries(defaults, losses, pools[0].credits.length);
  });
};

const krekelPair: Pair = (pools, times, correlation) => {
  const levels = pools.map((each) => krekelThresholds(each, times));
  const grid = factorGrid(correlation, turningWidth(pools[0]), rangeOf(levels.flat(2)));
  return levels.map((thresholds) => krekelScenarios(pools[0], thresholds, correlation, grid));
};

function movingRecoveryEffects(engine: LossEngine, [plain, wider]: Scenarios[], cap: number): NameEffects {
  const { pool } = engine;
  const { times } = engine.schedule;
  const credits = pool.credits.length;
  const total = new MovingTotal(pool);
  const now = emptyOutlook(credits);
  const moved = emptyOutlook(credits);
  const defaulted = {
    probabilities: new Float64Array(credits).fill(1),
    losses: Float64Array.from(pool.credits, ({ recovery }) => 1 - recovery),
  };
  const changes = [new Float64Array(credits), new Float64Array(credits)];
  const recoveredBy = ({ probabilities, losses }: Outlook, i: number) =>
    pool.credits[i].weight * probabilities[i] * (1 - losses[i]);
  const amortisedBy = (recovered: number) => Math.max(recovered - (1 - cap), 0);
  const effects = noEffects(engine);
  const parts = [
    { other: moved, ...effects.wider },
    { other: defaulted, ...effects.defaulted },
  ];

  Array.from(plain.weights).forEach((weight, scenario) => {
    total.weigh(weight);
    for (let date = 0; date < times.length; date++) {
      lookAt(plain, scenario, date, now);
      lookAt(wider, scenario, date, moved);
      total.changes(now, [moved, defaulted], cap, changes);
      const recovered = sum(pool.credits.map(({ count }, i) => count * recoveredBy(now, i)));
      parts.forEach(({ other, lost, retired }, part) => {
        for (let i = 0, at = date * credits; i < credits; i++, at++) {
          const amortised =
            amortisedBy(recovered + recoveredBy(other, i) - recoveredBy(now, i)) - amortisedBy(recovered);
          lost[at] += weight * changes[part][i];
          retired[at] += weight * (changes[part][i] + amortised);
        }
      });
    }
  });
  return effects;
}

const withMovingRecoveries =
  (pairOf: Pair): Sweep =>
  (engine, widerPool) =>
  (correlation, cap) =>
    movingRecoveryEffects(engine, pairOf([engine.pool, widerPool], engine.schedule.times, correlation), cap);

/** Default-linked recovery has none, since one name's hazard moves every recovery. */
export const GAUSSIAN_SWEEPS = {
  fixed: withFixedRecoveries,
  stochastic: withMovingRecoveries(stochasticPair),
  krekel: withMovingRecoveries(krekelPair),
  hamilton: undefined,
};
