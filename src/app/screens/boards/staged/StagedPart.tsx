import { useEffect, useMemo, useRef, type SyntheticEvent } from 'react';
import { unique } from '../../../../math/arrays.ts';
import type { ScreenPin, Workspace } from '../../../../workspace/schema.ts';
import { FaultBoundary } from '../../../components/FaultBoundary.tsx';
import { Staged } from '../../../store/stage.ts';
import { ScreenBody } from '../../ScreenBody.tsx';
import { screenAt } from '../../navigation.ts';
import './staged.css';

const FIELDS = '.field, .bare-field, .slider, label.checkbox';
const NO_CONTROLS: string[] = [];

/** Marks the fields that have one of the labels, for the style sheet to show, and tells which labels there are. */
function useExposedFields(exposed: string[], onLabels?: (labels: string[]) => void) {
  const holder = useRef<HTMLFieldSetElement>(null);
  useEffect(() => {
    const root = holder.current;
    if (!root) return;
    const mark = () => {
      const fields = [...root.querySelectorAll(FIELDS)].filter((field) => !field.closest('table'));
      const labels = fields.map((field) => (field.querySelector('label') ?? field).textContent);
      fields.forEach((field, i) => field.toggleAttribute('data-exposed', exposed.includes(labels[i])));
      onLabels?.(unique(labels));
    };
    const observer = new MutationObserver(mark);
    observer.observe(root, { childList: true, subtree: true });
    mark();
    return () => observer.disconnect();
  }, [exposed, onLabels]);
  return holder;
}

const stop = (event: SyntheticEvent) => event.stopPropagation();
/** On the board itself a pinned part only shows. Its charts still answer the pointer, since Plotly listens apart from React. */
const READ_ONLY = { disabled: true, onPointerDownCapture: stop, onKeyDownCapture: stop, onClickCapture: stop };

interface Props {
  pin: ScreenPin;
  /** Absent once its quotes are gone. */
  workspace?: Workspace;
  isLive?: boolean;
  onLabels?(labels: string[]): void;
}

/** The pin's own screen, in the pin's own state, with all hidden but the pinned part and any warning. */
export function StagedPart({ pin, workspace, isLive = false, onLabels }: Props) {
  const { route, part, keepsGhost, controls } = pin;
  const holder = useExposedFields(isLive ? controls : NO_CONTROLS, onLabels);
  const stage = useMemo(
    () => workspace && { workspace, route, part, keepsGhost: isLive && keepsGhost },
    [workspace, route, part, keepsGhost, isLive],
  );
  const screen = screenAt(route);
  const isStageable = screen !== undefined && screen.route !== 'boards';
  return (
    <fieldset
      ref={holder}
      className={part === undefined ? 'staged of-headline' : 'staged'}
      {...(isLive ? {} : READ_ONLY)}
    >
      {!stage && <p className="problem">The quotes of {pin.scene.selected} are no longer loaded.</p>}
      {stage && isStageable && (
        <Staged value={stage}>
          <FaultBoundary>
            <ScreenBody screen={screen} />
          </FaultBoundary>
        </Staged>
      )}
      <p className="absent">The screen does not show this on the data that is now loaded.</p>
    </fieldset>
  );
}
