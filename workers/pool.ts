import { InputError } from '../src/math/errors.ts';
import type { Api } from './api.ts';
import type { JobInput, JobName, JobResult } from './jobs.ts';

export interface Runner {
  run: Api['run'];
  stop(): void;
}

/** Starts a worker, which calls `onDeath` if it dies. */
export type Spawn = (onDeath: (cause: string) => void) => Runner;

export class Cancelled extends Error {
  override name = 'Cancelled';
}

interface Task {
  name: JobName;
  /** Its name, or that of the analysis's task that it does. */
  kind: string;
  input: unknown;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

interface Slot {
  runner: Runner;
  task?: Task;
}

/** A cancelled job may finish within this time, which spares a warm worker. After it the worker is stopped. */
const GRACE_MS = 120;

/** Runs jobs on up to `size` workers, started as they are needed. Jobs of one kind keep their order. */
export class WorkerPool {
  readonly size: number;
  private readonly spawn: Spawn;
  private slots: Slot[] = [];
  private queue: Task[] = [];

  constructor(spawn: Spawn, size: number) {
    this.spawn = spawn;
    this.size = size;
  }

  run<Name extends JobName>(name: Name, input: JobInput<Name>, signal?: AbortSignal): Promise<JobResult<Name>> {
    const onAbort = new AbortController();
    return new Promise<JobResult<Name>>((resolve, reject) => {
      if (signal?.aborted) return reject(new Cancelled('Cancelled.'));
      const kind = name === 'task' ? (input as JobInput<'task'>).task : name;
      const task: Task = { name, kind, input, resolve: resolve as Task['resolve'], reject };
      signal?.addEventListener('abort', () => this.cancel(task), { signal: onAbort.signal });
      this.queue.push(task);
      this.dispatch();
    }).finally(() => onAbort.abort());
  }

  cancelAll(): void {
    for (const task of [...this.queue, ...this.slots.flatMap(({ task }) => task ?? [])]) this.cancel(task);
  }

  close(): void {
    this.cancelAll();
    for (const slot of this.slots) this.retire(slot);
  }

  private cancel(task: Task): void {
    task.reject(new Cancelled('Cancelled.'));
    this.queue = this.queue.filter((waiting) => waiting !== task);
    const slot = this.slots.find((busy) => busy.task === task);
    if (slot) setTimeout(() => slot.task === task && this.retire(slot), GRACE_MS);
  }

  private retire(slot: Slot): void {
    if (!this.slots.includes(slot)) return;
    this.slots = this.slots.filter((other) => other !== slot);
    slot.runner.stop();
    this.dispatch();
  }

  private open(): Slot {
    const slot: Slot = {
      runner: this.spawn((cause) => {
        slot.task?.reject(new Error(`A worker stopped unexpectedly (${cause}) and has been replaced. Try again.`));
        this.retire(slot);
      }),
    };
    this.slots.push(slot);
    return slot;
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const slot = this.slots.find(({ task }) => !task) ?? (this.slots.length < this.size ? this.open() : undefined);
      if (!slot) return;
      // A study queues hundreds of parts, and a file dropped meanwhile must not wait for them all.
      const next = this.queue.findIndex(({ kind }) => !this.slots.some(({ task }) => task?.kind === kind));
      const [task] = this.queue.splice(Math.max(next, 0), 1);
      slot.task = task;
      slot.runner
        .run(task.name, task.input)
        .then((envelope) => {
          if ('result' in envelope) task.resolve(envelope.result);
          else task.reject(envelope.isInputError ? new InputError(envelope.failure) : new Error(envelope.failure));
        }, task.reject)
        .finally(() => {
          slot.task = undefined;
          this.dispatch();
        });
    }
  }
}
