import { defaultProbability } from '../market/curve.ts';
import { type Legs, type Schedule, sumLegs } from '../market/legs.ts';
import type { Credit, Pool } from '../market/pool.ts';
import { type Strikes, trancheLabel } from '../market/quotes.ts';
import { ascending, clamp, numbersOf, tabulate } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { roundingErrorBound } from './lattice.ts';
import { MovingTotal } from './movingTotal.ts';
import { emptyOutlook, hasOwnRecoveries, lookAt, type Scenarios } from './scenarios.ts';
import { Total } from './total.ts';

/** Per unit of the tranche's outstanding notional. */
export interface TrancheLegs extends Legs {
  /** The fraction lost by maturity, undiscounted. */
  expectedLoss: number;
}

/** The base tranche from 0 to a strike. All in fractions of the surviving pool, so that base tranches subtract. */
export interface BaseTranche {
  notional: number;
  /** Expected cumulative loss by date. */
  lost: Float64Array;
  /** The same, with the recoveries that have amortised it from the top. */
  retired: Float64Array;
}

export const NO_TRANCHE: BaseTranche = { notional: 0, lost: new Float64Array(), retired: new Float64Array() };

/** Within one model a loss is never negative, but a remote tranche's can round to -1e-14. */
export const withoutRounding = (legs: TrancheLegs): TrancheLegs => ({
  ...legs,
  protection: Math.max(legs.protection, 0),
  expectedLoss: Math.max(legs.expectedLoss, 0),
});

/** Scenarios -> loss distributions -> legs, for one pool's notionals and recoveries on one schedule. */
export class LossEngine {
  readonly pool: Pool;
  readonly schedule: Schedule;
  private readonly totals = new Map<string, Total>();
  private moving?: MovingTotal;

  constructor(pool: Pool, schedule: Schedule) {
    this.pool = pool;
    this.schedule = schedule;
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

  /** The base tranches at rising strikes, over all scenarios or given one. */
  baseTranches(scenarios: Scenarios, strikes: number[], given?: number): BaseTranche[] {
    const { weights, recoveries } = scenarios;
    const dates = this.schedule.times.length;
    const caps = numbersOf(strikes, (strike) => this.currentStrike(strike));
    const bases = strikes.map((_, i) => ({
      notional: caps[i],
      lost: new Float64Array(dates),
      retired: new Float64Array(dates),
    }));
    const losses = this.total(hasOwnRecoveries(scenarios) ? 'loss' : 'notional');
    // Recoveries reach a base tranche once they pass the notional above it (Hull and White, 2006, footnote 4).
    const cushions = caps.map((cap) => 1 - cap).reverse();
    const ownRecovery = this.pool.credits.reduce((most, { recovery }) => Math.max(most, recovery), 0);
    const outlook = emptyOutlook(this.pool.credits.length);
    const { probabilities } = outlook;
    const moving = this.movingTotal(scenarios);
    const capped = new Float64Array(caps.length);

    for (let scenario = given ?? 0; scenario <= (given ?? weights.length - 1); scenario++) {
      const weight = given === undefined ? weights[scenario] : 1;
      if (weight === 0) continue;
      const recovery = recoveries ? recoveries[scenario] : ownRecovery;
      const recovered = recovery > cushions[0] ? this.total(recoveries ? 'notional' : 'recovery') : undefined;
      (moving ?? losses).weigh(weight);
      recovered?.weigh(weight);
      let isWipedOut = false;
      let meanLoss = 0;
      for (let date = 0; date < dates; date++) {
        if (!isWipedOut) {
          const scale = lookAt(scenarios, scenario, date, outlook);
          meanLoss = moving
            ? moving.cappedMeans(outlook, caps, capped)
            : losses.cappedMeans(probabilities, scale, caps, capped);
          isWipedOut = !recovered && capped[caps.length - 1] === caps[caps.length - 1];
        }
        for (let i = 0; i < caps.length; i++) bases[i].lost[date] += weight * capped[i];
        if (!recovered) continue;
        let mean: number;
        if (scenarios.lossesGivenDefault) {
          // What is recovered is taken at its mean given the scenario. That is exact for a tranche to 100%.
          mean = losses.mean(probabilities) - meanLoss;
          for (let i = 0; i < caps.length; i++) capped[i] = Math.min(mean, cushions[i]);
        } else mean = recovered.cappedMeans(probabilities, recoveries ? recovery : 1, cushions, capped);
        for (let i = 0; i < caps.length; i++) bases[i].retired[date] += weight * (mean - capped[caps.length - 1 - i]);
      }
    }
    for (const { lost, retired } of bases) for (let date = 0; date < dates; date++) retired[date] += lost[date];
    return bases;
  }

  /** The legs of the tranche between two base tranches, which may come from different models (base correlation). */
  legsBetween(lower: BaseTranche, upper: BaseTranche): TrancheLegs {
    const notional = upper.notional - lower.notional;
    const share = (path: 'lost' | 'retired') =>
      numbersOf(upper[path], (amount, date) => (amount - (lower[path][date] ?? 0)) / notional);
    const lost = share('lost');
    return { ...sumLegs(this.schedule, 1, lost, share('retired')), expectedLoss: lost[lost.length - 1] };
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

  trancheLegs(scenarios: Scenarios, tranches: Strikes[], given?: number): TrancheLegs[] {
    for (const tranche of tranches) this.checkOutstanding(tranche);
    const strikes = ascending(tranches.flatMap(({ attach, detach }) => [attach, detach]));
    const bases = this.baseTranches(scenarios, strikes, given);
    return tranches.map(({ attach, detach }) => {
      return withoutRounding(this.legsBetween(bases[strikes.indexOf(attach)], bases[strikes.indexOf(detach)]));
    });
  }

  /** Each tranche's legs in each scenario. Legs are linear in the weights, so any weights then price by a dot product. */
  legsByScenario(scenarios: Scenarios, tranches: Strikes[]): TrancheLegs[][] {
    const byScenario = tabulate(scenarios.weights.length, (scenario) =>
      this.trancheLegs(scenarios, tranches, scenario),
    );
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
