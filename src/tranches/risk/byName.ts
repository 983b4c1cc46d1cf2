// Spread sensitivity and jump to default for every name.
import { conditionalDefaults, rangeOf, thresholdsOf } from '../../copulas/gaussian.ts';
import { factorGrid, turningWidth } from '../../copulas/factorGrid.ts';
import { LossEngine } from '../../loss/engine.ts';
import type { Curve } from '../../market/curve.ts';
import { sumLegs, upfrontOver } from '../../market/legs.ts';
import type { Market } from '../../market/market.ts';
import type { Credit, Pool } from '../../market/pool.ts';
import { clamp } from '../../math/arrays.ts';
import { type Position, valueOf, withPool } from './position.ts';

/** Changes in a position's value, for one name of each credit. */
export interface NameRisks {
  spread: number[];
  jumpToDefault: number[];
}

/** The pool with one name of a credit replaced, or defaulted when there is no replacement. */
function withName(pool: Pool, at: number, replacement?: Credit): Pool {
  const { count, weight, recovery } = pool.credits[at];
  const others = pool.credits.toSpliced(at, 1, ...(count > 1 ? [{ ...pool.credits[at], count: count - 1 }] : []));
  if (replacement) return { ...pool, credits: [...others, { ...replacement, count: 1 }] };
  return {
    ...pool,
    credits: others.map((credit) => ({ ...credit, weight: credit.weight / (1 - weight) })),
    realisedLoss: pool.realisedLoss + pool.surviving * weight * (1 - recovery),
    surviving: pool.surviving * (1 - weight),
  };
}

/** Two pricings a name. It serves every model, and is the reference for the fast way. */
export function nameRisksByRepricing(position: Position, market: Market, bumped: Curve[]): NameRisks {
  const { pool } = market;
  const value = valueOf(position, market);
  const changeWith = (changed: Pool) => valueOf(position, withPool(market, changed)) - value;
  return {
    spread: pool.credits.map((credit, i) => changeWith(withName(pool, i, { ...credit, hazard: bumped[i] }))),
    jumpToDefault: pool.credits.map((_, i) => changeWith(withName(pool, i))),
  };
}

/** The changes in one base tranche's value, in fractions of the surviving pool. */
function baseRisks(
  engine: LossEngine,
  levels: Float64Array[][],
  cap: number,
  correlation: number,
  coupon: number,
): NameRisks {
  const { pool, schedule } = engine;
  const [credits, dates] = [pool.credits.length, schedule.times.length];
  const grid = factorGrid(correlation, turningWidth(pool), rangeOf(levels.flat()));
  const [plain, bumped] = levels.map((thresholds) => conditionalDefaults(thresholds, correlation, grid));
  const [losses, recovered] = [engine.total('loss'), engine.total('recovery')];
  const amortises = pool.credits.some(({ recovery }) => recovery > 1 - cap);
  const [now, moved, lossEffect, keptEffect] = [0, 1, 2, 3].map(() => new Float64Array(credits));
  const recoveries = Float64Array.from(pool.credits, ({ weight, recovery }) => (amortises ? weight * recovery : 0));
  const [spreadLost, spreadRetired, jumpLost, jumpRetired] = [0, 1, 2, 3].map(() => new Float64Array(credits * dates));

  // Given the factor, the value is linear in each name's default probability, so finite moves come out exactly.
  grid.weights.forEach((weight, scenario) => {
    losses.weigh(weight);
    recovered.weigh(weight);
    for (let date = 0; date < dates; date++) {
      plain.defaultProbabilities(scenario, date, now);
      bumped.defaultProbabilities(scenario, date, moved);
      losses.marginals(now, cap, lossEffect);
      if (amortises) recovered.marginals(now, 1 - cap, keptEffect);
      for (let i = 0, at = date * credits; i < credits; i++, at++) {
        const lost = weight * lossEffect[i];
        const retired = lost + weight * (recoveries[i] - keptEffect[i]);
        spreadLost[at] += lost * (moved[i] - now[i]);
        spreadRetired[at] += retired * (moved[i] - now[i]);
        jumpLost[at] += lost * (1 - now[i]);
        jumpRetired[at] += retired * (1 - now[i]);
      }
    }
  });

  const changeOf = (i: number, lost: Float64Array, retired: Float64Array, lostNow: number, retiredNow: number) => {
    const later = (path: Float64Array, atOnce: number) =>
      schedule.times.map((_, date) => path[date * credits + i] - atOnce);
    return (
      lostNow + upfrontOver(coupon, sumLegs(schedule, -retiredNow, later(lost, lostNow), later(retired, retiredNow)))
    );
  };
  return {
    spread: pool.credits.map((_, i) => changeOf(i, spreadLost, spreadRetired, 0, 0)),
    jumpToDefault: pool.credits.map(({ weight, recovery }, i) => {
      const lostNow = Math.min(weight * (1 - recovery), cap);
      return changeOf(i, jumpLost, jumpRetired, lostNow, lostNow + clamp(weight * recovery - (1 - cap), 0, cap));
    }),
  };
}

/** `bumped` holds each credit's hazard curve after its spreads have moved. */
export function nameRisks(position: Position, market: Market, bumped: Curve[]): NameRisks {
  if (market.recoveryModel !== 'fixed' || position.degrees) return nameRisksByRepricing(position, market, bumped);
  const {
    pool,
    contract: { schedule },
  } = market;
  const engine = new LossEngine(pool, schedule);
  const levels = [pool, { ...pool, credits: pool.credits.map((credit, i) => ({ ...credit, hazard: bumped[i] })) }].map(
    (each) => thresholdsOf(each, schedule.times),
  );
  const at = (strike: number, correlation: number) =>
    engine.currentStrike(strike) === 0
      ? undefined
      : baseRisks(engine, levels, engine.currentStrike(strike), correlation, position.coupon);
  const [lower, upper] = [
    at(position.attach, position.attachCorrelation),
    at(position.detach, position.detachCorrelation),
  ];
  const between = (part: keyof NameRisks) =>
    pool.credits.map(
      (_, i) =>
        (((upper?.[part][i] ?? 0) - (lower?.[part][i] ?? 0)) * pool.surviving) / (position.detach - position.attach),
    );
  return { spread: between('spread'), jumpToDefault: between('jumpToDefault') };
}
