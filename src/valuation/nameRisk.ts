// Risk to each name: its spreads 1 bp wider, and its default today. The other names and the mapped strikes stay.
import { LossEngine } from '../loss/engine.ts';
import { cdsLegs } from '../market/hazard.ts';
import { type Legs, sumLegs, upfrontOver } from '../market/legs.ts';
import type { Market } from '../market/market.ts';
import { type Credit, creditLabel, nameCount } from '../market/pool.ts';
import { isWholePool } from '../market/trade.ts';
import { BASIS_POINT } from '../market/units.ts';
import { clamp } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { Memo, memoised } from '../math/memo.ts';
import type { PoolModel } from '../models/model.ts';
import type { BaseTranches } from '../tranches/skewCurve.ts';
import type { Position } from './contract.ts';
import { afterDefault, widenedCurves, withName, withPool } from './marketBumps.ts';
import type { Source, Valuation } from './valuation.ts';

export interface NameRisk {
  name: string;
  /** Where the row stands for any one of a pool of equal names. */
  isUnnamed?: boolean;
  spread01: number;
  jumpToDefault: number;
}

/** By credit: a base tranche's change in legs, as a share of the pool's original notional. What a default pays counts as protection. */
type BaseChanges = (strike: number) => Record<'wider' | 'defaulted', Legs>[];

const less = (after: Legs, before: Legs): Legs => ({
  protection: after.protection - before.protection,
  annuity: after.annuity - before.annuity,
});

function baseLegs({ engine }: PoolModel, bases: BaseTranches, strike: number, atOnce = { lost: 0, retired: 0 }): Legs {
  const { surviving, realisedLoss } = engine.pool;
  const paid = Math.min(realisedLoss, strike);
  if (engine.currentStrike(strike) === 0) return { protection: paid, annuity: 0 };
  const { notional, lost, retired } = bases(strike);
  const later = (path: Float64Array, now: number) => (now === 0 ? path : path.map((amount) => amount - now));
  const legs = sumLegs(
    engine.schedule,
    notional - atOnce.retired,
    later(lost, atOnce.lost),
    later(retired, atOnce.retired),
  );
  return { protection: paid + surviving * (atOnce.lost + legs.protection), annuity: surviving * legs.annuity };
}

/** Two pricings a name. It serves every model, and is what a model's fast path is tested against. */
export function changesByRepricing(model: PoolModel, market: Market, by = BASIS_POINT): BaseChanges {
  const { pool } = market;
  const widened = widenedCurves(market, by);
  const moved = pool.credits.map((credit, i) => ({
    wider: model.movedTo(withPool(market, withName(pool, i, { ...credit, hazard: widened[i] }))),
    defaulted: model.movedTo(withPool(market, afterDefault(pool, i))),
  }));
  return (strike) => {
    const before = baseLegs(model, model.bases, strike);
    const changeIn = (after: PoolModel) => less(baseLegs(after, after.bases, strike), before);
    return moved.map(({ wider, defaulted }) => ({ wider: changeIn(wider), defaulted: changeIn(defaulted) }));
  };
}

export function baseChanges(model: PoolModel, market: Market, by = BASIS_POINT): BaseChanges {
  const { nameMoves, engine } = model;
  demand(typeof nameMoves !== 'string', String(nameMoves));
  demand(nameCount(market.pool) > 1, "A tranche's risk by name needs a pool of at least two names.");
  if (!nameMoves) return changesByRepricing(model, market, by);
  const movesOf = nameMoves(widenedCurves(market, by));
  const moved = market.pool.credits.map((_, i) => movesOf(i));
  // A forward start pays nothing in its first period, so nor does it for a default today.
  const paysToday = engine.schedule.periods[0].midDiscount > 0;
  return (strike) => {
    const cap = engine.currentStrike(strike);
    const before = baseLegs(model, model.bases, strike);
    return market.pool.credits.map(({ weight, recovery }, i) => {
      const lost = Math.min(weight * (1 - recovery), cap);
      const atOnce = { lost, retired: lost + clamp(weight * recovery - (1 - cap), 0, cap) };
      return {
        wider: less(baseLegs(model, moved[i].wider, strike), before),
        defaulted: less(baseLegs(model, moved[i].defaulted, strike, paysToday ? atOnce : undefined), before),
      };
    });
  };
}

