// Sums over replicates, which merge, and whose size does not grow with the paths.
import { sumLegs, type Schedule } from '../market/legs.ts';
import { tabulate } from '../math/arrays.ts';
import { Random } from '../math/random.ts';
import { BLOCK, PAIR } from './kernel/kernel.ts';
import { Ledger } from './ledger.ts';
import { pathSampler } from './pathSampler.ts';
import { type Plan, REPLICATE } from './plan.ts';
import { type BlockWatcher, latentSampler, type Sampler, scenarioSampler } from './samplers.ts';

/** A replicate gives each tranche its weight, protection, annuity and expected loss, in that order. */
export const PARTS = 4;
export const BINS = 1000;
/** Replicates are dealt into sections, each with a histogram, to give quantiles an error. */
export const SECTIONS = 16;

export interface Tally {
  replicates: number;
  /** By tranche and part, and by tranche and pair of parts. */
  sums: Float64Array;
  products: Float64Array;
  /** By tranche: the replicates in which it lost anything. */
  hits: Float64Array;
  /** By section and bin of final loss: the weight, and the weighted loss. */
  binWeights: Float64Array;
  binLosses: Float64Array;
}

export interface Batch {
  first: number;
  count: number;
}

function samplerOf({ source, children, schedule }: Plan, ledger: Ledger): Sampler {
  if (source.kind === 'paths') return pathSampler(source, ledger, schedule.times);
  return source.kind === 'latent' ? latentSampler(source, ledger) : scenarioSampler(source, ledger, children);
}

export type Sums = Pick<Tally, 'sums' | 'products' | 'hits'>;

export const emptySums = (tranches: number): Sums => ({
  sums: new Float64Array(PARTS * tranches),
  products: new Float64Array(PARTS ** 2 * tranches),
  hits: new Float64Array(tranches),
});

export function addReplicate(
  { sums, products, hits }: Sums,
  tranche: number,
  schedule: Schedule,
  weight: number,
  { lost, retired }: ReturnType<Ledger['pathsOf']>,
): void {
  const { protection, annuity } = sumLegs(schedule, weight, lost, retired);
  const parts = [weight, protection, annuity, lost[lost.length - 1]];
  if (parts[3] > 1e-12 * weight) hits[tranche]++;
  for (let i = 0; i < PARTS; i++) {
    sums[tranche * PARTS + i] += parts[i];
    for (let j = 0; j < PARTS; j++) products[(tranche * PARTS + i) * PARTS + j] += parts[i] * parts[j];
  }
}

export const ledgerOf = ({ tranches, schedule }: Plan) =>
  new Ledger(
    tranches.flatMap(({ current }) => [current.attach, current.detach]),
    schedule.times.length,
  );

/** Each replicate has its own stream of the seed, so it is the same on whichever worker it runs. */
export function runBatch(plan: Plan, { first, count }: Batch): Tally {
  const { tranches, schedule, seed } = plan;
  const sums = emptySums(tranches.length);
  const [binWeights, binLosses] = [0, 1].map(() => new Float64Array(SECTIONS * BINS));
  const ledger = ledgerOf(plan);
  const sample = samplerOf(plan, ledger);
  const running = { weight: 0, section: 0 };
  const endPath = (weight: number, loss: number) => {
    const bin = running.section * BINS + Math.min(Math.floor(loss * BINS + 1e-6), BINS - 1);
    running.weight += weight;
    binWeights[bin] += weight;
    binLosses[bin] += weight * loss;
  };

  for (let replicate = first; replicate < first + count; replicate++) {
    running.weight = 0;
    running.section = replicate % SECTIONS;
    ledger.clear();
    sample(new Random(seed, replicate), endPath);
    tranches.forEach(({ current }, tranche) =>
      addReplicate(sums, tranche, schedule, running.weight, ledger.pathsOf(current.attach, current.detach)),
    );
  }
  return { replicates: count, ...sums, binWeights, binLosses };
}

export function merged(left: Tally | undefined, right: Tally): Tally {
  if (!left) return right;
  const add = (part: Exclude<keyof Tally, 'replicates'>) => left[part].map((value, i) => value + right[part][i]);
  return {
    replicates: left.replicates + right.replicates,
    sums: add('sums'),
    products: add('products'),
    hits: add('hits'),
    binWeights: add('binWeights'),
    binLosses: add('binLosses'),
  };
}

/** Cumulative losses by date on a few paths, drawn at their true odds. */
export function samplePaths(plan: Plan, count: number): number[][] {
  const { source, schedule } = plan;
  const random = new Random(plan.seed, -1);
  const dates = schedule.times.length;
  const ledger = new Ledger([0, 1], dates);
  const paths: number[][] = [];
  const keep = (weight: number) => {
    paths.push(Array.from(ledger.pathsOf(0, 1).lost, (loss) => loss / weight));
    ledger.clear();
  };
  const keepBlock: BlockWatcher = ({ totals }) =>
    paths.push(...tabulate(BLOCK, (path) => tabulate(dates, (date) => totals[(path * dates + date) * PAIR])));
  if (source.kind === 'latent')
    latentSampler({ ...source, sampling: 'plain' }, ledger, keepBlock)(random, () => undefined);
  else if (source.kind === 'paths') samplerOf(plan, ledger)(random, keep);
  else {
    // One scenario a path, at evenly spaced quantiles of their weights.
    let below = 0;
    const cumulative = source.scenarios.map(({ weight }) => (below += weight));
    const scenarios = Array.from(
      { length: count },
      (_, i) => source.scenarios[cumulative.findIndex((total) => total >= (below * (i + 0.5)) / count)],
    );
    scenarioSampler({ ...source, scenarios, stride: REPLICATE }, ledger, plan.children)(random, keep);
  }
  return paths.slice(0, count);
}
