// Given the factor, a name's chance of default is a smooth function of its threshold, so many names can be gathered onto
// an even grid of thresholds by the weights of interpolation. Each grid point keeps every power of its names' amounts.
import { CUMULANTS } from '../loss/edgeworth.ts';
import type { Pool } from '../market/pool.ts';
import { addScaled, clamp, denseDot, numbersOf, sum, tabulate } from '../math/arrays.ts';
import { fastNormalCdfs } from '../math/normalTable.ts';
import type { FactorGrid } from './factorGrid.ts';

/** Grid points to one standard deviation of a name's own noise, and how many share each name. */
const POINTS_PER_DEVIATION = 3;
const WIDEST_SPACING = 1 / 8;
const STENCIL = 6;

/** A power of two, so that a few gatherings serve every correlation. */
export const spacingAt = (correlation: number): number =>
  Math.min(2 ** Math.floor(Math.log2(Math.sqrt(1 - correlation) / POINTS_PER_DEVIATION)), WIDEST_SPACING);

export interface Gathered {
  /** The threshold of the first point: a multiple of the spacing, so that all dates share their points. */
  origin: number;
  /** By point and power: the sum of the names' amounts to that power. */
  powers: Float64Array;
  /** By point: the sum of the amounts at it and above. */
  beyond: Float64Array;
  /** Of the names that are sure to default. */
  certain: number;
}

const LAGRANGE_SCALES = tabulate(
  STENCIL,
  (k) => 1 / tabulate(STENCIL, (j) => (j === k ? 1 : k - j)).reduce((product, factor) => product * factor),
);

function finiteExtent(thresholds: Float64Array): { low: number; high: number } {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < thresholds.length; i++) {
    const threshold = thresholds[i];
    if (threshold < low && threshold > -Infinity) low = threshold;
    if (threshold > high && threshold < Infinity) high = threshold;
  }
  return low <= high ? { low, high } : { low: 0, high: 0 };
}

export function gathered(thresholds: Float64Array, amounts: Float64Array, counts: number[], spacing: number): Gathered {
  const { low, high } = finiteExtent(thresholds);
  const origin = (Math.floor(low / spacing) - STENCIL / 2) * spacing;
  const points = Math.ceil((high - origin) / spacing) + STENCIL;
  const powers = new Float64Array(points * CUMULANTS);
  const before = new Float64Array(STENCIL);
  let certain = 0;
  for (let i = 0; i < thresholds.length; i++) {
    const amount = amounts[i];
    if (thresholds[i] === Infinity) certain += counts[i] * amount;
    if (!Number.isFinite(thresholds[i])) continue;
    const position = (thresholds[i] - origin) / spacing;
    const first = Math.floor(position + 1e-9) - (STENCIL / 2 - 1);
    for (let k = 0, product = counts[i] * amount; k < STENCIL; product *= position - first - k++) before[k] = product;
    for (let k = STENCIL - 1, after = 1; k >= 0; after *= position - first - k--) {
      let term = before[k] * after * LAGRANGE_SCALES[k];
      for (let at = (first + k) * CUMULANTS, end = at + CUMULANTS; at < end; at++, term *= amount) powers[at] += term;
    }
  }
  const beyond = new Float64Array(points + 1);
  for (let point = points - 1; point >= 0; point--) beyond[point] = beyond[point + 1] + powers[point * CUMULANTS];
  return { origin, powers, beyond, certain };
}

export interface PoolRates {
  /** The pool's default rate at each node of the factor. */
  byNode(thresholds: Float64Array): number[];
  /** For each set of node weights, the weighted sum of those rates at each date. */
  byDate(thresholds: Float64Array[], weightings: Float64Array[]): Float64Array[];
}

/** Sums over many names and the factor's nodes, at a cost that is the sum of their numbers and not the product. */
export function gatheredRates({ credits }: Pool, correlation: number, { nodes }: FactorGrid): PoolRates {
  const spacing = spacingAt(correlation);
  const amounts = numbersOf(credits, ({ weight }) => weight);
  const counts = credits.map(({ count }) => count);
  const shifts = numbersOf(nodes, (node) => -Math.sqrt(correlation) * node);
  const columns = new Map<number, Float64Array>();
  const chancesAt = (point: number): Float64Array => {
    let chances = columns.get(point);
    if (!chances) {
      columns.set(point, (chances = new Float64Array(nodes.length)));
      fastNormalCdfs(shifts, -point * spacing, Math.sqrt(1 - correlation), chances);
    }
    return chances;
  };
  /** Returns the share that is sure to default. */
  const forEachPoint = (thresholds: Float64Array, visit: (point: number, share: number) => void): number => {
    const { origin, powers, certain } = gathered(thresholds, amounts, counts, spacing);
    for (let at = 0; at < powers.length; at += CUMULANTS)
      if (powers[at] !== 0) visit(origin / spacing + at / CUMULANTS, powers[at]);
    return certain;
  };
  return {
    byNode(thresholds) {
      const rates = new Float64Array(nodes.length);
      const certain = forEachPoint(thresholds, (point, share) => addScaled(rates, share, chancesAt(point)));
      return nodes.map((_, k) => clamp(rates[k] + certain, 0, 1));
    },
    byDate(thresholds, weightings) {
      const sums = new Map<number, number[]>();
      const totals = weightings.map(() => new Float64Array(thresholds.length));
      const wholes = weightings.map(sum);
      thresholds.forEach((levels, date) => {
        const certain = forEachPoint(levels, (point, share) => {
          const own = sums.get(point) ?? weightings.map((weights) => denseDot(weights, chancesAt(point)));
          sums.set(point, own);
          for (let i = 0; i < own.length; i++) totals[i][date] += share * own[i];
        });
        totals.forEach((total, i) => (total[date] += certain * wholes[i]));
      });
      return totals;
    },
  };
}
