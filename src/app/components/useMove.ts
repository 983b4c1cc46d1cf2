// What changed since an earlier date, for the screens that lead with it.
import { textsOf } from '../../market/remarks.ts';
import type { StoredSet, Workspace } from '../../workspace/schema.ts';
import type { DayMove } from '../../studies/move.ts';
import { NEIGHBOURS, oddDays } from '../../studies/oddDays.ts';
import { arrived, useJob, useJobs, useJobsAhead, type Outcome } from '../jobs/useJob.ts';
import { historyOf, neighboursOf, skewInput } from '../../workspace/market.ts';

export interface Move {
  /** The dates that it could be measured from, newest first. */
  earlier: StoredSet[];
  before?: StoredSet;
  outcome: Outcome<DayMove>;
}

function moveTo(workspace: Workspace, set: StoredSet) {
  const earlier = historyOf(workspace, set)
    .sets.filter(({ date }) => date < set.date)
    .reverse();
  const before = earlier.find(({ date }) => date === workspace.since) ?? earlier.at(0);
  return {
    earlier,
    before,
    input: before && { before: skewInput(workspace, before), after: skewInput(workspace, set) },
  };
}

export function useMove(workspace: Workspace, set: StoredSet): Move {
  const { earlier, before, input } = moveTo(workspace, set);
  useJobsAhead(
    'dayMove',
    neighboursOf(workspace, set).flatMap((other) => moveTo(workspace, other).input ?? []),
  );
  return { earlier, before, outcome: useJob('dayMove', input) };
}

/** Why a day looks odd among its neighbours, once they are all solved. */
export function useOddities(workspace: Workspace, set: StoredSet): string[] {
  const { sets } = historyOf(workspace, set);
  const at = sets.indexOf(set);
  const near = sets.length > 1 ? sets.slice(Math.max(at - NEIGHBOURS, 0), at + NEIGHBOURS + 1) : [];
  const days = arrived(
    useJobs(
      'baseHistory',
      near.map((other) => [skewInput(workspace, other)]),
    ),
  ).flat();
  return days.length < near.length
    ? []
    : textsOf(oddDays(near, days).find(({ date }) => date === set.date)?.remarks ?? []);
}
