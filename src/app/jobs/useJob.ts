// Results derived from inputs by the workers. A stale result never overwrites a newer one.
import { dequal } from 'dequal';
import { useEffect, useMemo, useState } from 'react';
import type { JobInput, JobName, JobResult } from '../../../workers/jobs.ts';
import { Cancelled } from '../../../workers/pool.ts';
import { InputError, messageOf } from '../../math/errors.ts';
import { computeAhead, known, resultOf } from './results.ts';

export interface Outcome<Result> {
  /** While `isWorking` or `isCancelled`, the result of the inputs before. Read it through `arrived`. */
  result?: Result;
  error?: string;
  /** The error is in the inputs, so that running again cannot help. */
  isRefused?: boolean;
  isWorking: boolean;
  isCancelled?: boolean;
  retry(): void;
}

type Settled<Result> = Pick<Outcome<Result>, 'result' | 'error' | 'isRefused' | 'isCancelled'>;

/** The same reference for as long as the value is equal, so that callers need not memoise. */
export function useStable<Value>(value: Value): Value {
  const [stable, setStable] = useState(value);
  if (dequal(stable, value)) return stable;
  setStable(value);
  return value;
}

/** One outcome an input, each filled in as it arrives. */
function useJobs<Name extends JobName>(name: Name, changingInputs: JobInput<Name>[]): Outcome<JobResult<Name>>[] {
  const [attempt, setAttempt] = useState(0);
  const request = useStable({ inputs: changingInputs, attempt });
  const [settled, setSettled] = useState<(Settled<JobResult<Name>> & { request: unknown })[]>([]);

  // What is remembered is there in the same frame.
  const remembered = useMemo(() => request.inputs.map((input) => known(name, input)), [name, request]);

  useEffect(() => {
    const superseded = new AbortController();
    request.inputs.forEach(async (input, i) => {
      if (remembered[i]) return;
      const outcome: Settled<JobResult<Name>> = await resultOf(name, input, superseded.signal).then(
        (result) => ({ result }),
        (error: unknown) =>
          error instanceof Cancelled
            ? { isCancelled: true }
            : { error: messageOf(error), isRefused: error instanceof InputError },
      );
      if (superseded.signal.aborted) return;
      setSettled((all) =>
        Object.assign([...all], {
          [i]: { ...outcome, request },
        }),
      );
    });
    return () => superseded.abort();
  }, [name, request, remembered]);

  // The last result that each place showed, whichever way it came, stays there while the next is computed.
  const [shown, setShown] = useState<(JobResult<Name> | undefined)[]>([]);

  const retry = () => setAttempt(attempt + 1);
  const outcomes = remembered.map((found, i): Outcome<JobResult<Name>> => {
    const own: Settled<JobResult<Name>> | undefined =
      found ?? (settled[i]?.request === request ? settled[i] : undefined);
    return own
      ? { result: own.isCancelled ? shown[i] : undefined, ...own, isWorking: false, retry }
      : { result: shown[i], isWorking: true, retry };
  });
  if (outcomes.some(({ result }, i) => result !== shown[i])) setShown(outcomes.map(({ result }) => result));
  return outcomes;
}

/** Computes what will probably be asked for next. */
export function useJobsAhead<Name extends JobName>(name: Name, changingInputs: JobInput<Name>[]): void {
  const inputs = useStable(changingInputs);
  useEffect(() => {
    const superseded = new AbortController();
    void computeAhead(name, inputs, superseded.signal);
    return () => superseded.abort();
  }, [name, inputs]);
}

const IDLE = { isWorking: false, retry: () => undefined };

/** With no input, nothing runs. */
export function useJob<Name extends JobName>(name: Name, input: JobInput<Name> | undefined): Outcome<JobResult<Name>> {
  return useJobs(name, input === undefined ? [] : [input])[0] ?? IDLE;
}

/** The results that belong to the current inputs. */
export const arrived = <Result>(outcomes: Outcome<Result>[]): Result[] =>
  outcomes.flatMap(({ result, isWorking, isCancelled }) =>
    result === undefined || isWorking || isCancelled ? [] : [result],
  );
