import { useState } from 'react';
import type { ListedDefault } from '../../market/defaults/listed.ts';
import { demand } from '../../math/errors.ts';
import { seriesOfSet } from '../../workspace/market.ts';
import { selectedSet } from '../../workspace/selectors.ts';
import { addDefault } from '../store/defaults.ts';
import { notify } from '../store/notices.ts';
import { currentWorkspace } from '../store/workspace.ts';
import { DateField } from './DateField.tsx';
import { FormDialog } from './FormDialog.tsx';
import { NumberField } from './NumberField.tsx';
import { TextField } from './TextField.tsx';

type Draft = Omit<ListedDefault, 'recovery'> & { recovery?: number };

/** On the series and the date in the top bar. */
function firstDraft(): Draft {
  const workspace = currentWorkspace();
  const set = selectedSet(workspace);
  return { index: set ? seriesOfSet(workspace, set).label : '', date: set?.date ?? '', name: '' };
}

function DefaultForm({ onClose }: { onClose(): void }) {
  const [draft, setDraft] = useState(firstDraft);
  const change = (part: Partial<Draft>) => setDraft((earlier) => ({ ...earlier, ...part }));
  const submit = () => {
    const { recovery, weight, ...rest } = draft;
    demand(recovery !== undefined, 'Give the recovery. You can change it on Data after the auction.');
    addDefault({ ...rest, recovery, ...(weight !== undefined && { weight }) });
    notify({ text: `Recorded the default of ${draft.name} on ${draft.date}.` });
  };
  return (
    <FormDialog title="Record a default" action="Record" onSubmit={submit} onClose={onClose}>
      <TextField label="Name" isDeferred text={draft.name} onCommit={(name) => change({ name })} />
      <TextField label="Index and series" isDeferred text={draft.index} onCommit={(index) => change({ index })} />
      <DateField label="Default date" date={draft.date} onChange={(date) => change({ date })} />
      <NumberField
        label="Recovery"
        unit="%"
        isDeferred
        value={draft.recovery}
        onChange={(recovery) => change({ recovery })}
      />
      <NumberField
        label="Weight"
        unit="%"
        isDeferred
        placeholder="an equal share"
        value={draft.weight}
        onChange={(weight) => change({ weight })}
        onClear={() => change({ weight: undefined })}
      />
      <p className="caption">
        It pays whoever held protection on that date, and sets the factor from then on. With no series, it is a default
        of every series that had begun.
      </p>
    </FormDialog>
  );
}

export function DefaultButton() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button onClick={() => setOpen(true)}>Record a default</button>
      {isOpen && <DefaultForm onClose={() => setOpen(false)} />}
    </>
  );
}
