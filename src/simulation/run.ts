import { withCommas } from '../market/units.ts';
import { demand } from '../math/errors.ts';
import { pricesOf } from './estimate.ts';
import { type Plan, REPLICATE } from './plan.ts';
import { type Batch, merged, SECTIONS, type Tally } from './tally.ts';

export interface Stop {
  /** Rounded up to whole replicates of 128, and to at least 2,048. */
  paths: number;
  /** Stops sooner, once every par spread's standard error is below this. */
  targetError?: number;
}

export interface Progress {
  tally: Tally;
  /** From 0 to 1. */
  done: number;
}

const LARGEST_BATCH = 256;
export const MOST_PATHS = 1e10;

export const replicatesFor = (paths: number): number => Math.max(Math.ceil(paths / REPLICATE), SECTIONS);

export function checkPaths(paths: number): void {
  demand(
    Number.isInteger(paths) && paths >= 1 && paths <= MOST_PATHS,
    `The number of paths must be a whole number from 1 to ${withCommas(MOST_PATHS)}.`,
  );
}

/**
 * Yields the tally after each batch. Batches are small at first, for a quick first answer. They are fixed by the
 * number of paths and merged in order, so the result is the same however many run at once.
 */
export async function* runPlan(
  plan: Plan,
  { paths, targetError }: Stop,
  runBatch: (batch: Batch) => Tally | Promise<Tally>,
  atOnce = 1,
): AsyncGenerator<Progress> {
  checkPaths(paths);
  const replicates = replicatesFor(paths);
  const running: Promise<Tally>[] = [];
  let started = 0;
  let tally: Tally | undefined;
  for (;;) {
    while (running.length < atOnce && started < replicates) {
      const count = Math.min(Math.max(Math.floor(started / 3), SECTIONS), LARGEST_BATCH, replicates - started);
      const batch = Promise.resolve(runBatch({ first: started, count }));
      // A batch that is no longer wanted may still fail, as when the run is cancelled.
      batch.catch(() => undefined);
      running.push(batch);
      started += count;
    }
    const next = running.shift();
    if (!next) return;
    tally = merged(tally, await next);
    const isPrecise =
      targetError !== undefined &&
      tally.replicates >= 2 * SECTIONS &&
      pricesOf(plan, tally).every(({ standardError }) => standardError <= targetError);
    yield { tally, done: isPrecise ? 1 : tally.replicates / replicates };
    if (isPrecise) return;
  }
}

export async function finalTally(
  progress: AsyncIterable<Progress>,
  onProgress?: (done: number) => void,
): Promise<Tally> {
  let last: Tally | undefined;
  for await (const { tally, done } of progress) {
    last = tally;
    onProgress?.(done);
  }
  if (!last) throw new Error('A simulation ended without a batch.');
  return last;
}
