import { LossEngine } from '../loss/engine.ts';
import type { Scenarios } from '../loss/scenarios.ts';
import type { Schedule } from '../market/legs.ts';
import type { Market } from '../market/market.ts';
import { basesUnder } from '../tranches/skewCurve.ts';
import { roundingRemarks } from '../tranches/model.ts';
import type { PoolModel } from './model.ts';
import { scenarioNameMoves } from './nameEffects.ts';

export const onSchedule = (market: Market, schedule: Schedule): Market => ({
  ...market,
  contract: { ...market.contract, schedule },
});

/** Scenarios that reprice each of a market's names at its own recovery. */
export type ScenariosOf = (market: Market) => Scenarios;

/** The pool model of any copula that yields scenarios. `reshapings` are the same copula with one parameter nudged. */
export function scenarioModel(market: Market, scenariosOf: ScenariosOf, reshapings: ScenariosOf[] = []): PoolModel {
  const engine = new LossEngine(market.pool, market.contract.schedule);
  const bases = basesUnder(engine, scenariosOf(market));
  return {
    engine,
    bases,
    movedTo: (moved) => scenarioModel(moved, scenariosOf, reshapings),
    reshaped: (at) => basesUnder(engine, reshapings[at](market)),
    nameMoves: market.pool.isLarge ? undefined : (widened) => scenarioNameMoves(market, scenariosOf, bases, widened),
    scenariosOn: (schedule) => scenariosOf(onSchedule(market, schedule)),
    remarks: roundingRemarks(engine, true),
  };
}
