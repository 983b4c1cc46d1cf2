import { dequal } from 'dequal';
import type { JobInput, JobName, JobResult } from '../../../workers/jobs.ts';
import { Cancelled } from '../../../workers/pool.ts';
import { counted, runJob, runQuietly } from './runner.ts';

// Jobs' results, remembered by their inputs within a budget, and computed ahead while the workers are idle.

/** The least recently used results go first, once they hold more than this. */
const BUDGET_BYTES = 150e6;
/** Looking one up compares inputs, so their number is bounded too. */
const MOST_ENTRIES = 2000;

interface Entry {
  name: JobName;
  input: unknown;
  result: unknown;
  bytes: number;
}

const entries: Entry[] = [];
let usedBytes = 0;
/** `done` gives the job's fault, if it has one. */
let ahead: { name: JobName; input: unknown; done: Promise<unknown>; isAwaited: boolean } | undefined;

/** About what plain data takes in memory. */
function bytesOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value === 'string') return 16 + value.length;
  if (typeof value !== 'object' || value === null) return 16;
  let total = 32;
  for (const part of Array.isArray(value) ? value : Object.values(value)) total += bytesOf(part);
  return total;
}

function remember(name: JobName, input: unknown, result: unknown): void {
  const entry = { name, input, result, bytes: bytesOf(result) };
  entries.push(entry);
  usedBytes += entry.bytes;
  while (entries.length > 1 && (usedBytes > BUDGET_BYTES || entries.length > MOST_ENTRIES))
    usedBytes -= entries.shift()?.bytes ?? 0;
}

export function known<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
): { result: JobResult<Name> } | undefined {
  const at = entries.findLastIndex((entry) => entry.name === name && dequal(entry.input, input));
  if (at < 0) return undefined;
  entries.push(...entries.splice(at, 1));
  return { result: entries[entries.length - 1].result as JobResult<Name> };
}

export async function resultOf<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  signal: AbortSignal,
): Promise<JobResult<Name>> {
  if (ahead?.name === name && dequal(ahead.input, input)) {
    ahead.isAwaited = true;
    const fault = await counted(ahead.done);
    if (fault instanceof Cancelled) throw fault;
  }
  const remembered = known(name, input);
  if (remembered) return remembered.result;
  const result = await runJob(name, input, signal);
  remember(name, input, result);
  return result;
}

/** Stopping a worker loses its fits and its compiled code, so work that nobody needs any more may run on this long. */
const AHEAD_GRACE_MS = 1000;

/** For a result that nobody waits for yet. Says whether it is now known: a failure is left for the real request to show. */
export async function computeAhead<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  signal: AbortSignal,
): Promise<boolean> {
  while (ahead) await ahead.done;
  if (known(name, input)) return true;
  if (signal.aborted) return false;
  const stopper = new AbortController();
  const done = runQuietly(name, input, stopper.signal)
    .then(
      (result) => remember(name, input, result),
      (fault: unknown) => fault,
    )
    .finally(() => (ahead = undefined));
  const job = { name, input, done, isAwaited: false };
  const stop = () => setTimeout(() => job.isAwaited || stopper.abort(), AHEAD_GRACE_MS);
  ahead = job;
  signal.addEventListener('abort', stop);
  await done;
  signal.removeEventListener('abort', stop);
  return known(name, input) !== undefined;
}
