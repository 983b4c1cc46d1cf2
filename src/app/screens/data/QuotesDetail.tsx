import { setColumns } from '../../../analyses/data/columns.ts';
import { textsOf } from '../../../market/remarks.ts';
import type { StoredSet } from '../../../workspace/schema.ts';
import { hasCorrelationQuotes } from '../../../market/correlationQuotes.ts';
import { dayOf } from '../../../market/dates.ts';
import { bySeniority, levelOf, setLabel, styleOf, trancheLabel, type TrancheQuote } from '../../../market/quotes.ts';
import { slipsIn } from '../../../market/slips.ts';
import { groupBy, unique } from '../../../math/arrays.ts';
import { demand } from '../../../math/errors.ts';
import { correlationColumn } from '../../components/CorrelationQuotes.tsx';
import { IndexAndPool } from '../../components/IndexAndPool.tsx';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { Notes } from '../../components/Notes.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { Panel } from '../../components/Panel.tsx';
import { quoteColumn } from '../../components/QuoteEditor.tsx';
import { Table, type TableColumn } from '../../components/Table.tsx';
import { TableTools } from '../../components/TablePanel.tsx';
import { TextField } from '../../components/TextField.tsx';
import { changeSet, removeSets } from '../../store/edits.ts';
import { marketOf, pricedSet } from '../../../workspace/market.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { originOf } from '../../../workspace/sources.ts';
import { show, useWorkspace } from '../../store/workspace.ts';
import { DataIssues } from './DataIssues.tsx';
import { DataPart } from './DataPart.tsx';

function trancheColumns(set: StoredSet): TableColumn<TrancheQuote>[] {
  const change = (row: number, changed: Partial<TrancheQuote>) =>
    changeSet(set, { tranches: set.tranches.with(row, { ...set.tranches[row], ...changed }).sort(bySeniority) });
  const column = (
    part: 'attach' | 'detach' | 'bid' | 'offer' | 'delta',
    header: string,
    unit?: string,
  ): TableColumn<TrancheQuote> => ({
    header,
    unit,
    digits: 2,
    value: (quote) => quote[part],
    render: (quote, row) => {
      const isSide = part === 'bid' || part === 'offer';
      // One side alone starts the other at the mid.
      const sides = isSide ? { bid: quote.bid ?? levelOf(quote), offer: quote.offer ?? levelOf(quote) } : {};
      const cleared = isSide ? { bid: undefined, offer: undefined } : { delta: undefined };
      return (
        <NumberField
          label={`${trancheLabel(quote)} ${part}`}
          isLabelUnseen
          isDeferred
          unit={isSide ? (styleOf(quote) === 'upfront' ? '%' : 'bp') : unit}
          value={quote[part]}
          onChange={(value) => change(row, { ...sides, [part]: value })}
          onClear={unit === '%' ? undefined : () => change(row, cleared)}
        />
      );
    },
  });
  const remove = (quote: TrancheQuote, row: number) => (
    <button
      className="quiet"
      aria-label={`Remove ${trancheLabel(quote)}`}
      disabled={set.tranches.length === 1}
      onClick={() => changeSet(set, { tranches: set.tranches.toSpliced(row, 1) })}
    >
      ✕
    </button>
  );
  return [
    column('attach', 'Attach', '%'),
    column('detach', 'Detach', '%'),
    quoteColumn(set, 'upfront'),
    quoteColumn(set, 'spread'),
    ...(hasCorrelationQuotes(set)
      ? [correlationColumn(set)]
      : [column('bid', 'Bid', 'as quoted'), column('offer', 'Offer', 'as quoted')]),
    column('delta', 'Delta'),
    { header: 'Remove', value: () => undefined, render: remove },
  ];
}

function SetEditor({ set }: { set: StoredSet }) {
  const senior = set.tranches[set.tranches.length - 1];
  const addSenior = () =>
    changeSet(set, { tranches: [...set.tranches, { attach: senior.detach, detach: 1, upfront: 0, spread: 0 }] });
  const changeMaturity = (text: string) => {
    demand(text === '' || dayOf(text) > dayOf(set.date), `The maturity must be after ${set.date}.`);
    changeSet(set, { maturity: text || undefined });
  };
  const optional = (term: 'factor' | 'cumulativeLoss') => ({
    value: set[term],
    onChange: (value: number) => changeSet(set, { [term]: value }),
    onClear: () => changeSet(set, { [term]: undefined }),
  });
  const controls = (
    <>
      <button disabled={senior.detach === 1} onClick={addSenior}>
        Add a senior tranche
      </button>
      <button onClick={() => removeSets([set])}>Remove this set</button>
    </>
  );
  return (
    <Panel title={setLabel(set)} isWide controls={controls}>
      <div className="corrections">
        <IndexAndPool set={set} />
        <TextField
          label="Maturity"
          placeholder="standard"
          isDeferred
          text={set.maturity ?? ''}
          onCommit={changeMaturity}
        />
        <NumberField label="Factor" isDeferred placeholder="1" {...optional('factor')} />
        <NumberField label="Cumulative loss" unit="%" isDeferred {...optional('cumulativeLoss')} />
      </div>
      <Table title={setLabel(set)} columns={trancheColumns(set)} rows={set.tranches} />
      <Notes notes={textsOf(slipsIn(set))} isWarning />
    </Panel>
  );
}

const FILE_COLUMNS: TableColumn<[string, StoredSet[]]>[] = [
  { header: 'File', value: ([origin]) => origin },
  { header: 'Sets', digits: 0, value: ([, sets]) => sets.length },
  { header: 'Dates', value: ([, sets]) => unique([sets[0].date, sets[sets.length - 1].date]).join(' to ') },
  {
    header: 'Remove',
    value: () => undefined,
    render: ([origin, sets]) => (
      <button className="quiet" aria-label={`Remove the quotes from ${origin}`} onClick={() => removeSets(sets)}>
        ✕
      </button>
    ),
  },
];

export function QuotesDetail() {
  const workspace = useWorkspace((whole) => whole);
  const { quoteSets: sets } = workspace;
  const current = selectedSet(workspace);
  if (!current) return <NeedsQuotes />;
  const choose = (set: StoredSet) => (
    <button className="link" aria-pressed={set === current} onClick={() => show({ selected: setLabel(set) })}>
      {setLabel(set)}
    </button>
  );
  const [label, ...others] = setColumns(sets, (set) => marketOf(workspace, set).pool?.file);
  return (
    <DataPart ids={['quotes', 'quote-sets']}>
      <SetEditor key={setLabel(current)} set={pricedSet(workspace, current)} />
      <DataIssues />
      <Panel title="Quote files" isWide>
        <Table title="Quote files" columns={FILE_COLUMNS} rows={[...groupBy(sets, originOf)]} />
      </Panel>
      <Panel
        title="Quote sets"
        isWide
        controls={<button onClick={() => removeSets(sets)}>Remove all</button>}
        tools={<TableTools title="Quotes" content={() => ({ kind: 'quotes', sets })} />}
      >
        <Table title="Quote sets" columns={[{ ...label, render: choose }, ...others]} rows={sets} />
      </Panel>
    </DataPart>
  );
}
