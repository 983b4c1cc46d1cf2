// Krekel (2008), Pricing distressed CDOs with base correlation and stochastic recovery. A default recovers one of three
// amounts, and the lower the name's latent variable, the less. Each name keeps its mean recovery, and so its spread.
import { emptyOutlook, type Outlook, type Scenarios } from '../loss/scenarios.ts';
import type { Pool } from '../market/pool.ts';
import type { FactorGrid } from './factorGrid.ts';
import { conditionalDefaults, thresholdsOf } from './thresholds.ts';

const LOWEST_RECOVERY = 0.1;
/** The chance that a default recovers the highest amount or less, the middle one or less, and the lowest: 35%, 30% and 35% each. */
const AT_MOST = [1, 0.65, 0.35];

/** Highest first, evenly spaced about the mean: 70%, 40% and 10%, or for high yield's 30%, 50%, 30% and 10%. */
export function krekelRecoveries(mean: number): number[] {
  const gap = Math.max(Math.min(mean - LOWEST_RECOVERY, 1 - mean), 0);
  return [mean + gap, mean, mean - gap];
}

/** By grade of recovery, then by date and credit. */
export const krekelThresholds = (pool: Pool, times: number[]): Float64Array[][] =>
  AT_MOST.map((share) => thresholdsOf(pool, times, () => share));

export function krekelScenarios(
  { credits }: Pool,
  thresholds: Float64Array[][],
  correlation: number,
  grid: FactorGrid,
): Scenarios {
  const atMost = thresholds.map((own) => conditionalDefaults(own, correlation, grid));
  const grades = AT_MOST.map((_, grade): Outlook => ({
    ...emptyOutlook(credits.length),
    losses: Float64Array.from(credits, ({ recovery }) => 1 - krekelRecoveries(recovery)[grade]),
  }));
  const [mild, usual, severe] = grades;
  return {
    ...atMost[0],
    grades,
    lossesGivenDefault(scenario, date, into) {
      for (let grade = 0; grade < grades.length; grade++)
        atMost[grade].defaultProbabilities(scenario, date, grades[grade].probabilities);
      for (let i = 0; i < into.length; i++) {
        const chance = mild.probabilities[i];
        mild.probabilities[i] = Math.max(chance - usual.probabilities[i], 0);
        usual.probabilities[i] = Math.max(usual.probabilities[i] - severe.probabilities[i], 0);
        const lost =
          mild.probabilities[i] * mild.losses[i] +
          usual.probabilities[i] * usual.losses[i] +
          severe.probabilities[i] * severe.losses[i];
        into[i] = chance > 0 ? lost / chance : mild.losses[i];
      }
    },
  };
}
