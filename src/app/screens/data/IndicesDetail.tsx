import { useState } from 'react';
import { INDEX_COLUMNS, INDICES_CAPTION, knownIndices } from '../../../analyses/data/columns.ts';
import { DEFAULT_RECOVERY, INDEX_NAMES, quotingRecovery } from '../../../market/assumptions.ts';
import { checkNameTotal } from '../../../market/buildPool.ts';
import { USUAL_ROLL_DAY } from '../../../market/coupons.ts';
import { checkCoupon, checkFamily, type IndexFamily, QUOTINGS } from '../../../market/indices/families.ts';
import { demand, messageOf } from '../../../math/errors.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { Panel } from '../../components/Panel.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { TextField } from '../../components/TextField.tsx';
import { edit, useWorkspace } from '../../store/workspace.ts';
import { DataPart } from './DataPart.tsx';
import { SeriesForm, SeriesTable } from './SeriesPanels.tsx';

const NEW_FAMILY: IndexFamily = { name: '', names: INDEX_NAMES, recovery: DEFAULT_RECOVERY };

function FamilyForm() {
  const [draft, setDraft] = useState(NEW_FAMILY);
  const [anchor, setAnchor] = useState<{ series?: number; maturity?: string }>({});
  const [problem, setProblem] = useState<string>();
  const change = (changed: Partial<IndexFamily>) => setDraft((before) => ({ ...before, ...changed }));
  const optional = (term: 'coupon' | 'rollDay') => ({
    value: draft[term],
    onChange: (value: number) => change({ [term]: value }),
    onClear: () => change({ [term]: undefined }),
  });
  const add = () => {
    try {
      const { series, maturity } = anchor;
      demand(
        (series === undefined) === (maturity === undefined),
        'A series needs its 5Y maturity, and a maturity its series.',
      );
      const family = { ...draft, anchor: series !== undefined && maturity ? { series, maturity } : undefined };
      checkFamily(family);
      edit(({ indices }) => {
        const earlier = indices.find(({ name }) => name === family.name);
        return { indices: [...indices.filter((other) => other !== earlier), { ...family, series: earlier?.series }] };
      });
      setDraft(NEW_FAMILY);
      setAnchor({});
      setProblem(undefined);
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  return (
    <Panel
      title="Add an index"
      isWide
      caption="Quotes whose index has this name take its terms. An index of your own comes before a built-in one of the same name."
    >
      <div className="corrections">
        <TextField label="Name" text={draft.name} onCommit={(name) => change({ name })} />
        <NumberField
          label="Number of names"
          value={draft.names}
          check={checkNameTotal}
          onChange={(names) => change({ names })}
        />
        <NumberField
          label="Its recovery"
          unit="%"
          value={draft.recovery}
          check={quotingRecovery}
          onChange={(recovery) => change({ recovery })}
        />
        <NumberField label="Its coupon" unit="bp" placeholder="at par" check={checkCoupon} {...optional('coupon')} />
        <TextField
          label="Its currency"
          text={draft.currency ?? ''}
          onCommit={(text) => change({ currency: text.toUpperCase() || undefined })}
        />
        <Select
          label="Quoted as"
          value={draft.quotedAs ?? 'spread'}
          options={QUOTINGS}
          onChange={(quotedAs) => change({ quotedAs })}
        />
        <NumberField label="Roll day" placeholder={String(USUAL_ROLL_DAY)} {...optional('rollDay')} />
        <NumberField
          label="A series"
          value={anchor.series}
          onChange={(series) => setAnchor({ ...anchor, series })}
          onClear={() => setAnchor({ ...anchor, series: undefined })}
        />
        <TextField
          label="Its 5Y maturity"
          placeholder="YYYY-MM-DD"
          text={anchor.maturity ?? ''}
          onCommit={(text) => setAnchor({ ...anchor, maturity: text || undefined })}
        />
      </div>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <div className="buttons">
        <button className="primary" onClick={add}>
          Add the index
        </button>
      </div>
    </Panel>
  );
}

export function IndicesDetail() {
  const own = useWorkspace(({ indices }) => indices);
  const remove = (family: IndexFamily) =>
    own.includes(family) && (
      <button
        aria-label={`Remove ${family.name}`}
        onClick={() => edit(() => ({ indices: own.filter((other) => other !== family) }))}
      >
        Remove
      </button>
    );
  return (
    <DataPart ids={['indices', 'series']}>
      <TablePanel
        title="Known indices"
        isWide
        columns={
          knownIndices(own).some((family) => own.includes(family))
            ? [...INDEX_COLUMNS, { header: 'Your own', value: () => undefined, render: remove }]
            : INDEX_COLUMNS
        }
        rows={knownIndices(own)}
        caption={INDICES_CAPTION}
      />
      <FamilyForm />
      <SeriesForm />
      <SeriesTable />
    </DataPart>
  );
}
