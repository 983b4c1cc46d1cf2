import { LEVELS, ROWS, stepAt, TO, type Chain } from '../copulas/joint/chain.ts';
import { LossTable, recoveredBy } from '../copulas/joint/lossTable.ts';
import { tabulate } from '../math/arrays.ts';
import { Random } from '../math/random.ts';
import type { Ledger } from './ledger.ts';
import { REPLICATE, type PathSource } from './plan.ts';
import type { Sampler } from './samplers.ts';

// Draws from the joint copula: a path of the cumulative hazard H, and then the names that default along it.

export function pathSource(chain: Chain, { engine: { pool }, multiples, rule }: LossTable): PathSource {
  const credits = pool.credits.flatMap(({ count }, credit) => tabulate(count, () => credit));
  const byName = (valueOf: (credit: number) => number) => Float64Array.from(credits, valueOf);
  return {
    kind: 'paths',
    chain,
    multiples: byName((i) => multiples[i]),
    weights: byName((i) => pool.credits[i].weight),
    recoveries: rule === 'fixed' ? byName((i) => pool.credits[i].recovery) : undefined,
  };
}

/**
 * Returns a function that draws the names that default along a path, which is given as H at the start and at each knot. It
 * writes what is lost and recovered in each period.
 */
export function defaultsDrawer({ chain: { knots }, multiples, weights, recoveries }: PathSource, times: number[]) {
  const steps = Int32Array.from(times, (time) => stepAt(knots, time));
  const along = Float64Array.from(steps, (step, date) => {
    const start = knots[step - 1] ?? 0;
    return (times[date] - start) / (knots[step] - start);
  });
  const hazards = new Float64Array(times.length);

  return (atKnots: Float64Array, random: Random, lost: Float64Array, recovered: Float64Array): void => {
    for (let date = 0; date < hazards.length; date++) {
      const step = steps[date];
      hazards[date] = atKnots[step] + (atKnots[step + 1] - atKnots[step]) * along[date];
      lost[date] = recovered[date] = 0;
    }
    const final = hazards[hazards.length - 1];
    for (let name = 0; name < multiples.length; name++) {
      const draw = random.uniform();
      // The chance of default is below its hazard, which spares most names a logarithm.
      if (draw >= multiples[name] * final) continue;
      const trigger = -Math.log1p(-draw) / multiples[name];
      if (trigger > final) continue;
      let date = 0;
      while (hazards[date] < trigger) date++;
      lost[date] += weights[name];
      if (recoveries) recovered[date] += weights[name] * recoveries[name];
    }
    for (let date = 0, defaulted = 0; date < hazards.length; date++) {
      if (lost[date] === 0) continue;
      if (!recoveries) recovered[date] = recoveredBy(defaulted + lost[date]) - recoveredBy(defaulted);
      defaulted += lost[date];
      lost[date] -= recovered[date];
    }
  };
}

function pathDrawer(source: PathSource, times: number[]) {
  const { knots, moves } = source.chain;
  const last = stepAt(knots, times[times.length - 1]);
  const atKnots = new Float64Array(knots.length + 1);
  const drawDefaults = defaultsDrawer(source, times);

  return (random: Random, lost: Float64Array, recovered: Float64Array): void => {
    for (let step = 0, level = 0; step <= last; step++) {
      level = nextLevel(moves[step], level, random);
      atKnots[step + 1] = LEVELS[level];
    }
    drawDefaults(atKnots, random, lost, recovered);
  };
}

/** Draws where one step ends, given its edges' chances and where it starts. */
export function nextLevel(chances: Float64Array, level: number, random: Random): number {
  let edge = ROWS[level];
  let left = random.uniform() - chances[edge];
  while (left > 0 && edge < ROWS[level + 1] - 1) left -= chances[++edge];
  return TO[edge];
}

export function pathSampler(source: PathSource, ledger: Ledger, times: number[]): Sampler {
  const draw = pathDrawer(source, times);
  const [lost, recovered] = [new Float64Array(times.length), new Float64Array(times.length)];
  return (random, endPath) => {
    for (let path = 0; path < REPLICATE; path++) {
      draw(random, lost, recovered);
      ledger.startPath();
      for (let date = 0; date < times.length; date++)
        if (lost[date] + recovered[date] > 0) ledger.add(lost[date], recovered[date], date, 1);
      endPath(1, ledger.loss);
    }
  };
}
