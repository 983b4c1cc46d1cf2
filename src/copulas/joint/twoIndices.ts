import type { BaseTranche } from '../../loss/engine.ts';
import type { Schedule } from '../../market/legs.ts';
import { extent, sum } from '../../math/arrays.ts';
import { normalQuantile } from '../../math/normal.ts';
import { fastNormalCdfs } from '../../math/normalTable.ts';
import { factorGrid } from '../factorGrid.ts';
import { distributionAt, POINTS, type Chain } from './chain.ts';
import { chancesUnder, LossTable } from './lossTable.ts';

// A pool of two parts, each of which follows its own index (the conclusion of Hull and White, 2006). At every date a
// Gaussian copula joins the quantiles of the two H. Each keeps its distribution, so each index still reprices.

export interface Part {
  chain: Chain;
  table: LossTable;
  /** Of the pool's surviving notional. */
  share: number;
}

export const MOST_INDEX_CORRELATION = 0.99;
const GRID_WIDTH = 0.5;

/** E[min(a X + b Y, cap)] for independent amounts whose values rise. */
function cappedSum(
  [xs, ys]: Float64Array[],
  [xChances, yChances]: Float64Array[],
  [a, b]: number[],
  cap: number,
): number {
  let [total, taken, chanceBelow, meanBelow] = [0, 0, 0, 0];
  for (let i = xs.length - 1; i >= 0; i--) {
    const room = cap - a * xs[i];
    for (; taken < ys.length && b * ys[taken] < room; taken++) {
      chanceBelow += yChances[taken];
      meanBelow += yChances[taken] * b * ys[taken];
    }
    total += xChances[i] * (cap - chanceBelow * room + meanBelow);
  }
  return total;
}

/** The normal quantile of the chance that H is at or below each point. */
function quantilesAt(chain: Chain, time: number): Float64Array {
  let below = 0;
  return distributionAt(chain, time).map((mass, point) =>
    point === POINTS.length - 1 ? Infinity : normalQuantile(Math.min((below += mass), 1)),
  );
}

/** The base tranche at any strike of the surviving pool. */
export function mixedBases(parts: Part[], correlation: number, { times }: Schedule): (cap: number) => BaseTranche {
  const { nodes, weights } = factorGrid(correlation, GRID_WIDTH, { low: -8, high: 8 });
  const quantiles = times.map((time) => parts.map(({ chain }) => quantilesAt(chain, time)));
  const shares = parts.map(({ share }) => share);
  const below = new Float64Array(POINTS.length);
  const mostRecovered = sum(parts.map(({ table, share }) => share * extent(table.recoveries.amounts).high));

  return (cap) => {
    const [lost, retired] = [new Float64Array(times.length), new Float64Array(times.length)];
    times.forEach((_, date) =>
      nodes.forEach((node, k) => {
        const masses = quantiles[date].map((own) => {
          fastNormalCdfs(own, Math.sqrt(correlation) * node, Math.sqrt(1 - correlation), below);
          return below.map((chance, point) => chance - (below[point - 1] ?? 0));
        });
        const cappedOf = (kind: 'losses' | 'recoveries', ...caps: number[]) => {
          const chances = parts.map(({ table }, i) => chancesUnder(table[kind], masses[i]));
          return caps.map((at) =>
            cappedSum(
              parts.map(({ table }) => table[kind].amounts),
              chances,
              shares,
              at,
            ),
          );
        };
        const [loss] = cappedOf('losses', cap);
        const [recovered, cushioned] = mostRecovered > 1 - cap ? cappedOf('recoveries', 1, 1 - cap) : [0, 0];
        lost[date] += weights[k] * loss;
        retired[date] += weights[k] * (loss + recovered - cushioned);
      }),
    );
    return { notional: cap, lost, retired };
  };
}
