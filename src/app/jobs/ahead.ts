// While the page is idle, an analysis is run on the dates on either side, so that a step to one finds its results known.
import { useEffect } from 'react';
import type { Analysis, ParametersOf } from '../../analyses/core/record.ts';
import type { Request } from '../../analyses/core/work.ts';
import { hasCorrelationQuotes } from '../../market/correlationQuotes.ts';
import { setLabel } from '../../market/quotes.ts';
import { unlessRefused } from '../../math/errors.ts';
import { neighboursOf, otherTenorsOf, pricedSet } from '../../workspace/market.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { selectedSet } from '../../workspace/selectors.ts';
import { readFrom, runOn } from './reads.ts';
import { computeAhead } from './results.ts';
import { useProgress } from './runner.ts';
import { useStable } from './useJob.ts';

/** Someone who is still editing, or only passing through, has no use for the neighbours. */
const IDLE_MS = 600;
/** More is a study of many dates, which nobody steps through. */
const MOST_TASKS = 48;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Resolves once no job that the user waits for is running, with whether the work is still wanted. */
async function whenIdle(signal: AbortSignal, wait = 0): Promise<boolean> {
  await pause(wait);
  while (!signal.aborted && useProgress.getState().started > 0) await pause(IDLE_MS);
  return !signal.aborted;
}

/** One task at a time, so that a worker is always free. Long work with no fixed end is left alone, and so is a failure. */
async function prepare(waiting: () => Request[], signal: AbortSignal): Promise<void> {
  let asked = 0;
  let hasFailed = false;
  while (!hasFailed && (await whenIdle(signal))) {
    const requests = waiting();
    asked += requests.length;
    if (requests.length === 0 || asked > MOST_TASKS) return;
    for (const request of requests) {
      if (!(await whenIdle(signal))) return;
      if (!(await computeAhead('task', request, signal))) hasFailed = true;
    }
  }
}

interface Subject<Some extends Analysis> {
  analysis: Some;
  workspace: Workspace;
  parameters: ParametersOf<Some>;
  addresses?: string[];
}

async function prepareNeighbours(subject: Subject<Analysis>, signal: AbortSignal): Promise<void> {
  const { analysis, workspace, parameters, addresses } = subject;
  if (!(await whenIdle(signal, IDLE_MS))) return;
  const set = selectedSet(workspace);
  for (const day of set ? neighboursOf(workspace, set) : []) {
    // Base correlations are turned into prices in this thread, so each tenor has a task of its own.
    for (const tenor of [day, ...otherTenorsOf(workspace, day)].filter(hasCorrelationQuotes)) {
      if (!(await whenIdle(signal))) return;
      unlessRefused(() => pricedSet(workspace, tenor));
    }
    if (!(await whenIdle(signal))) return;
    const read = readFrom(analysis, { ...workspace, selected: setLabel(day) }, parameters, addresses);
    await prepare(() => runOn(analysis, read).waiting, signal);
  }
}

/** Starts once `isReady`, and stops when the subject changes or leaves the screen. */
export function useDatesAhead<Some extends Analysis>(subject: Subject<Some>, isReady: boolean): void {
  const { analysis, workspace } = subject;
  const parameters = useStable(subject.parameters);
  const addresses = useStable(subject.addresses);
  useEffect(() => {
    if (!isReady) return;
    const superseded = new AbortController();
    void prepareNeighbours({ analysis, workspace, parameters, addresses }, superseded.signal);
    return () => superseded.abort();
  }, [analysis, workspace, parameters, addresses, isReady]);
}
