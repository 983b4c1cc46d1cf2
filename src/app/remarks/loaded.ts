import { useEffect, useMemo, useState } from 'react';
import type { Remark } from '../../market/remarks.ts';
import { chunksOf } from '../../math/arrays.ts';
import { doubtsOn, type Issue, issuesIn } from '../../workspace/issues.ts';
import { selectedSet } from '../../workspace/selectors.ts';
import { currentWorkspace, useWorkspace } from '../store/workspace.ts';

/** A long history is checked after a pause in the edits, and a little at a time, so that it never holds up a drag. */
const PAUSE_MS = 200;
const SETS_A_TURN = 60;

/** The issues of all the quotes that are loaded, with their pools and curves. They are the same on every screen and date. */
export function useLoadedIssues(): Issue[] {
  const workspace = useWorkspace((whole) => whole);
  const { quoteSets, files, settings, overrides, indices } = workspace;
  const [ofAll, setOfAll] = useState<Remark[]>([]);
  useEffect(() => {
    const checked = currentWorkspace();
    const waiting = chunksOf(
      checked.quoteSets.filter(({ isLeftOut }) => !isLeftOut),
      SETS_A_TURN,
    );
    const found: Remark[] = [];
    let timer = setTimeout(function check() {
      found.push(...(waiting.shift() ?? []).flatMap((set) => doubtsOn(checked, set)));
      if (waiting.length > 0) timer = setTimeout(check);
      else setOfAll(found.filter(({ severity }) => severity === 'doubt'));
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [quoteSets, files, settings, overrides, indices]);

  return useMemo(() => {
    const onTop = selectedSet(workspace);
    // An issue is told by its first remark, and its button leads to that one's quotes.
    const ofTenor = ofAll.filter(({ subject }) => subject?.tenor === onTop?.tenor);
    return issuesIn(workspace, [...(onTop ? doubtsOn(workspace, onTop) : []), ...ofTenor, ...ofAll]);
  }, [workspace, ofAll]);
}
