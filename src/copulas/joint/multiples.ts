import { LossEngine } from '../../loss/engine.ts';
import type { Contract } from '../../market/conventions.ts';
import { cdsLegs } from '../../market/hazard.ts';
import { legWeights, parSpread, type Legs, type Schedule } from '../../market/legs.ts';
import type { Pool } from '../../market/pool.ts';
import { clamp, dot, extent, sum } from '../../math/arrays.ts';
import { findRoot } from '../../math/roots.ts';
import { distributionsOn, POINTS, type Chain } from './chain.ts';
import { atScaledHazards, LossTable, type JointRecovery, type TrancheTable } from './lossTable.ts';

// Unequal names by proportional hazards: each name's cumulative hazard is its own multiple of H.

/** Legs are linear in a table. These are its weights by point, once the dates are summed under a chain. */
export interface Exposure {
  riskless: Legs;
  protection: Float64Array;
  annuity: Float64Array;
}

export function exposureOf(chain: Chain, schedule: Schedule): Exposure {
  const { riskless, byDate } = legWeights(schedule);
  const [protection, annuity] = [new Float64Array(POINTS.length), new Float64Array(POINTS.length)];
  distributionsOn(chain, schedule).forEach((masses, date) =>
    masses.forEach((mass, point) => {
      protection[point] += byDate[date].protection * mass;
      annuity[point] += byDate[date].annuity * mass;
    }),
  );
  return { riskless, protection, annuity };
}

export const legsOfTable = ({ riskless, protection, annuity }: Exposure, { lost, retired }: TrancheTable): Legs => ({
  protection: dot(protection, lost),
  annuity: riskless.annuity + dot(annuity, retired),
});

/** Prices single names beside a pool. Under falling recoveries a name loses what the pool's defaults then do. */
export class NamePricer {
  private readonly table: LossTable;
  private readonly exposure: Exposure;
  private readonly lossRates: Float64Array;

  constructor(table: LossTable, exposure: Exposure) {
    this.table = table;
    this.exposure = exposure;
    const { lost, retired } = table.base(1);
    this.lossRates = lost.map((loss, point) => {
      const defaulted = retired[point] - (retired[point - 1] ?? 0);
      return defaulted > 1e-12 ? clamp((loss - lost[point - 1]) / defaulted, 0, 1) : 1;
    });
  }

  spread(credit: number, multiple = this.table.multiples[credit]): number {
    const { riskless, protection, annuity } = this.exposure;
    const ownRate = this.table.rule === 'fixed' ? 1 - this.table.engine.pool.credits[credit].recovery : undefined;
    let paid = 0;
    let earned = riskless.annuity;
    let lost = 0;
    let before = 0;
    for (let point = 1; point < POINTS.length; point++) {
      const defaulted = 1 - Math.exp(-multiple * POINTS[point]);
      lost += (defaulted - before) * (ownRate ?? this.lossRates[point]);
      paid += protection[point] * lost;
      earned += annuity[point] * defaulted;
      before = defaulted;
    }
    return paid / earned;
  }

  /** The multiple that gives a credit the spread, or comes nearest. */
  multipleFor(credit: number, spread: number): number {
    if (spread <= 0) return 0;
    const misfit = (logMultiple: number) => Math.log(this.spread(credit, Math.exp(logMultiple)) / spread);
    const guess = Math.log(this.table.multiples[credit] || 1);
    return Math.exp(findRoot(misfit, { low: -15, high: 15, guess, rises: true, slope: 1, tolerance: 1e-11 }).x);
  }
}

/** Each credit's par spread to the contract's maturity, off its own curve. */
export const creditSpreads = ({ credits }: Pool, contract: Contract): number[] =>
  credits.map(({ hazard, recovery }) => parSpread(cdsLegs(contract, hazard, recovery)));

/** The size of the miss of each name that has a spread, in proportion, once all are scaled by `factor`. */
export const missesOf = (pricer: NamePricer, spreads: number[], factor = 1): number[] =>
  spreads.flatMap((spread, i) => (spread > 0 ? Math.abs(pricer.spread(i) / (factor * spread) - 1) : []));

export const worstMiss = (pricer: NamePricer, spreads: number[], factor = 1): number =>
  extent([0, ...missesOf(pricer, spreads, factor)]).high;

/** The weighted geometric mean of the names' model spreads over these. */
export function commonFactor(pricer: NamePricer, spreads: number[], weights: number[]): number {
  const own = weights.map((weight, i) => (spreads[i] > 0 ? weight : 0));
  const logs = spreads.map((spread, i) => (spread > 0 ? Math.log(pricer.spread(i) / spread) : 0));
  return Math.exp(dot(own, logs) / sum(own));
}

/** H has bounds, so the scale of the multiples matters a little. Fixing it makes a fit independent of the way to it. */
export function aroundOne(multiples: number[], weights: number[]): number[] {
  const mean = dot(weights, multiples);
  return multiples.map((multiple) => multiple / mean);
}

/** The table with one factor on all its multiples, so that the whole pool has the spread. */
export function tableAtSpread(table: LossTable, exposure: Exposure, spread: number): LossTable {
  const { lost, retired } = table.base(1);
  const misfit = (logFactor: number) => {
    const factor = Math.exp(logFactor);
    const scaled = { lost: atScaledHazards(lost, factor), retired: atScaledHazards(retired, factor) };
    return Math.log(parSpread(legsOfTable(exposure, scaled)) / spread);
  };
  const { x } = findRoot(misfit, { low: -10, high: 10, guess: 0, rises: true, slope: 1, tolerance: 1e-11 });
  return table.scaled(Math.exp(x));
}

const MOST_ROUNDS = 12;
const SETTLED = 1e-8;

/** A pool that is not the index's. The paths stay as they are, but under falling recoveries each name moves the others. */
export function bespokeTable(
  engine: LossEngine,
  rule: JointRecovery,
  exposure: Exposure,
  spreads: number[],
  start: number[],
): { table: LossTable; miss: number } {
  let table = new LossTable(engine, start, rule);
  for (let round = 0; ; round++) {
    const pricer = new NamePricer(table, exposure);
    const miss = worstMiss(pricer, spreads);
    if (miss < SETTLED || round === MOST_ROUNDS) return { table, miss };
    table = new LossTable(
      engine,
      spreads.map((spread, i) => pricer.multipleFor(i, spread)),
      rule,
    );
  }
}
