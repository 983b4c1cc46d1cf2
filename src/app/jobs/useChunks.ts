import { useMemo } from 'react';
import type { JobInput, JobResult } from '../../../workers/jobs.ts';
import { unique } from '../../math/arrays.ts';
import { arrived, type Outcome, together, useJobs, useStable } from './useJob.ts';

type ChunkedJob = 'markDays';

/** Redrawing for every chunk would cost more than computing it. */
const MOST_REDRAWS = 8;

export interface Chunked<Item> {
  /** The same reference until there is enough new to redraw. */
  items: Item[];
  isComplete: boolean;
  outcome: Outcome<unknown>;
}

export function useChunks<Name extends ChunkedJob>(
  name: Name,
  chunks: JobInput<Name>[],
): Chunked<JobResult<Name>[number]> {
  const outcomes = useJobs(name, chunks);
  const results: JobResult<Name>[number][][] = arrived(outcomes);
  const { isWorking, isCancelled, retry } = together(outcomes);
  const step = Math.ceil(chunks.length / MOST_REDRAWS);
  const count = isWorking && results.length > 0 ? results.length - ((results.length - 1) % step) : results.length;
  const shown = useStable(results.slice(0, count));
  const error = unique(outcomes.flatMap((outcome) => outcome.error ?? [])).join(' ') || undefined;
  return {
    items: useMemo(() => shown.flat(), [shown]),
    isComplete: results.length === chunks.length,
    outcome: { isWorking, isCancelled, error, retry },
  };
}
