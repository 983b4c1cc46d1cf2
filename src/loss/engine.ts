import { defaultProbability } from '../market/curve.ts';
import { type Legs, type Schedule, sumLegs } from '../market/legs.ts';
import type { Credit, Pool } from '../market/pool.ts';
import { type Strikes, trancheLabel } from '../market/quotes.ts';
import { ascending, clamp, numbersOf, tabulate } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { once } from '../math/memo.ts';
import { BaseSums, type BaseTranche } from './baseSums.ts';
import { roundingErrorBound } from './lattice.ts';
import { MovingTotal } from './movingTotal.ts';
import { emptyOutlook, hasOwnRecoveries, lookAt, type Scenarios } from './scenarios.ts';
import { Total } from './total.ts';

/** Per unit of the tranche's outstanding notional. */
export interface TrancheLegs extends Legs {
  /** The fraction lost by maturity, undiscounted. */
  expectedLoss: number;
}

export type { BaseTranche };

export const NO_TRANCHE: BaseTranche = { notional: 0, lost: new Float64Array(), retired: new Float64Array() };

/** Within one model a loss is never negative, but a remote tranche's can round to -1e-14. */
export const withoutRounding = ({ protection, annuity, expectedLoss }: TrancheLegs): TrancheLegs => ({
  protection: Math.max(protection, 0),
  annuity,
  expectedLoss: Math.max(expectedLoss, 0),
});

/** Scenarios -> loss distributions -> legs, for one pool's notionals and recoveries on one schedule. */
export class LossEngine {
  readonly pool: Pool;
  readonly schedule: Schedule;
  private readonly totals = new Map<string, Total>();
  private moving?: MovingTotal;
  /** Room for one tranche's paths, per unit of its notional. */
  private readonly shares: Record<'lost' | 'retired', Float64Array>;

  constructor(pool: Pool, schedule: Schedule) {
    this.pool = pool;
    this.schedule = schedule;
    this.shares = { lost: new Float64Array(schedule.times.length), retired: new Float64Array(schedule.times.length) };
  }

  total(kind: 'loss' | 'recovery' | 'notional'): Total {
    const share = ({ recovery }: Credit) => ({ loss: 1 - recovery, recovery, notional: 1 })[kind];
    const total =
      this.totals.get(kind) ??
      new Total(
        this.pool,
        this.pool.credits.map((credit) => credit.weight * share(credit)),
      );
    this.totals.set(kind, total);
    return total;
  }

  /** Equal names with one loss given default all lose alike, and do not need it. */
  private movingTotal({ lossesGivenDefault, grades }: Scenarios): MovingTotal | undefined {
    return lossesGivenDefault && (grades || this.pool.credits.length > 1)
      ? (this.moving ??= new MovingTotal(this.pool))
      : undefined;
  }

  /** Where a strike now lies in the surviving pool, once past losses and recoveries have eaten in from both ends. */
  currentStrike(strike: number): number {
    return strike >= 1 ? 1 : clamp((strike - this.pool.realisedLoss) / this.pool.surviving, 0, 1);
  }

  private sumsOf(scenarios: Scenarios, strikes: number[]): BaseSums {
    const totals = {
      losses: this.total(hasOwnRecoveries(scenarios) ? 'loss' : 'notional'),
      recovered: once(() => this.total(scenarios.recoveries ? 'notional' : 'recovery')),
      moving: this.movingTotal(scenarios),
    };
    const caps = numbersOf(strikes, (strike) => this.currentStrike(strike));
    return new BaseSums(this.pool, scenarios, totals, caps, this.schedule.times.length);
  }

  /** The base tranches at rising strikes. */
  baseTranches(scenarios: Scenarios, strikes: number[]): BaseTranche[] {
    const { weights } = scenarios;
    const sums = this.sumsOf(scenarios, strikes);
    for (let scenario = 0; scenario < weights.length; scenario++)
      if (weights[scenario] !== 0) sums.add(scenario, weights[scenario]);
    return sums.bases();
  }

  /** The legs of the tranche between two base tranches, which may come from different models (base correlation). */
  legsBetween(lower: BaseTranche, upper: BaseTranche): TrancheLegs {
    const notional = upper.notional - lower.notional;
    const { lost, retired } = this.shares;
    for (let date = 0; date < lost.length; date++) {
      lost[date] = (upper.lost[date] - (lower.lost[date] ?? 0)) / notional;
      retired[date] = (upper.retired[date] - (lower.retired[date] ?? 0)) / notional;
    }
    const { protection, annuity } = sumLegs(this.schedule, 1, lost, retired);
    return { protection, annuity, expectedLoss: lost[lost.length - 1] };
  }

