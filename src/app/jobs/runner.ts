// The workbench's worker pool, and the count of its work that the shell shows.
import { wrap } from 'comlink';
import { create } from 'zustand';
import type { Api } from '../../../workers/api.ts';
import type { JobInput, JobName, JobResult } from '../../../workers/jobs.ts';
import { type Spawn, WorkerPool } from '../../../workers/pool.ts';

const MOST_WORKERS = 8;

const spawn: Spawn = (onDeath) => {
  const worker = new Worker(new URL('../../../workers/browser.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', (event) => onDeath(event.message || 'it could not be loaded'));
  const remote = wrap<Api>(worker);
  return { run: (name, input) => remote.run(name, input), stop: () => worker.terminate() };
};

// At least two, so that a long job never holds up a quick one.
const pool = new WorkerPool(spawn, Math.min(Math.max(navigator.hardwareConcurrency, 2), MOST_WORKERS));

/** Jobs since the workers were last idle. */
export const useProgress = create(() => ({ started: 0, finished: 0 }));

const clearIfIdle = () =>
  useProgress.setState((count) => (count.finished === count.started ? { started: 0, finished: 0 } : count));

/** Shows work in the top bar until it ends. */
export function counted<Result>(work: Promise<Result>): Promise<Result> {
  useProgress.setState(({ started }) => ({ started: started + 1 }));
  return work.finally(() => {
    useProgress.setState(({ finished }) => ({ finished: finished + 1 }));
    // A result may start the next job at once. Clearing now would remove the Cancel button from under a click.
    setTimeout(clearIfIdle);
  });
}

export const runJob = <Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  signal?: AbortSignal,
): Promise<JobResult<Name>> => counted(pool.run(name, input, signal));

/** For work that nobody is waiting for, and that the bar does not show. */
export const runQuietly = <Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  signal: AbortSignal,
): Promise<JobResult<Name>> => pool.run(name, input, signal, { isAhead: true });

export const workerCount = pool.size;

export const cancelJobs = (): void => pool.cancelAll();
