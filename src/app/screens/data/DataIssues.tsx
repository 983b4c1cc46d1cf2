import { useMemo, useState } from 'react';
import { doubtsOn, issuesIn } from '../../../workspace/issues.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { Panel } from '../../components/Panel.tsx';
import IssueList from '../../remarks/IssueList.tsx';
import { useWorkspace } from '../../store/workspace.ts';

const FEW = 3;

/** The issues of every date that is loaded, where the badge has those of one. */
export function DataIssues() {
  const workspace = useWorkspace((whole) => whole);
  const [isWhole, setWhole] = useState(false);
  const issues = useMemo(() => {
    const sets = [selectedSet(workspace) ?? [], ...workspace.quoteSets.filter(({ isLeftOut }) => !isLeftOut)].flat();
    return issuesIn(
      workspace,
      sets.flatMap((set) => doubtsOn(workspace, set)),
    );
  }, [workspace]);
  if (issues.length === 0) return null;
  const more = issues.length > FEW && (
    <button className="link" onClick={() => setWhole(!isWhole)}>
      {isWhole ? 'Show fewer' : `Show all ${issues.length}`}
    </button>
  );
  return (
    <Panel title="Issues on any date" isWide controls={more}>
      <IssueList issues={issues} most={isWhole ? undefined : FEW} />
    </Panel>
  );
}
