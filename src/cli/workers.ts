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

/** A thread costs about this much processor time to start, load its code and warm up, in microseconds. */
const THREAD_COST = 500_000;
/** So many jobs are sure to outlast that. */
const MANY_JOBS = 32;

/** The jobs that have not ended, and the processor time that this thread has given to jobs. */
const load = { unfinished: 0, spent: 0 };
let lastTurn: Promise<unknown> = Promise.resolve();

/** Unless their number is given, threads start only once the work has shown that it is worth them. */
function poolOf(workers?: number): WorkerPool {
  const isWorthThreads = workers !== undefined || load.spent > THREAD_COST || load.unfinished >= MANY_JOBS;
  const size = workers ?? availableParallelism();
  return isWorthThreads && size > 1 && load.unfinished > 1
    ? (threads ??= new WorkerPool(spawnThread, size))
    : thisThread;
}

/** Each job is placed once the one before has left this thread, by when the others have been asked for too. */
function placed<Name extends JobName>(name: Name, input: JobInput<Name>, workers?: number): Promise<JobResult<Name>> {
  load.unfinished++;
  return new Promise<JobResult<Name>>((resolve, reject) => {
    lastTurn = lastTurn.then(async () => {
      const pool = poolOf(workers);
      const before = process.cpuUsage();
      const ended = pool
        .run(name, input)
        .finally(() => load.unfinished--)
        .then(resolve, reject);
      if (pool !== thisThread) return;
      await ended;
      load.spent += process.cpuUsage(before).user;
    });
  });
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
  let done = 0;
  const results = inputs.map((input) =>
    placed(name, input, workers).finally(() => showProgress(`${++done} of ${inputs.length}`)),
  );
  return Promise.all(results).finally(() => showProgress(''));
}

/** Does an analysis's tasks over threads, with progress on a terminal. */
export function overThreads<Result>(
  workers: number | undefined,
  work: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  const count = { asked: 0, done: 0 };
  const start = (request: Request) => {
    count.asked++;
    return placed('task', request, workers).finally(() => showProgress(`${++count.done} of ${count.asked}`));
  };
  return work({ start, atOnce: 2 * (workers ?? availableParallelism()) - 1 }).finally(() => showProgress(''));
}

export const closeWorkers = (): void => threads?.close();
