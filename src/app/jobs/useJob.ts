// Results derived from inputs by the workers. A stale result never overwrites a newer one.
import { dequal } from 'dequal';
import { useEffect, useMemo, useState } from 'react';
import type { JobInput, JobName, JobResult } from '../../../workers/jobs.ts';
import { Cancelled } from '../../../workers/pool.ts';
import { InputError, messageOf } from '../../math/errors.ts';
import { known, resultOf } from './results.ts';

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

const IDLE = { isWorking: false, retry: () => undefined };

/** With no input, nothing runs. */
export function useJob<Name extends JobName>(name: Name, input: JobInput<Name> | undefined): Outcome<JobResult<Name>> {
  const [attempt, setAttempt] = useState(0);
  const request = useStable({ input, attempt });
  const [settled, setSettled] = useState<Settled<JobResult<Name>> & { request: unknown }>();

  // What is remembered is there in the same frame.
  const remembered = useMemo(
    () => (request.input === undefined ? undefined : known(name, request.input)),
    [name, request],
  );

  useEffect(() => {
    if (request.input === undefined || remembered) return;
    const superseded = new AbortController();
    void resultOf(name, request.input, superseded.signal)
      .then(
        (result) => ({ result }),
        (error: unknown) =>
          error instanceof Cancelled
            ? { isCancelled: true }
            : { error: messageOf(error), isRefused: error instanceof InputError },
      )
      .then((outcome) => superseded.signal.aborted || setSettled({ ...outcome, request }));
    return () => superseded.abort();
  }, [name, request, remembered]);

  // The last result shown, whichever way it came, stays while the next is computed.
  const [shown, setShown] = useState<JobResult<Name>>();

  if (input === undefined) return IDLE;
  const retry = () => setAttempt(attempt + 1);
  const own: Settled<JobResult<Name>> | undefined = remembered ?? (settled?.request === request ? settled : undefined);
  const outcome = own
    ? { result: own.isCancelled ? shown : undefined, ...own, isWorking: false, retry }
    : { result: shown, isWorking: true, retry };
  if (outcome.result !== shown) setShown(outcome.result);
  return outcome;
}

/** The results that belong to the current inputs. */
export const arrived = <Result>(outcomes: Outcome<Result>[]): Result[] =>
  outcomes.flatMap(({ result, isWorking, isCancelled }) =>
    result === undefined || isWorking || isCancelled ? [] : [result],
  );
