// The product's hottest loop. It is kept small, and sees objects of one shape only, because a command spends as long
// compiling it again for each new shape as it does running it.
import type { Pool } from '../market/pool.ts';
import { tabulate } from '../math/arrays.ts';
import type { MovingTotal } from './movingTotal.ts';
import { emptyOutlook, lookAt, type Outlook, type Scenarios } from './scenarios.ts';
import type { Total } from './total.ts';

/** The base tranche from 0 to a strike. All in fractions of the surviving pool, so that base tranches subtract. */
export interface BaseTranche {
  notional: number;
  /** Expected cumulative loss by date. */
  lost: Float64Array;
  /** The same, with the recoveries that have amortised it from the top. */
  retired: Float64Array;
}

export interface Totals {
  losses: Total;
  /** Made only if recoveries can reach a tranche. */
  recovered(): Total;
  /** In place of `losses`, where they move. */
  moving: MovingTotal | undefined;
}

/** Base tranches' expected losses and recoveries, added up scenario by scenario. */
export class BaseSums {
  private readonly tranches: BaseTranche[];
  /** By strike and date: what recoveries have paid down from the top. */
  private readonly amortised: Float64Array[];
  private readonly scenarios: Scenarios;
  private readonly totals: Totals;
  private readonly outlook: Outlook;
  private readonly dates: number;
  private readonly ownRecovery: number;
  private readonly caps: Float64Array;
  /** Recoveries reach a base tranche once they pass the notional above it (Hull and White, 2006, footnote 4). */
  private readonly cushions: Float64Array;
  private readonly capped: Float64Array;

  /** `caps` are rising strikes in the surviving pool. */
  constructor({ credits }: Pool, scenarios: Scenarios, totals: Totals, caps: Float64Array, dates: number) {
    const { weights, defaultProbabilities, recoveries, lossesGivenDefault, grades } = scenarios;
    this.scenarios = {
      weights,
      defaultProbabilities,
      recoveries: recoveries && new Float64Array(recoveries),
      lossesGivenDefault,
      grades,
    };
    this.totals = totals;
    this.outlook = emptyOutlook(credits.length);
    this.dates = dates;
    this.ownRecovery = credits.reduce((most, { recovery }) => Math.max(most, recovery), 0);
    this.caps = caps;
    this.cushions = caps.map((cap) => 1 - cap).reverse();
    this.capped = new Float64Array(caps.length);
    const byDate = () => new Float64Array(dates);
    this.tranches = tabulate(caps.length, (i) => ({ notional: caps[i], lost: byDate(), retired: byDate() }));
    this.amortised = tabulate(caps.length, byDate);
  }

  clear(): void {
    for (const { lost } of this.tranches) lost.fill(0);
    for (const amortised of this.amortised) amortised.fill(0);
  }

  /** They change with whatever is added or cleared later. */
  bases(): BaseTranche[] {
    const { tranches, amortised, dates } = this;
    for (let i = 0; i < tranches.length; i++) {
      const { lost, retired } = tranches[i];
      for (let date = 0; date < dates; date++) retired[date] = amortised[i][date] + lost[date];
    }
    return tranches;
  }

  add(scenario: number, weight: number): void {
    const { scenarios, outlook, dates, caps, capped, tranches } = this;
    const { losses, moving } = this.totals;
    const recovery = scenarios.recoveries ? scenarios.recoveries[scenario] : this.ownRecovery;
    const recovered = recovery > this.cushions[0] ? this.totals.recovered() : undefined;
    (moving ?? losses).weigh(weight);
    recovered?.weigh(weight);
    let isWipedOut = false;
    let meanLoss = 0;
    for (let date = 0; date < dates; date++) {
      if (!isWipedOut) {
        const scale = lookAt(scenarios, scenario, date, outlook);
        meanLoss = moving
          ? moving.cappedMeans(outlook, caps, capped)
          : losses.cappedMeans(outlook.probabilities, scale, caps, capped, outlook.sum);
        isWipedOut = !recovered && capped[caps.length - 1] === caps[caps.length - 1];
      }
      for (let i = 0; i < caps.length; i++) tranches[i].lost[date] += weight * capped[i];
      if (recovered) this.amortise(recovered, scenarios.recoveries ? recovery : 1, meanLoss, date, weight);
    }
  }

  private amortise(recovered: Total, scale: number, meanLoss: number, date: number, weight: number): void {
    const { cushions, capped, amortised } = this;
    const { probabilities, sum } = this.outlook;
    let mean: number;
    if (this.scenarios.lossesGivenDefault) {
      // What is recovered is taken at its mean given the scenario. That is exact for a tranche to 100%.
      mean = this.totals.losses.mean(probabilities, sum) - meanLoss;
      for (let i = 0; i < capped.length; i++) capped[i] = Math.min(mean, cushions[i]);
    } else mean = recovered.cappedMeans(probabilities, scale, cushions, capped, sum);
    for (let i = 0; i < capped.length; i++) amortised[i][date] += weight * (mean - capped[capped.length - 1 - i]);
  }
}
