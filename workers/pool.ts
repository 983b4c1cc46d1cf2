import { preferring } from '../src/math/arrays.ts';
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
  /** Names a fit that it makes or uses, and that its worker then keeps. */
  fit?: string;
  /** Nobody is waiting for it yet. */
  isAhead?: boolean;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

interface Slot {
  runner: Runner;
  task?: Task;
  /** The fits of its latest tasks, newest last. */
  fits: string[];
}

/** A cancelled job may finish within this time, which spares a warm worker. After it the worker is stopped. */
const GRACE_MS = 120;
/** Making a fit again in a new worker takes longer than this. */
const GRACE_WITH_FIT_MS = 600;
const REMEMBERED_FITS = 12;

const holds = ({ fits }: Slot, { fit }: Task): boolean => fit !== undefined && fits.includes(fit);

/** Runs jobs on up to `size` workers, started as they are needed. A job goes to the worker that holds its fit, if it can. */
export class WorkerPool {
  readonly size: number;
  private readonly spawn: Spawn;
  private slots: Slot[] = [];
  private queue: Task[] = [];
  /** The worker with the fit that the user last waited for. */
  private current?: Slot;

  constructor(spawn: Spawn, size: number) {
    this.spawn = spawn;
    this.size = size;
  }

  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    signal?: AbortSignal,
    { isAhead = false } = {},
  ): Promise<JobResult<Name>> {
    const onAbort = new AbortController();
    return new Promise<JobResult<Name>>((resolve, reject) => {
      if (signal?.aborted) return reject(new Cancelled('Cancelled.'));
      const { task: kind, fit } = name === 'task' ? (input as JobInput<'task'>) : { task: name, fit: undefined };
      const task: Task = { name, kind, input, fit, isAhead, resolve: resolve as Task['resolve'], reject };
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
    if (slot) setTimeout(() => slot.task === task && this.retire(slot), task.fit ? GRACE_WITH_FIT_MS : GRACE_MS);
  }

  private retire(slot: Slot): void {
    if (!this.slots.includes(slot)) return;
    this.slots = this.slots.filter((other) => other !== slot);
    slot.runner.stop();
    this.dispatch();
  }

  private open(): Slot {
    const slot: Slot = {
      fits: [],
      runner: this.spawn((cause) => {
        slot.task?.reject(new Error(`A worker stopped unexpectedly (${cause}) and has been replaced. Try again.`));
        this.retire(slot);
      }),
    };
    this.slots.push(slot);
    return slot;
  }

  /** The task to start next, given the workers that are free. */
  private nextFor(free: Slot[]): Task | undefined {
    const running = this.slots.flatMap(({ task }) => task ?? []);
    // Two workers would otherwise make the same fit at once.
    const startable = this.queue.filter(({ fit }) => fit === undefined || running.every((task) => task.fit !== fit));
    const awaited = preferring(startable, ({ isAhead }) => !isAhead);
    const unclaimed = preferring(
      awaited,
      (task) => free.some((slot) => holds(slot, task)) || !this.slots.some((slot) => holds(slot, task)),
    );
    // A study queues hundreds of parts, and a file dropped meanwhile must not wait for them all.
    return unclaimed.find(({ kind }) => running.every((task) => task.kind !== kind)) ?? unclaimed.at(0);
  }

  private slotFor(task: Task, free: Slot[]): Slot {
    const holder = free.find((slot) => holds(slot, task));
    // Work ahead keeps out of the way of the next edit.
    const other = task.isAhead ? free.find((slot) => slot !== this.current) : undefined;
    return holder ?? other ?? free.at(0) ?? this.open();
  }

  private dispatch(): void {
    for (;;) {
      const free = this.slots.filter(({ task }) => !task);
      const task = free.length > 0 || this.slots.length < this.size ? this.nextFor(free) : undefined;
      if (!task) return;
      const slot = this.slotFor(task, free);
      this.queue.splice(this.queue.indexOf(task), 1);
      if (task.fit !== undefined) {
        slot.fits = [...slot.fits.filter((fit) => fit !== task.fit), task.fit].slice(-REMEMBERED_FITS);
        if (!task.isAhead) this.current = slot;
      }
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