  /** The inverse of `currentStrike`. */
  originalStrike(current: number): number {
    return current >= 1 ? 1 : this.pool.realisedLoss + current * this.pool.surviving;
  }

  isOutstanding({ attach, detach }: Strikes): boolean {
    return this.currentStrike(detach) - this.currentStrike(attach) > 1e-12;
  }

  /** The share of a tranche that past defaults have left. */
  outstandingShare({ attach, detach }: Strikes): number {
    return Math.min(
      ((this.currentStrike(detach) - this.currentStrike(attach)) * this.pool.surviving) / (detach - attach),
      1,
    );
  }

  checkOutstanding(tranche: Strikes): void {
    demand(this.isOutstanding(tranche), `Past defaults have left nothing of the ${trancheLabel(tranche)} tranche.`);
  }

  /** The strikes that the tranches need, and their legs from the base tranches at those. */
  private ladderOf(tranches: Strikes[]) {
    for (const tranche of tranches) this.checkOutstanding(tranche);
    const strikes = ascending(tranches.flatMap(({ attach, detach }) => [attach, detach]));
    const legsFrom = (bases: BaseTranche[]) =>
      tranches.map(({ attach, detach }) =>
        withoutRounding(this.legsBetween(bases[strikes.indexOf(attach)], bases[strikes.indexOf(detach)])),
      );
    return { strikes, legsFrom };
  }

  trancheLegs(scenarios: Scenarios, tranches: Strikes[]): TrancheLegs[] {
    const { strikes, legsFrom } = this.ladderOf(tranches);
    return legsFrom(this.baseTranches(scenarios, strikes));
  }

  /** Each tranche's legs in each scenario. Legs are linear in the weights, so any weights then price by a dot product. */
  legsByScenario(scenarios: Scenarios, tranches: Strikes[]): TrancheLegs[][] {
    const { strikes, legsFrom } = this.ladderOf(tranches);
    const sums = this.sumsOf(scenarios, strikes);
    const byScenario = tabulate(scenarios.weights.length, (scenario) => {
      sums.clear();
      sums.add(scenario, 1);
      return legsFrom(sums.bases());
    });
    return tranches.map((_, tranche) => byScenario.map((legs) => legs[tranche]));
  }

  /** Visits every pool loss at maturity, as a fraction of the original notional, with its probability. */
  forEachFinalLoss(scenarios: Scenarios, visit: (loss: number, probability: number) => void): void {
    const { weights } = scenarios;
    const { realisedLoss, surviving, credits } = this.pool;
    const losses = this.total(hasOwnRecoveries(scenarios) ? 'loss' : 'notional');
    const outlook = emptyOutlook(credits.length);
    const moving = this.movingTotal(scenarios);
    const maturity = this.schedule.times.length - 1;
    // With fixed recoveries every scenario's losses lie on the same steps, so each step is visited once.
    if (!this.pool.isLarge && !scenarios.recoveries && !scenarios.lossesGivenDefault) {
      const mixed = new Float64Array(losses.lattice.size + 1);
      for (let scenario = 0; scenario < weights.length; scenario++) {
        scenarios.defaultProbabilities(scenario, maturity, outlook.probabilities);
        const { mass, first, last } = losses.distribution(outlook.probabilities);
        for (let step = first; step <= last; step++) mixed[step] += weights[scenario] * mass[step];
      }
      return mixed.forEach(
        (chance, step) => chance > 0 && visit(realisedLoss + surviving * step * losses.lattice.unit, chance),
      );
    }
    for (let scenario = 0; scenario < weights.length; scenario++) {
      const scale = lookAt(scenarios, scenario, maturity, outlook);
      const reach = (amount: number, chance: number) =>
        visit(realisedLoss + surviving * amount, weights[scenario] * chance);
      if (moving) moving.forEachOutcome(outlook, reach);
      else losses.forEachOutcome(outlook.probabilities, (amount, chance) => reach(scale * amount, chance));
    }
  }

  /** The step between the pool's possible losses, and the most that rounding to it can move a tranche's expected loss. */
  lossUnit(withOwnRecoveries: boolean): { unit: number; errorBound: number } {
    const { lattice } = this.total(withOwnRecoveries ? 'loss' : 'notional');
    const maturity = this.schedule.times[this.schedule.times.length - 1];
    const defaults = this.pool.credits.map(({ count, hazard }) => count * defaultProbability(hazard, maturity));
    return { unit: lattice.unit, errorBound: this.pool.isLarge ? 0 : roundingErrorBound(lattice, defaults) };
  }
}
