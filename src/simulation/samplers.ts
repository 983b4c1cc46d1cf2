// The two ways of drawing a replicate of paths into a ledger.
import { normalQuantile } from '../math/normal.ts';
import type { Random } from '../math/random.ts';
import { BLOCK, drawnCount, type Kernel, PAIR } from './kernel/kernel.ts';
import { plainKernel } from './kernel/plain.ts';
import { simdKernel } from './kernel/simd.ts';
import { Children, type Ledger } from './ledger.ts';
import { type Child, type LatentSource, REPLICATE, type ScenarioSource } from './plan.ts';
import { reshaped } from './shapes.ts';

/** `endPath` is called with each path's weight and final loss. */
export type Sampler = (random: Random, endPath: (weight: number, loss: number) => void) => void;

/** The market is drawn from this normal. It is wider than the true one, which keeps the weights bounded. */
const TILT = { mean: -0.8, deviation: 1.4 };

/** Sees each block once its defaults are known. */
export type BlockWatcher = (block: Pick<Kernel, 'market' | 'weights' | 'totals'>) => void;

export function latentSampler(source: LatentSource, ledger: Ledger, watch?: BlockWatcher): Sampler {
  const { rows, factorShape, ownShape, sampling } = source;
  const { dates, factors } = rows;
  const { strikes } = ledger;
  const kernel = (source.useSimd && simdKernel(source, strikes.length)) || plainKernel(source, strikes.length);
  const { normals, market, weights, totals, sums, state } = kernel;
  const pathsABlock = sampling === 'plain' ? BLOCK : 2 * BLOCK;
  weights.fill(1);

  function drawMarket(random: Random, block: number): void {
    for (let lane = 0; lane < BLOCK; lane++) {
      if (sampling === 'stratified') {
        const draw = normalQuantile((block * BLOCK + lane + random.uniform()) / (REPLICATE / 2));
        const factor = TILT.mean + TILT.deviation * draw;
        market[lane] = market[BLOCK + lane] = factor;
        weights[lane] = weights[BLOCK + lane] = TILT.deviation * Math.exp((draw * draw - factor * factor) / 2);
      } else market[BLOCK + lane] = -(market[lane] = random.normal());
    }
  }

  return (random, endPath) => {
    for (let i = 0; i < state.length; i++) state[i] = random.word();
    for (let block = 0; block < REPLICATE / pathsABlock; block++) {
      drawMarket(random, block);
      kernel.drawNormals();
      if (factorShape)
        for (const values of [market, normals.subarray(0, BLOCK * factors)]) reshaped(values, factorShape);
      if (ownShape) reshaped(normals.subarray(BLOCK * factors, drawnCount(rows)), ownShape);

      kernel.findDefaults(sampling !== 'plain');
      watch?.(kernel);
      for (let layer = 0; layer < strikes.length; layer++)
        kernel.addCapped(pathsABlock, layer, strikes[layer], 1 - strikes[layer]);
      for (let path = 0; path < pathsABlock; path++) endPath(weights[path], totals[((path + 1) * dates - 1) * PAIR]);
    }
    ledger.addCapped(sums);
    sums.fill(0);
  };
}

/** Equal names default in one order under every scenario, so a path is that order, drawn only as far as it is needed. */
export function scenarioSampler(
  { names, scenarios, stride }: ScenarioSource,
  ledger: Ledger,
  childList?: Child[],
): Sampler {
  const children = childList && new Children(childList, names);
  const order = new Int32Array(names);
  // The cumulative hazard at which each default comes: ordered exponentials, by their spacings.
  const triggers = new Float64Array(names + 1);

  return (random, endPath) => {
    for (let name = 0; name < names; name++) order[name] = name;
    for (let path = 0; path < REPLICATE; path++) {
      let drawn = 0;
      for (let k = path % stride; k < scenarios.length; k += stride) {
        const { recovery, cumulativeHazards } = scenarios[k];
        const weight = stride * scenarios[k].weight;
        const final = cumulativeHazards[cumulativeHazards.length - 1];
        ledger.startPath();
        children?.startPath();
        for (let count = 0, date = 0; count < names && ledger.loss < 1 - 1e-12; count++) {
          if (count === drawn) {
            triggers[count] = (count > 0 ? triggers[count - 1] : 0) - Math.log(random.uniform()) / (names - count);
            random.drawInto(order, drawn++);
          }
          if (triggers[count] > final) break;
          while (triggers[count] > cumulativeHazards[date]) date++;
          const loss = children ? children.parentLoss(order[count], 1 - recovery) : (1 - recovery) / names;
          if (loss > 0) ledger.add(loss, children ? 0 : recovery / names, date, weight);
        }
        endPath(weight, ledger.loss);
      }
    }
  };
}
