import { lazy, Suspense, useState } from 'react';
import { DEFAULT_MODEL, DEFAULT_MODEL_TITLE } from '../../models/spec.ts';
import { useWorkspace } from '../store/workspace.ts';

// The list of models brings all their code, which a first visit does not need.
const MarkingForm = lazy(() => import('./MarkingForm.tsx').then(({ MarkingForm }) => ({ default: MarkingForm })));
const ModelTitle = lazy(() => import('./MarkingForm.tsx').then(({ ModelTitle }) => ({ default: ModelTitle })));

/** The one model that values and hedges every trade. */
export function MarkingPicker() {
  const model = useWorkspace(({ marking }) => marking.model);
  const [wasOpened, setWasOpened] = useState(false);
  return (
    <>
      <button
        popoverTarget="marking"
        className="marking-button"
        title="The model that values and hedges every trade"
        onClick={() => setWasOpened(true)}
      >
        <span className="unseen">Marking model: </span>
        <Suspense>{model === DEFAULT_MODEL ? DEFAULT_MODEL_TITLE : <ModelTitle model={model} />}</Suspense> ▾
      </button>
      <div id="marking" popover="auto" className="popover form" role="group" aria-label="Marking">
        <Suspense>{wasOpened && <MarkingForm />}</Suspense>
      </div>
    </>
  );
}
