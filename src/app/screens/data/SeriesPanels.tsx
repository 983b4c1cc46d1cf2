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
import { demand, messageOf } from '../../../math/errors.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { Panel } from '../../components/Panel.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { TextField } from '../../components/TextField.tsx';
import { edit, useWorkspace } from '../../store/workspace.ts';

export function SeriesForm() {
  const own = useWorkspace(({ indices }) => indices);
  const onTop = useWorkspace(selectedSet);
  const names = unique(knownIndices(own).map(({ name }) => name));
  const [chosen, setChosen] = useState(onTop && identify(onTop, own).family?.name);
  const index = names.find((name) => name === chosen) ?? names[0];
  const [draft, setDraft] = useState<Partial<SeriesTerms>>({});
  const [problem, setProblem] = useState<string>();
  const change = (changed: Partial<SeriesTerms>) => setDraft((before) => ({ ...before, ...changed }));
  const optional = (term: 'series' | 'coupon' | 'names') => ({
    value: draft[term],
    onChange: (value: number) => change({ [term]: value }),
    onClear: () => change({ [term]: undefined }),
  });
  const changeTenor = (text: string) => {
    demand(text === '' || normalTenor(text), `"${text}" is not a tenor such as 5Y.`);
    change({ tenor: normalTenor(text) });
  };
  const add = () => {
    try {
      const { series } = draft;
      demand(series !== undefined, 'Give the number of the series.');
      checkSeriesTerms({ ...draft, series });
      edit(({ indices }) => ({ indices: withSeriesTerms(indices, index, { ...draft, series }) }));
      setDraft({});
      setProblem(undefined);
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  return (
    <Panel
      title="Add a series"
      isWide
      caption="Give its coupon, its size at launch, or both. Yours come before the built-in figures."
    >
      <div className="corrections">
        <Select label="Of the index" value={index} options={names} onChange={setChosen} />
        <NumberField label="Series number" {...optional('series')} />
        <NumberField label="Series coupon" unit="bp" check={checkCoupon} {...optional('coupon')} />
        <TextField label="At the tenor" placeholder="all" text={draft.tenor ?? ''} onCommit={changeTenor} />
        <NumberField label="Series size" placeholder="names" check={checkNameTotal} {...optional('names')} />
      </div>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <div className="buttons">
        <button onClick={add}>Add the series</button>
      </div>
    </Panel>
  );
}

export function SeriesTable() {
  const own = useWorkspace(({ indices }) => indices);
  const rows = seriesRows(own);
  const remove = ({ index, label, own: terms }: SeriesRow) =>
    terms && (
      <button
        aria-label={`Remove series ${label} of ${index}`}
        onClick={() => edit(({ indices }) => ({ indices: withoutSeriesTerms(indices, terms) }))}
      >
        Remove
      </button>
    );
  const removal = { header: 'Your own', value: () => undefined, render: remove };
  return (
    <TablePanel
      title="Terms by series"
      isWide
      columns={rows.some((row) => row.own) ? [...SERIES_COLUMNS, removal] : SERIES_COLUMNS}
      rows={rows}
      caption={SERIES_CAPTION}
    />
  );
}