const changesOf = memoised(
  (model: PoolModel) =>
    memoised((market: Market) => memoised((by: number) => memoised(baseChanges(model, market, by)))),
  new WeakMap(),
);

/** The index and a single name need no model. */
function wholePoolChanges(market: Market, by: number) {
  const { pool, contract } = market;
  const widened = widenedCurves(market, by);
  return pool.credits.map(({ weight, hazard, recovery }, i) => {
    const before = cdsLegs(contract, hazard, recovery);
    const sized = (after: Legs): Legs => ({
      protection: pool.surviving * weight * (after.protection - before.protection),
      annuity: pool.surviving * weight * (after.annuity - before.annuity),
    });
    return {
      wider: sized(cdsLegs(contract, widened[i], recovery)),
      defaulted: sized({ protection: 1 - recovery, annuity: 0 }),
    };
  });
}

const wholePoolChangesOf = memoised(
  (market: Market) => memoised((by: number) => wholePoolChanges(market, by)),
  new WeakMap(),
);

/** A default leaves a quote's basis on what remains of its tranche, so a part of that tranche then carries another share. */
function basisChanges(valuation: Valuation, position: Position, source: Source): (credit: Credit) => number {
  const basis = isWholePool(position) ? 0 : valuation.basisOf(position, source);
  if (basis === 0) return () => 0;
  const model = source.model();
  const { pool, contract } = source.market;
  const known = new Memo<number>(Infinity);
  return ({ weight, recovery }) =>
    known.get(`${weight} ${recovery}`, () => {
      const realisedLoss = pool.realisedLoss + pool.surviving * weight * (1 - recovery);
      if (realisedLoss >= position.detach) return -basis;
      const engine = new LossEngine(
        { ...pool, realisedLoss, surviving: pool.surviving * (1 - weight) },
        contract.schedule,
      );
      return valuation.basisOf(position, source, { ...model, engine }) - basis;
    });
}

/** By credit, per unit of the position's notional. */
function changesFrom(
  valuation: Valuation,
  position: Position,
  source: Source,
  by: number,
): [spread: number, jump: number][] {
  const { attach, detach, coupon } = position;
  const { market } = source;
  if (valuation.isModelFree(position))
    return wholePoolChangesOf(market)(by).map(({ wider, defaulted }) => [
      upfrontOver(coupon, wider),
      upfrontOver(coupon, defaulted),
    ]);
  const [lower, upper] = [attach, detach].map(changesOf(source.model())(market)(by));
  const basisChangeOf = basisChanges(valuation, position, source);
  return market.pool.credits.map((credit, i) => {
    const between = (move: 'wider' | 'defaulted') =>
      upfrontOver(coupon, less(upper[i][move], lower[i][move])) / (detach - attach);
    return [between('wider'), between('defaulted') + basisChangeOf(credit)];
  });
}

/** With `by`, each `spread01` is the whole change for that name so much wider. */
export function nameRisks(valuation: Valuation, position: Position, by = BASIS_POINT): NameRisk[] {
  const byName = new Map<string, NameRisk>();
  for (const source of valuation.sourcesOf(position.on)) {
    const size = source.weight * position.notional;
    changesFrom(valuation, position, source, by).forEach(([spread, jump], i) => {
      const credit = source.market.pool.credits[i];
      const name = creditLabel(credit);
      const { spread01 = 0, jumpToDefault = 0 } = byName.get(name) ?? {};
      byName.set(name, {
        name,
        ...(credit.count > 1 && { isUnnamed: true }),
        spread01: spread01 + size * spread,
        jumpToDefault: jumpToDefault + size * jump,
      });
    });
  }
  return [...byName.values()];
}
