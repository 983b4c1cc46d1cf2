import { Check, TriangleAlert } from 'lucide-react';
import { lazy, Suspense, useMemo } from 'react';
import { about, badgeText, issuesBeyond } from '../../workspace/issues.ts';
import { selectedSet } from '../../workspace/selectors.ts';
import { Popover } from '../components/Popover.tsx';
import { useLoadedIssues } from '../remarks/loaded.ts';
import { useAllRaised } from '../remarks/raised.ts';
import { useIsOnSample } from '../store/standIn.ts';
import { useWorkspace } from '../store/workspace.ts';

const IssueList = lazy(() => import('../remarks/IssueList.tsx'));

/** The one home of doubts about the quotes that are loaded. What only this screen has found is counted apart. */
export function IssueBadge() {
  const workspace = useWorkspace((whole) => whole);
  const raised = useAllRaised();
  const isOnSample = useIsOnSample();
  const loaded = useLoadedIssues();
  const here = useMemo(() => {
    const remarks = about(isOnSample ? undefined : selectedSet(workspace), Object.values(raised).flat());
    return issuesBeyond(workspace, loaded, remarks);
  }, [workspace, loaded, raised, isOnSample]);
  if (loaded.length + here.length === 0) return null;

  const isOpen = [...loaded, ...here].some(({ isAcknowledged }) => !isAcknowledged);
  const face = (
    <>
      {isOpen ? <TriangleAlert /> : <Check />}
      {badgeText(loaded, here)}
    </>
  );
  const groups = [
    { title: 'Found by this screen', issues: here },
    { title: 'In the loaded quotes, on any date', issues: loaded },
  ].filter(({ issues }) => issues.length > 0);
  return (
    <Popover label="Data issues" face={face} className={isOpen ? 'badge' : 'quiet muted'}>
      <Suspense>
        {groups.map(({ title, issues }) => (
          <section key={title}>
            <h2>{title}</h2>
            <IssueList issues={issues} />
          </section>
        ))}
      </Suspense>
      <p className="caption">An acknowledged issue is no longer counted here. Exports still state it.</p>
    </Popover>
  );
}
