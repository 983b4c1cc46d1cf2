import type { ReactNode } from 'react';
import { countRemarks } from '../../../events/estimate.ts';
import { type EventHistory, hasCounts, whyNotEstimated } from '../../../events/history.ts';
import { isWarning, textsOf } from '../../../market/remarks.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import { useCounts } from './source.ts';

/** Frames what is estimated from the chosen counts with their remarks. */
export function WithCounts({
  workspace,
  children,
}: {
  workspace: Workspace;
  children(counts: EventHistory): ReactNode;
}) {
  return (
    <Results of={useCounts(workspace)}>
      {({ counts, remarks }) => (
        <MoreFooters lines={textsOf([...remarks, ...countRemarks(counts)])}>
          <Notes notes={textsOf([...remarks.filter(isWarning), ...countRemarks(counts)])} isWarning />
          {counts.groups.every(whyNotEstimated) ? (
            <p className="empty">
              {hasCounts(counts)
                ? 'These counts identify no correlation. A group needs at least two periods, and some events.'
                : 'These rates identify no correlation.'}
            </p>
          ) : (
            children(counts)
          )}
          <Notes notes={textsOf(remarks.filter((remark) => !isWarning(remark)))} />
        </MoreFooters>
      )}
    </Results>
  );
}
