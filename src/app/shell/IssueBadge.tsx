import { Check, TriangleAlert } from 'lucide-react';
import { lazy, Suspense, useMemo } from 'react';
import { counted } from '../../market/units.ts';
import { about, doubtsOn, issuesIn } from '../../workspace/issues.ts';
import { selectedSet } from '../../workspace/selectors.ts';
import { Popover } from '../components/Popover.tsx';
import { useAllRaised } from '../remarks/raised.ts';
import { useIsOnSample } from '../store/standIn.ts';
import { useWorkspace } from '../store/workspace.ts';

const IssueList = lazy(() => import('../remarks/IssueList.tsx'));

/** The one home of doubts about the quotes in the top bar, and about whatever else the screen reads. */
export function IssueBadge() {
  const workspace = useWorkspace((whole) => whole);
  const raised = useAllRaised();
  const isOnSample = useIsOnSample();
  const issues = useMemo(() => {
    const set = isOnSample ? undefined : selectedSet(workspace);
    const onTop = set ? doubtsOn(workspace, set) : [];
    return issuesIn(workspace, [...onTop, ...about(set, Object.values(raised).flat())]);
  }, [workspace, raised, isOnSample]);
  if (issues.length === 0) return null;

  const open = issues.filter(({ isAcknowledged }) => !isAcknowledged).length;
  const face = (
    <>
      {open > 0 ? <TriangleAlert /> : <Check />}
      {open > 0 ? counted(open, 'data issue') : `${issues.length} acknowledged`}
    </>
  );
  return (
    <Popover label="Data issues" face={face} className={open > 0 ? 'badge' : 'quiet muted'}>
      <Suspense>
        <IssueList issues={issues} />
      </Suspense>
      <p className="caption">An acknowledged issue is no longer counted here. Exports still state it.</p>
    </Popover>
  );
}
