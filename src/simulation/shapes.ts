// Student-t factors in a simulation: turning normals into them, and the thresholds of their sums.
import type { Degrees } from '../copulas/studentT.ts';
import { dot, evenGrid, normalised, tabulate } from '../math/arrays.ts';
import { cubicSpline } from '../math/interpolation.ts';
import { normalCdf, normalQuantile } from '../math/normal.ts';
import { findRoot } from '../math/roots.ts';
import { unitStudentT } from '../math/studentT.ts';

const EDGE = 6;
const CELLS_PER_UNIT = 128;

/** The unit-variance t at the same quantile as each normal from 0 to the edge. Undefined for a normal. */
export function shapeTable(degrees: number): Float32Array | undefined {
  if (degrees === Infinity) return undefined;
  const { cdf } = unitStudentT(degrees);
  let last = 0;
  return Float32Array.from({ length: EDGE * CELLS_PER_UNIT + 2 }, (_, cell) => {
    const misfit = (x: number) => -normalQuantile(cdf(-x)) - cell / CELLS_PER_UNIT;
    return cell === 0
      ? 0
      : (last = findRoot(misfit, { low: last, high: 1e6, guess: last + 0.005, rises: true, tolerance: 1e-9 }).x);
  });
}

export function reshaped(normals: Float32Array, table: Float32Array): void {
  for (let i = 0; i < normals.length; i++) {
    const position = Math.min(Math.abs(normals[i]), EDGE) * CELLS_PER_UNIT;
    const cell = position | 0;
    normals[i] = Math.sign(normals[i]) * (table[cell] + (position - cell) * (table[cell + 1] - table[cell]));
  }
}

/** A t is a normal with a random variance. These are that variance's values and their chances. */
function randomVariance(degrees: number): { values: number[]; chances: number[] } {
  if (degrees === Infinity) return { values: [1], chances: [1] };
  const spread = Math.sqrt(2 / degrees);
  const logs = evenGrid(-Math.max(36 / degrees, 7 * spread), 5 * spread, 60);
  return {
    values: logs.map((log) => ((degrees - 2) / degrees) * Math.exp(-log)),
    chances: normalised(logs.map((log) => Math.exp((degrees / 2) * (log + 1 - Math.exp(log))))),
  };
}

const LOG_STEP = 0.02;

/** The threshold at each probit of default, for a sum of t factors and t noise. Given their variances the sum is normal. */
export function sumThresholds(loadings: number[], own: number, degrees: Degrees): (probit: number) => number {
  const parts = [
    ...loadings.map((loading) => ({ loading, degrees: degrees.factor })),
    { loading: own, degrees: degrees.own },
  ].filter(({ loading }) => Math.abs(loading) > 1e-6);
  let total = { values: [0], chances: [1] };
  for (const part of parts) {
    const { values, chances } = randomVariance(part.degrees);
    // Near values are merged at their mean.
    const bins = new Map<number, { chance: number; moment: number }>();
    total.values.forEach((before, i) =>
      values.forEach((value, j) => {
        const [variance, chance] = [before + part.loading ** 2 * value, total.chances[i] * chances[j]];
        const key = Math.round(Math.log(variance) / LOG_STEP);
        const bin = bins.get(key) ?? { chance: 0, moment: 0 };
        bins.set(key, { chance: bin.chance + chance, moment: bin.moment + chance * variance });
      }),
    );
    const kept = [...bins.values()].filter(({ chance }) => chance > 1e-16);
    total = { values: kept.map(({ chance, moment }) => moment / chance), chances: kept.map(({ chance }) => chance) };
  }
  const points = tabulate(70, (i) => ({
    angle: i / 10,
    probit: -normalQuantile(
      dot(
        total.chances,
        total.values.map((variance) => normalCdf(-Math.sinh(i / 10) / Math.sqrt(variance))),
      ),
    ),
  })).filter(({ probit }) => probit < 7);
  const angleAt = cubicSpline(
    points.map(({ probit }) => probit),
    points.map(({ angle }) => angle),
  );
  return (probit) => (Number.isFinite(probit) ? Math.sign(probit) * Math.sinh(angleAt(Math.abs(probit))) : probit);
}
