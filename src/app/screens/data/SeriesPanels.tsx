// The table by series, and the form that adds to it.
import { useState } from 'react';
import {
  knownIndices,
  SERIES_CAPTION,
  SERIES_COLUMNS,
  type SeriesRow,
  seriesRows,
} from '../../../analyses/data/columns.ts';
import { checkNameTotal } from '../../../market/buildPool.ts';
import { checkCoupon, checkSeriesTerms, type SeriesTerms } from '../../../market/indices/families.ts';
import { identify } from '../../../market/indices/names.ts';
import { withoutSeriesTerms, withSeriesTerms } from '../../../market/indices/ownSeries.ts';
import { normalTenor } from '../../../market/tenor.ts';
import { unique } from '../../../math/arrays.ts';
import { demand } from '../../../math/errors.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { TextField } from '../../components/TextField.tsx';
import { edit, useWorkspace } from '../../store/workspace.ts';
import { AddForm, useDraft, withRemoval } from './ownTerms.tsx';

export function SeriesForm() {
  const own = useWorkspace(({ indices }) => indices);
  const onTop = useWorkspace(selectedSet);
  const names = unique(knownIndices(own).map(({ name }) => name));
  const [chosen, setChosen] = useState(onTop && identify(onTop, own).family?.name);
  const index = names.find((name) => name === chosen) ?? names[0];
  const { draft, change, optional, clear } = useDraft<Partial<SeriesTerms>>({});
  const changeTenor = (text: string) => {
    demand(text === '' || normalTenor(text), `"${text}" is not a tenor such as 5Y.`);
    change({ tenor: normalTenor(text) });
  };
  const add = () => {
    const { series } = draft;
    demand(series !== undefined, 'Give the number of the series.');
    checkSeriesTerms({ ...draft, series });
    edit(({ indices }) => ({ indices: withSeriesTerms(indices, index, { ...draft, series }) }));
    clear();
  };
  return (
    <AddForm
      title="Add a series"
      action="Add the series"
      onAdd={add}
      caption="Give its coupon, its size at launch, or both. Yours come before the built-in figures."
    >
      <Select label="Of the index" value={index} options={names} onChange={setChosen} />
      <NumberField label="Series number" {...optional('series')} />
      <NumberField label="Series coupon" unit="bp" check={checkCoupon} {...optional('coupon')} />
      <TextField label="At the tenor" placeholder="all" text={draft.tenor ?? ''} onCommit={changeTenor} />
      <NumberField label="Series size" placeholder="names" check={checkNameTotal} {...optional('names')} />
    </AddForm>
  );
}

export function SeriesTable() {
  const own = useWorkspace(({ indices }) => indices);
  const rows = seriesRows(own);
  const removalOf = ({ index, label, own: terms }: SeriesRow) =>
    terms && {
      name: `series ${label} of ${index}`,
      remove: () => edit(({ indices }) => ({ indices: withoutSeriesTerms(indices, terms) })),
    };
  return (
    <TablePanel
      title="Terms by series"
      isWide
      columns={withRemoval(SERIES_COLUMNS, rows, removalOf)}
      rows={rows}
      caption={SERIES_CAPTION}
    />
  );
}
