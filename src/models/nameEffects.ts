// What each name does to a base tranche, for all names in one forward and one backward sweep. Given the scenario, a
// tranche's loss is linear in each name's default probability, so finite moves come out exactly.
import { type BaseTranche, LossEngine } from '../loss/engine.ts';
import type { Scenarios } from '../loss/scenarios.ts';
import type { Curve } from '../market/curve.ts';
import type { Market } from '../market/market.ts';
import type { Pool } from '../market/pool.ts';
import { memoised } from '../math/memo.ts';
import type { BaseTranches } from '../tranches/skewCurve.ts';
import type { NameMoves } from './model.ts';

/** Changes in a base tranche's expected loss and retired notional, by date and then credit. */
export type NameEffects = Record<'wider' | 'defaulted', Record<'lost' | 'retired', Float64Array>>;

export function noEffects({ pool, schedule }: LossEngine): NameEffects {
  const zeros = () => new Float64Array(pool.credits.length * schedule.times.length);
  return { wider: { lost: zeros(), retired: zeros() }, defaulted: { lost: zeros(), retired: zeros() } };
}

export function withEffect(base: BaseTranche, effect: NameEffects['wider'], credit: number): BaseTranche {
  const credits = effect.lost.length / base.lost.length;
  const moved = (path: 'lost' | 'retired') =>
    base[path].map((amount, date) => amount + effect[path][date * credits + credit]);
  return { notional: base.notional, lost: moved('lost'), retired: moved('retired') };
}

export function nameMovesOf(bases: BaseTranches, effectsAt: (strike: number) => NameEffects): NameMoves {
  const effects = memoised(effectsAt);
  return (credit) => ({
    wider: (strike) => withEffect(bases(strike), effects(strike).wider, credit),
    defaulted: (strike) => withEffect(bases(strike), effects(strike).defaulted, credit),
  });
}

export const withCurves = (pool: Pool, curves: Curve[]): Pool => ({
  ...pool,
  credits: pool.credits.map((credit, i) => ({ ...credit, hazard: curves[i] })),
});

/** `plain` and `wider` share their weights. `cap` is the strike in the surviving pool. */
export function fixedRecoveryEffects(engine: LossEngine, plain: Scenarios, wider: Scenarios, cap: number): NameEffects {
  const { pool, schedule } = engine;
  const effects = noEffects(engine);
  const credits = pool.credits.length;
  const losses = engine.total('loss');
  const recovered = engine.total('recovery');
  const amortises = pool.credits.some(({ recovery }) => recovery > 1 - cap);
  const [now, moved, lossEffect, keptEffect] = [0, 1, 2, 3].map(() => new Float64Array(credits));
  const recoveries = Float64Array.from(pool.credits, ({ weight, recovery }) => (amortises ? weight * recovery : 0));
  const { lost: widerLost, retired: widerRetired } = effects.wider;
  const { lost: defaultLost, retired: defaultRetired } = effects.defaulted;

  for (let scenario = 0; scenario < plain.weights.length; scenario++) {
    const weight = plain.weights[scenario];
    if (weight === 0) continue;
    losses.weigh(weight);
    recovered.weigh(weight);
    for (let date = 0; date < schedule.times.length; date++) {
      plain.defaultProbabilities(scenario, date, now);
      wider.defaultProbabilities(scenario, date, moved);
      losses.marginals(now, cap, lossEffect);
      if (amortises) recovered.marginals(now, 1 - cap, keptEffect);
      for (let i = 0, at = date * credits; i < credits; i++, at++) {
        const lost = weight * lossEffect[i];
        const retired = lost + weight * (recoveries[i] - keptEffect[i]);
        widerLost[at] += lost * (moved[i] - now[i]);
        widerRetired[at] += retired * (moved[i] - now[i]);
        defaultLost[at] += lost * (1 - now[i]);
        defaultRetired[at] += retired * (1 - now[i]);
      }
    }
  }
  return effects;
}

/** A copula may fit its scenarios to its pool. One pool with each name both as it is and wider puts the two on one set. */
export function scenarioNameMoves(
  market: Market,
  scenariosOf: (market: Market) => Scenarios,
  bases: BaseTranches,
  widened: Curve[],
): NameMoves {
  const { pool, contract } = market;
  const count = pool.credits.length;
  const credits = [...pool.credits, ...withCurves(pool, widened).credits].map((credit) => ({
    ...credit,
    weight: credit.weight / 2,
  }));
  const both = scenariosOf({ ...market, pool: { ...pool, credits } });
  const all = new Float64Array(2 * count);
  let written = '';
  const half = (from: number): Scenarios => ({
    weights: both.weights,
    defaultProbabilities(scenario, date, into) {
      if (written !== `${scenario} ${date}`) both.defaultProbabilities(scenario, date, all);
      written = `${scenario} ${date}`;
      into.set(all.subarray(from, from + count));
    },
  });
  const engine = new LossEngine(pool, contract.schedule);
  return nameMovesOf(bases, (strike) =>
    fixedRecoveryEffects(engine, half(0), half(count), engine.currentStrike(strike)),
  );
}
