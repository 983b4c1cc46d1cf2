import { useEffect, useMemo, useState } from 'react';
import { NOT_SHOWN, type OpenPin } from '../../../analyses/core/boards.ts';
import { addressOf, type Part } from '../../../analyses/core/parts.ts';
import { distinctRemarks, isUnsafe, type Remark, textsOf, without } from '../../../market/remarks.ts';
import { someOf } from '../../../market/units.ts';
import { about } from '../../../workspace/issues.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import type { BoardItem } from '../../../workspace/schema.ts';
import { FaultBoundary } from '../../components/FaultBoundary.tsx';
import { Notes } from '../../components/Notes.tsx';
import { useRun } from '../../jobs/useRun.ts';
import { Control } from '../../parts/Control.tsx';
import { PartView } from '../../parts/PartView.tsx';
import { Status } from '../../parts/Status.tsx';
import { useRaised } from '../../remarks/raised.ts';
import type { Opening } from './useOpenPin.ts';

interface Showing {
  /** On a slide, the pin's live controls show. What they change is gone with the slide. */
  isLive?: boolean;
  onParts?(parts: Part[]): void;
}

/** `Status` says how far unfinished work has got. */
const standsBeside = (remark: Remark): boolean => isUnsafe(remark) && remark.code !== 'unfinished';

function OpenPart({ open, isLive, onParts }: Showing & { open: OpenPin }) {
  const { analysis, pin, workspace, remarks } = open;
  const [changes, setChanges] = useState({});
  const parameters = { ...open.parameters, ...changes };
  const running = useRun(analysis, workspace, parameters, [pin.part]);
  const view = { ...running, analysis, parameters, change: (change: object) => setChanges({ ...changes, ...change }) };
  const { shown, outcome, basis } = running;
  const parts = useMemo(
    () => shown.map(({ part }) => ({ ...part, remarks: [...remarks, ...part.remarks] })),
    [shown, remarks],
  );
  useEffect(() => {
    onParts?.(parts);
    return () => onParts?.([]);
  }, [parts, onParts]);

  useRaised(
    about(
      selectedSet(workspace),
      shown.flatMap(({ part, ownRemarks }) => without(part.remarks, ownRemarks)),
    ),
  );

  const live = pin.controls.filter((id) => Object.hasOwn(analysis.options, id));
  const lost = pin.controls.filter((id) => !live.includes(id));
  const isAbsent = shown.length === 0 && outcome.result && !outcome.isWorking && !outcome.isCancelled && !outcome.error;
  return (
    <div className={shown.length === 0 && outcome.isWorking ? 'pinned awaited' : 'pinned'}>
      {isLive && (
        <div className="live-controls">
          {live.map((id) => (
            <Control key={id} of={view} id={id} />
          ))}
        </div>
      )}
      <Status of={running} />
      {isAbsent && <p className="problem">{NOT_SHOWN}</p>}
      {parts.map((part, at) => (
        <PartView
          key={addressOf(part)}
          part={part}
          isStale={shown[at].isStale}
          remarks={distinctRemarks([...part.remarks.filter(standsBeside), ...shown[at].ownRemarks])}
          keepsGhost={isLive && pin.keepsGhost}
        />
      ))}
      <Notes notes={lost.length > 0 ? [`This release has no live control for ${someOf(lost)}.`] : []} isWarning />
      <p className="caption as-of">
        {[parts.at(0)?.asOf ?? basis?.asOf ?? pin.context.selected, ...textsOf(remarks)].filter(Boolean).join(' · ')}
      </p>
    </div>
  );
}

/** A pin's part with its index and date, or why it cannot be shown. */
export function PinnedPart({ item, opening, ...showing }: Showing & { item: BoardItem; opening?: Opening }) {
  if (opening?.open)
    return (
      <FaultBoundary>
        <OpenPart open={opening.open} {...showing} />
      </FaultBoundary>
    );
  return (
    <div className={opening ? 'pinned' : 'pinned awaited'}>
      {opening?.problem && <p className="problem">{opening.problem}</p>}
      <p className="caption as-of">{item.pin?.context.selected ?? item.screenPin?.scene.selected}</p>
    </div>
  );
}
