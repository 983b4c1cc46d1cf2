// Default thresholds under a normal latent variable, and the chances of default that they give.
import type { Scenarios } from '../loss/scenarios.ts';
import { defaultProbability } from '../market/curve.ts';
import type { Credit, Pool } from '../market/pool.ts';
import { extent, numbersOf } from '../math/arrays.ts';
import { normalQuantile } from '../math/normal.ts';
import { fastNormalCdfs } from '../math/normalTable.ts';
import type { FactorGrid } from './factorGrid.ts';

/** Each credit's default threshold at each time: Hull and White (2006), equation 4. */
export const thresholdsOf = (
  { credits }: Pool,
  times: number[],
  share: (credit: Credit) => number = () => 1,
): Float64Array[] =>
  times.map((time) =>
    numbersOf(credits, (credit) => normalQuantile(share(credit) * defaultProbability(credit.hazard, time))),
  );

export const rangeOf = (thresholds: Float64Array[]) =>
  extent(thresholds.flatMap((byCredit) => Object.values(extent(byCredit))));

/** Hull and White (2006), equation 5, on a grid of the factor. */
export function conditionalDefaults(
  thresholds: Float64Array[],
  correlation: number,
  { nodes, weights }: FactorGrid,
): Scenarios {
  const loading = Math.sqrt(correlation);
  const noise = Math.sqrt(1 - correlation);
  return {
    weights,
    defaultProbabilities: (scenario, date, into) =>
      fastNormalCdfs(thresholds[date], loading * nodes[scenario], noise, into),
  };
}
