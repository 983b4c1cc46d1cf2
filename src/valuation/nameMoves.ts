// Moves of single names: wider spreads, dispersion and defaults. The other names and the mapped strikes stay.
import { namedPool, type PoolName, survivors } from '../market/buildPool.ts';
import { cumulativeRate, scaleCurve } from '../market/curve.ts';
import { nameKey } from '../market/defaults/listed.ts';
import { cdsLegs, MAX_HAZARD } from '../market/hazard.ts';
import { parSpread, upfrontOver } from '../market/legs.ts';
import type { Market } from '../market/market.ts';
import { indexLegs, type Pool, scaleHazards, solveHazardScale } from '../market/pool.ts';
import { unsafe } from '../market/remarks.ts';
import { clamp, dot, sum } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import type { Contract } from './contract.ts';
import type { Markets } from './markets.ts';
import { afterDefault, withPool, withSpreads } from './marketBumps.ts';
import { type Move, movedTo, type Valuation } from './valuation.ts';

/** Every tenor of a name moves alike. */
export interface Widening {
  name: string;
  /** Added to its spreads. */
  by?: number;
  /** 0.5 is half as wide again. */
  proportion?: number;
}

export interface NameDefault {
  name: string;
  /** Its own, unless given. */
  recovery?: number;
}

export interface DefaultCount {
  count: number;
  /** Each name's own, unless given. */
  recovery?: number;
}

/** A named credit touches only the pools that hold it. */
export interface NameStress {
  /** Each name's distance from its pool's mean log spread grows in this proportion, and the pool's value is held. */
  dispersion?: number;
  widenings?: Widening[];
  defaults?: NameDefault[];
  /** So many names of each pool of equal names default. */
  equalDefaults?: DefaultCount;
}

export const EQUALISED = unsafe(
  'members-as-equal',
  "This model takes the index's members as equal names, so a name that widens moves only their mean.",
);

/** Whether the model cannot tell the names of a contract's pool apart. */
export const takesNamesAsEqual = (valuation: Valuation, contract: Contract): boolean =>
  !valuation.isModelFree(contract) &&
  valuation
    .sourcesOf(contract.on)
    .some(({ market, model }) => market.pool.credits.length > 1 && model().engine.pool.credits.length === 1);

const placeOf = ({ credits }: Pool, name: string): number =>
  credits.findIndex((credit) => nameKey(credit.name) === nameKey(name));

function withFactors(pool: Pool, factors: number[]): Pool {
  const credits = pool.credits.map((credit, i) => ({ ...credit, hazard: scaleCurve(credit.hazard, factors[i]) }));
  return { ...pool, credits };
}

/** By credit, the factor on its hazard rates. A riskless name has no log spread, and stays riskless. */
function dispersionFactors({ pool, contract, terms }: Market, dispersion: number): number[] {
  const logs = pool.credits.map(({ hazard, recovery }) => Math.log(parSpread(cdsLegs(contract, hazard, recovery))));
  const weights = pool.credits.map(({ weight }, i) => (Number.isFinite(logs[i]) ? weight : 0));
  const finite = logs.map((log) => (Number.isFinite(log) ? log : 0));
  if (sum(weights) === 0) return logs.map(() => 1);
  const centre = dot(weights, finite) / sum(weights);
  const apart = finite.map((log) => Math.exp(dispersion * (log - centre)));

  const legs = indexLegs(pool, contract);
  const coupon = terms?.coupon ?? parSpread(legs);
  const spreadOut = withFactors(pool, apart);
  const legsAt = (factor: number) => indexLegs(scaleHazards(spreadOut, factor), contract);
  const common = solveHazardScale(legsAt, coupon, 1, upfrontOver(coupon, legs));
  demand(common.converged, "No level of spreads holds the pool's value at so much dispersion.");
  return apart.map((factor) => factor * common.x);
}

/** A single-name CDS moves as its name does among the index's members. */
function dispersed(market: Market, index: Market, dispersion: number): Pool {
  const { pool } = market;
  if (pool.credits.length > 1) return withFactors(pool, dispersionFactors(market, dispersion));
  const at = index.names ? placeOf(index.pool, pool.credits[0].name) : -1;
  return at < 0 ? pool : withFactors(pool, [dispersionFactors(index, dispersion)[at]]);
}

/** The change in a name's own curve is added to the curve that it has by now, under the pool's scaling to the index. */
function widened(market: Market, start: Pool, widenings: Widening[]): Pool {
  const { names = [], valuation, recovery, scaling, contract } = market;
  const members = new Map(survivors(names).map((member) => [nameKey(member.name), member]));
  const curveOf = (name: PoolName) => namedPool([name], valuation, recovery).pool.credits[0].hazard;
  return widenings.reduce((pool, { name, by = 0, proportion = 0 }) => {
    const member = members.get(nameKey(name));
    const at = placeOf(pool, name);
    if (!member || at < 0) return pool;
    const { hazard } = pool.credits[at];
    const quoted = curveOf(member);
    const level = cumulativeRate(hazard, contract.years) / cumulativeRate(quoted, contract.years) || 1;
    const inProportion = curveOf(withSpreads(member, (spread) => spread * (1 + proportion)));
    const wider = curveOf(withSpreads(member, (spread) => spread * (1 + proportion) + by));
    const rates = hazard.rates.map((rate, piece) => {
      const fromProportion = level * (inProportion.rates[piece] - quoted.rates[piece]);
      const fromSpread = (scaling?.factor ?? 1) * (wider.rates[piece] - inProportion.rates[piece]);
      return clamp(rate + fromProportion + fromSpread, 0, MAX_HAZARD);
    });
    return { ...pool, credits: pool.credits.with(at, { ...pool.credits[at], hazard: { ...hazard, rates } }) };
  }, start);
}

function afterNamedDefaults(start: Pool, defaults: NameDefault[]): Pool {
  return defaults.reduce((pool, { name, recovery }) => {
    const at = placeOf(pool, name);
    return at >= 0 && pool.surviving > 0 ? afterDefault(pool, at, recovery) : pool;
  }, start);
}

function afterEqualDefaults(start: Pool, { count, recovery }: DefaultCount): Pool {
  let pool = start;
  for (let done = 0; done < count && pool.surviving > 0; done++) pool = afterDefault(pool, 0, recovery);
  return pool;
}

function poolAfter(market: Market, index: Market, stress: NameStress): Pool {
  const { dispersion = 0, widenings = [], defaults = [], equalDefaults } = stress;
  if (market.pool.surviving === 0) return market.pool;
  if (!market.names) return equalDefaults ? afterEqualDefaults(market.pool, equalDefaults) : market.pool;
  const spreadOut = dispersion === 0 ? market.pool : dispersed(market, index, dispersion);
  return afterNamedDefaults(widened(market, spreadOut, widenings), defaults);
}

export const namesMove =
  (markets: Markets, stress: NameStress): Move =>
  (pricing, { tenor }) => {
    const { market } = pricing;
    const pool = poolAfter(market, markets.index(tenor).market, stress);
    return pool === market.pool ? pricing : movedTo(pricing, withPool(market, pool));
  };
