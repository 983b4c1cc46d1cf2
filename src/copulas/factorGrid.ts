import { nameCount, type Pool } from '../market/pool.ts';
import { normalised, sum } from '../math/arrays.ts';
import { normalCdf, normalDensity } from '../math/normal.ts';
import { findRoot } from '../math/roots.ts';

export interface FactorGrid {
  nodes: number[];
  weights: number[];
}

/** A bell-shaped stretch of the factor that gets extra nodes, because the integrand has kinks there. */
export interface Focus {
  centre: number;
  spread: number;
  nodes: number;
}

const LOWEST_FACTOR = -6;
const HIGHEST_FACTOR = 5.2;
/** Beyond this many idiosyncratic standard deviations from its threshold, a name's fate is settled. */
const SETTLED = 6.5;
const STEP_PER_WIDTH = 1.6;
/** The large pool's payoff has a true kink, which this many names' worth of nodes resolves to the stated accuracy. */
const LARGE_POOL_NAMES = 2e6;

/**
 * How sharply a tranche's loss turns as the names' distance to default moves, in units of that distance: the
 * standard error of a default rate, mapped through the probit at its steepest.
 */
export const turningWidth = (pool: Pool): number =>
  Math.min(1.25 / Math.sqrt(pool.isLarge ? LARGE_POOL_NAMES : nameCount(pool)), 0.25);

/** Nodes one apart in a smooth count of nodes, which keeps the even grid's convergence. Yields each with its share of the line. */
function* spacedNodes(step: number, focus?: Focus): Generator<[node: number, share: number]> {
  if (!focus) {
    for (let i = Math.floor(LOWEST_FACTOR / step); (i - 1) * step < HIGHEST_FACTOR; i++) yield [i * step, step];
    return;
  }
  const { centre, spread, nodes } = focus;
  const count = (x: number) => x / step + nodes * normalCdf((x - centre) / spread);
  const density = (x: number) => 1 / step + (nodes * normalDensity((x - centre) / spread)) / spread;
  for (let node = LOWEST_FACTOR, i = count(node) + 1; node < HIGHEST_FACTOR + step; i++) {
    const slope = density(node);
    yield [node, 1 / slope];
    node = findRoot((x) => count(x) - i, {
      low: node,
      high: node + 2 * step,
      guess: node + 1 / slope,
      rises: true,
      slope,
      tolerance: 1e-10,
    }).x;
  }
}

/**
 * Nodes for a standard normal factor. An even grid converges exponentially once its step is near the width of the
 * integrand's sharpest turn, so the step follows the correlation. Nodes at which every name is sure to default,
 * or sure to survive, are merged into one.
 */
export function factorGrid(
  correlation: number,
  width: number,
  thresholds: { low: number; high: number },
  focus?: Focus,
): FactorGrid {
  if (correlation === 0) return { nodes: [0], weights: [1] };
  const [loading, noise] = [Math.sqrt(correlation), Math.sqrt(1 - correlation)];
  const step = Math.min(STEP_PER_WIDTH / Math.hypot(loading / (noise * width), 2), 0.7);
  const allDefault = (thresholds.low - SETTLED * noise) / loading;
  const noneDefault = (thresholds.high + SETTLED * noise) / loading;
  const nodes: number[] = [];
  const masses: number[] = [];
  for (const [node, share] of spacedNodes(step, focus)) {
    const mass = share * normalDensity(node);
    if (nodes.length > 0 && (node < allDefault || nodes[nodes.length - 1] > noneDefault))
      masses[masses.length - 1] += mass;
    else {
      nodes.push(node);
      masses.push(mass);
    }
  }
  // What lies beyond the last node is calm, like that node.
  masses[masses.length - 1] += Math.max(1 - sum(masses), 0);
  return { nodes, weights: normalised(masses) };
}
