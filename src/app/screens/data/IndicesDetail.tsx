import { INDEX_COLUMNS, INDICES_CAPTION, knownIndices } from '../../../analyses/data/columns.ts';
import { DEFAULT_RECOVERY, INDEX_NAMES, quotingRecovery } from '../../../market/assumptions.ts';
import { checkNameTotal } from '../../../market/buildPool.ts';
import { USUAL_ROLL_DAY } from '../../../market/coupons.ts';
import { checkCoupon, checkFamily, type IndexFamily, QUOTINGS } from '../../../market/indices/families.ts';
import { demand } from '../../../math/errors.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { TextField } from '../../components/TextField.tsx';
import { edit, useWorkspace } from '../../store/workspace.ts';
import { DataPart } from './DataPart.tsx';
import { AddForm, useDraft, withRemoval } from './ownTerms.tsx';
import { SeriesForm, SeriesTable } from './SeriesPanels.tsx';

const NEW_FAMILY: IndexFamily = { name: '', names: INDEX_NAMES, recovery: DEFAULT_RECOVERY };

function FamilyForm() {
  const { draft, change, optional, clear } = useDraft(NEW_FAMILY);
  const anchor = useDraft<{ series?: number; maturity?: string }>({});
  const add = () => {
    const { series, maturity } = anchor.draft;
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
    clear();
    anchor.clear();
  };
  return (
    <AddForm
      title="Add an index"
      action="Add the index"
      onAdd={add}
      caption="Quotes whose index has this name take its terms. An index of your own comes before a built-in one of the same name."
    >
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
      <NumberField label="A series" {...anchor.optional('series')} />
      <TextField
        label="Its 5Y maturity"
        placeholder="YYYY-MM-DD"
        text={anchor.draft.maturity ?? ''}
        onCommit={(text) => anchor.change({ maturity: text || undefined })}
      />
    </AddForm>
  );
}

export function IndicesDetail() {
  const own = useWorkspace(({ indices }) => indices);
  const rows = knownIndices(own);
  const removalOf = (family: IndexFamily) =>
    own.includes(family)
      ? { name: family.name, remove: () => edit(() => ({ indices: own.filter((other) => other !== family) })) }
      : undefined;
  return (
    <DataPart ids={['indices', 'series']}>
      <TablePanel
        title="Known indices"
        isWide
        columns={withRemoval(INDEX_COLUMNS, rows, removalOf)}
        rows={rows}
        caption={INDICES_CAPTION}
      />
      <FamilyForm />
      <SeriesForm />
      <SeriesTable />
    </DataPart>
  );
}
