import { wrap } from 'comlink';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { type Api, api } from '../../workers/api.ts';
import type { JobInput, JobName, JobResult } from '../../workers/jobs.ts';
import { nodeEndpoint } from '../../workers/nodeEndpoint.ts';
import { type Spawn, WorkerPool } from '../../workers/pool.ts';
import type { Request, Runner } from '../analyses/core/work.ts';

/** Resolved at run time, beside the built command. */
const WORKER_FILE = 'worker.js';

const spawnThread: Spawn = (onDeath) => {
  const worker = new Worker(new URL(WORKER_FILE, import.meta.url));
  worker.on('error', (error) => onDeath(error.message));
  const remote = wrap<Api>(nodeEndpoint(worker));
  return { run: (name, input) => remote.run(name, input), stop: () => void worker.terminate() };
};

/** One job is quicker here than in a thread that has yet to start. */
const thisThread = new WorkerPool(() => ({ run: api.run, stop: () => undefined }), 1);
let threads: WorkerPool | undefined;

/** For commands run from the source, which has no built worker beside it. */
export const stayInThisThread = (): void => void (threads = thisThread);

export const run = <Name extends JobName>(name: Name, input: JobInput<Name>): Promise<JobResult<Name>> =>
  thisThread.run(name, input);

export function poolOf(workers = availableParallelism()): WorkerPool {
  return workers === 1 ? thisThread : (threads ??= new WorkerPool(spawnThread, workers));
}

export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

/** Runs a job on every input, over threads, with progress on a terminal. */
export async function runAll<Name extends JobName>(
  name: Name,
  inputs: JobInput<Name>[],
  workers?: number,
): Promise<JobResult<Name>[]> {
  const pool = poolOf(inputs.length === 1 ? 1 : workers);
  let done = 0;
  const results = inputs.map((input) =>
    pool.run(name, input).finally(() => showProgress(`${++done} of ${inputs.length}`)),
  );
  return Promise.all(results).finally(() => showProgress(''));
}

/** Does an analysis's tasks over threads, with progress on a terminal. */
export function overThreads<Result>(
  workers: number | undefined,
  work: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  const count = { asked: 0, done: 0 };
  const start = async (request: Request) => {
    count.asked++;
    // Only once the others have been asked for is it known whether this task is alone.
    await Promise.resolve();
    const pool = poolOf(count.asked - count.done === 1 ? 1 : workers);
    return pool.run('task', request).finally(() => showProgress(`${++count.done} of ${count.asked}`));
  };
  return work({ start, atOnce: 2 * (workers ?? availableParallelism()) - 1 }).finally(() => showProgress(''));
}

export const closeWorkers = (): void => threads?.close();
