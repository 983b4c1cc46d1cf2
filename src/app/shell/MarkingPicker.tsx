import { lazy, Suspense } from 'react';
import { DEFAULT_MODEL, DEFAULT_MODEL_TITLE } from '../../models/spec.ts';
import { Popover } from '../components/Popover.tsx';
import { useWorkspace } from '../store/workspace.ts';

// The list of models brings all their code, which a first visit does not need.
const MarkingForm = lazy(() => import('./MarkingForm.tsx').then(({ MarkingForm }) => ({ default: MarkingForm })));
const ModelTitle = lazy(() => import('./MarkingForm.tsx').then(({ ModelTitle }) => ({ default: ModelTitle })));

/** The one model that values and hedges every trade. */
export function MarkingPicker() {
  const model = useWorkspace(({ marking }) => marking.model);
  const face = (
    <>
      <span className="unseen">Marking model: </span>
      <span className="muted optional" aria-hidden>
        Marked by
      </span>
      <Suspense>{model === DEFAULT_MODEL ? DEFAULT_MODEL_TITLE : <ModelTitle model={model} />}</Suspense>
    </>
  );
  return (
    <Popover label="Marking" face={face} className="picker" title="The model that values and hedges every trade">
      <Suspense>
        <MarkingForm />
      </Suspense>
    </Popover>
  );
}
