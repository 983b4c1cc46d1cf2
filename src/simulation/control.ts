// A control variate. Given the market factor, the pool's expected loss is known exactly, whatever the names' other
// correlations. A path's loss above that explains most of a tranche's noise, and has a mean of zero.
import type { Strikes } from '../market/quotes.ts';
import { numbersOf, sum, tabulate } from '../math/arrays.ts';
import { normalCdf } from '../math/normal.ts';
import { fastNormalCdfs } from '../math/normalTable.ts';
import { BLOCK, type PackedRows, PAIR } from './kernel/kernel.ts';
import type { LatentSource } from './plan.ts';
import type { BlockWatcher } from './samplers.ts';

const [LOWEST_MARKET, HIGHEST_MARKET] = [-5, 3.5];
/** The most that one step of the table moves a name, in deviations of its own noise. */
const STEP = 0.15;
const [NARROWEST_STEP, WIDEST_STEP] = [0.03, 0.4];

interface Name {
  market: number;
  noise: number;
  thresholds: Float64Array;
}

function namesOf({ values, names, dates }: PackedRows): Name[] {
  let at = 0;
  return tabulate(names, () => {
    const [length, market] = [values[at], values[at + 1]];
    const thresholds = new Float64Array(values.subarray(at + 3, at + 3 + dates));
    at += 3 + dates + length;
    return { market, noise: Math.sqrt(Math.max(1 - market * market, 0)), thresholds };
  });
}

/** By date: the pool's expected loss at one level of the market, and how much of one more loss each tranche takes. */
function outlookAt(level: number, names: Name[], losses: Float64Array, tranches: Strikes[]) {
  const dates = names[0].thresholds.length;
  const [means, variances, chances] = tabulate(3, () => new Float64Array(dates));
  for (let name = 0; name < names.length; name++) {
    const { market, noise, thresholds } = names[name];
    fastNormalCdfs(thresholds, market * level, noise, chances);
    for (let date = 0; date < dates; date++) {
      const loss = losses[name] * chances[date];
      means[date] += loss;
      variances[date] += loss * (losses[name] - loss);
    }
  }
  // Any slope leaves the estimate unbiased, so a normal's will do.
  const halfDefault = sum(losses) / losses.length / 2;
  const above = (strike: number, date: number) =>
    strike === 0 ? 1 : normalCdf((means[date] + halfDefault - strike) / Math.sqrt(variances[date] + 1e-12));
  const slopes = tranches.map(({ attach, detach }) =>
    numbersOf(means, (_, date) => (above(attach, date) - above(detach, date)) / (detach - attach)),
  );
  return { means, slopes };
}

export interface Control {
  watch: BlockWatcher;
  /** By tranche and date: the weighted loss that luck explains, since it was last cleared. */
  luck: Float64Array[];
}

/** Undefined for Student-t, and for a name so tied to the market that no small table follows it. */
export function controlOf(
  { rows, losses, factorShape, ownShape }: LatentSource,
  tranches: Strikes[],
): Control | undefined {
  const names = namesOf(rows);
  const step = Math.min(WIDEST_STEP, ...names.map(({ market, noise }) => (STEP * noise) / Math.abs(market)));
  if (factorShape || ownShape || step < NARROWEST_STEP) return undefined;
  const table = tabulate(Math.ceil((HIGHEST_MARKET - LOWEST_MARKET) / step), (point) =>
    outlookAt(LOWEST_MARKET + point * step, names, losses, tranches),
  );
  const { dates } = rows;
  const luck = tranches.map(() => new Float64Array(dates));
  const excess = new Float64Array(dates);
  /** Neighbouring paths often share their slopes, so their excess is gathered and then passed on together. */
  const passOn = (point: number) => {
    const { slopes } = table[point];
    for (let tranche = 0; tranche < luck.length; tranche++) {
      const own = luck[tranche];
      const slope = slopes[tranche];
      for (let date = 0; date < own.length; date++) own[date] += slope[date] * excess[date];
    }
    excess.fill(0);
  };
  const toMirror = BLOCK * dates * PAIR;
  const watch: BlockWatcher = ({ market, weights, totals }) => {
    let nearest = -1;
    // A path and its mirror share the market and the weight.
    for (let lane = 0; lane < BLOCK; lane++) {
      const position = (market[lane] - LOWEST_MARKET) / step;
      const point = Math.floor(position);
      if (point < 1 || point + 2 >= table.length) continue;
      if (nearest >= 0 && nearest !== Math.round(position)) passOn(nearest);
      nearest = Math.round(position);
      const t = position - point;
      const a = table[point - 1].means;
      const b = table[point].means;
      const c = table[point + 1].means;
      const d = table[point + 2].means;
      // Lagrange's cubic through the four nearest points, twice over for the two paths.
      const outer = (t * (t - 1)) / 3;
      const inner = (t + 1) * (t - 2);
      const onA = outer * (2 - t);
      const onB = inner * (t - 1);
      const onC = -inner * t;
      const onD = outer * (t + 1);
      const weight = weights[lane];
      for (let date = 0, at = lane * dates * PAIR; date < dates; date++, at += PAIR) {
        const expected = onA * a[date] + onB * b[date] + onC * c[date] + onD * d[date];
        excess[date] += weight * (totals[at] + totals[at + toMirror] - expected);
      }
    }
    if (nearest >= 0) passOn(nearest);
  };
  return { watch, luck };
}
