import { useState } from 'react';
import { Panel } from '../../components/Panel.tsx';
import IssueList from '../../remarks/IssueList.tsx';
import { useLoadedIssues } from '../../remarks/loaded.ts';

const FEW = 3;

export function DataIssues() {
  const [isWhole, setWhole] = useState(false);
  const issues = useLoadedIssues();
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
