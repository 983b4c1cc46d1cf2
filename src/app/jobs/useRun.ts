// An analysis on a workspace, run in the workers. Its last parts stay, marked as stale, until their successors arrive.
import { useEffect, useMemo, useState } from 'react';
import { Cancelled } from '../../../workers/pool.ts';
import { addressOf, type Basis, type Part } from '../../analyses/core/parts.ts';
import {
  type Analysis,
  type InputsOf,
  type Offer,
  type ParametersOf,
  partsOf,
  type ResultOf,
} from '../../analyses/core/record.ts';
import type { Progress, Run, Runner } from '../../analyses/core/work.ts';
import { type Remark, unsafe, without } from '../../market/remarks.ts';
import { InputError, messageOf } from '../../math/errors.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { EARLIER } from '../report/earlier.ts';
import { readFrom, runOn } from './reads.ts';
import { resultOf } from './results.ts';
import { runJob, workerCount } from './runner.ts';
import { type Outcome, useStable } from './useJob.ts';

/** A part with all that it came from, so that a stale one still exports and pins as what it shows. */
export interface Shown<Some extends Analysis = Analysis> {
  part: Part;
  /** Those of its remarks that are not about the whole result. */
  ownRemarks: Remark[];
  result: ResultOf<Some>;
  workspace: Workspace;
  parameters: ParametersOf<Some>;
  isStale?: boolean;
}

export interface Running<Some extends Analysis = Analysis> {
  /** Absent where the data was refused. */
  inputs?: InputsOf<Some>;
  basis?: Basis;
  /** Whether another date in the top bar could change the inputs. */
  readsDate: boolean;
  outcome: Outcome<ResultOf<Some>>;
  /** How much of unfinished work the result rests on. */
  shares: string[];
  shown: Shown<Some>[];
  offers: Record<string, Offer | undefined>;
}

export const inWorkers = (signal = new AbortController().signal): Runner => ({
  start: (request, isFleeting) => (isFleeting ? runJob : resultOf)('task', request, signal),
  atOnce: 2 * workerCount,
});

/** Charts take time to draw, and that time is the workers' too. */
const PARTIAL_REDRAW_MS = 300;

function useProgressOf<Result>(run: Run<Result>): Progress<Result> {
  const [told, tell] = useState<{ run: Run<Result>; progress: Progress<Result> }>();
  useEffect(() => {
    const superseded = new AbortController();
    let drawnAt = -Infinity;
    let due: ReturnType<typeof setTimeout> | undefined;
    const draw = () => {
      drawnAt = performance.now();
      tell({ run, progress: run.progress });
    };
    const onProgress = ({ isWorking, shares }: Progress<Result>) => {
      clearTimeout(due);
      const wait = isWorking && shares.length > 0 ? drawnAt + PARTIAL_REDRAW_MS - performance.now() : 0;
      if (wait > 0) due = setTimeout(draw, wait);
      else draw();
    };
    void run.finish(inWorkers(superseded.signal), onProgress, superseded.signal);
    return () => {
      superseded.abort();
      clearTimeout(due);
    };
  }, [run]);
  return told?.run === run ? told.progress : run.progress;
}

function unfinishedRemarks({ shares, fault, isWorking }: Progress<unknown>): Remark[] {
  const why = fault instanceof Cancelled ? 'cancelled' : isWorking ? 'still running' : 'some of the work failed';
  return shares.map((share) => unsafe('unfinished', `Not finished: ${why}. These results rest on ${share}.`));
}

const stale = <Some extends Analysis>(shown: Shown<Some>): Shown<Some> =>
  shown.isStale
    ? shown
    : { ...shown, isStale: true, part: { ...shown.part, assumptions: [EARLIER, ...shown.part.assumptions] } };

function useWithEarlier<Some extends Analysis>(current: Shown<Some>[], isUnfinished: boolean): Shown<Some>[] {
  const [last, keep] = useState({ current, isUnfinished, all: current });
  if (last.current === current && last.isUnfinished === isUnfinished) return last.all;
  const arrived = new Set(current.map(({ part }) => addressOf(part)));
  const earlier = isUnfinished ? last.all.filter(({ part }) => !arrived.has(addressOf(part))) : [];
  const all = [...current, ...earlier.map(stale)];
  keep({ current, isUnfinished, all });
  return all;
}

/** Does what the parts at `wanted` need, or what all do. */
export function useRun<Some extends Analysis>(
  analysis: Some,
  workspace: Workspace,
  given: ParametersOf<Some>,
  wanted?: string[],
): Running<Some> {
  const parameters = useStable(given);
  const addresses = useStable(wanted);
  const [attempt, setAttempt] = useState(0);
  const fresh = useMemo(
    () => readFrom(analysis, workspace, parameters, addresses),
    [analysis, workspace, parameters, addresses],
  );
  const request = useStable({ read: fresh, attempt });
  const progress = useProgressOf(useMemo(() => runOn(analysis, request.read), [analysis, request]));
  const { fault, isWorking, shares } = progress;
  const result = progress.result as ResultOf<Some> | undefined;
  const inputs = typeof request.read === 'string' ? undefined : (request.read.inputs as InputsOf<Some>);
  const basis = useMemo(() => (inputs === undefined ? undefined : analysis.basis(inputs)), [analysis, inputs]);

  const drawn = useMemo(() => {
    if (!result || !basis) return [];
    const stated = { ...basis, remarks: [...unfinishedRemarks(progress), ...basis.remarks] };
    return partsOf(analysis, { basis: stated, result, parameters }, addresses).map((part) => ({
      part,
      ownRemarks: without(part.remarks, [...stated.remarks, ...result.remarks]),
      result,
      parameters,
    }));
  }, [analysis, basis, result, progress, parameters, addresses]);
  const current = useMemo(() => drawn.map((own) => ({ ...own, workspace })), [drawn, workspace]);
  const isCancelled = fault instanceof Cancelled;
  const error = fault === undefined || isCancelled ? undefined : messageOf(fault);
  const retry = () => setAttempt(attempt + 1);
  return {
    inputs,
    basis,
    readsDate: typeof request.read !== 'string' && request.read.readsDate,
    shares,
    outcome: { result, error, isRefused: fault instanceof InputError, isWorking, isCancelled, retry },
    shown: useWithEarlier(current, isWorking || isCancelled),
    offers: (inputs !== undefined && analysis.choices?.(inputs, result, parameters)) || {},
  };
}
