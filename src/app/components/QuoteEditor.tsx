import type { StoredSet } from '../../files/workspace/schema.ts';
import { requote, setLabel, trancheLabel, type TrancheQuote } from '../../market/quotes.ts';
import { slipsIn } from '../../market/slips.ts';
import { changeSet, linkPool } from '../store/edits.ts';
import { equalNamesText, filesOf } from '../store/selectors.ts';
import { useWorkspace } from '../store/workspace.ts';
import { Notes } from './Notes.tsx';
import { NumberField } from './NumberField.tsx';
import { Select } from './Select.tsx';
import { Table, type TableColumn } from './Table.tsx';
import { colouredTrancheColumn } from './TrancheName.tsx';

/** An editable column of a quote set. An empty upfront means a tranche quoted as a spread. */
export function quoteColumn(set: StoredSet, part: 'upfront' | 'spread'): TableColumn<TrancheQuote> {
  const [header, unit] = part === 'upfront' ? ['Upfront', '%'] : ['Spread', 'bp'];
  const change = (row: number, value: number) =>
    changeSet(
      set,
      { tranches: set.tranches.with(row, requote(set.tranches[row], { [part]: value })) },
      `${part} ${row}`,
    );
  return {
    header,
    unit,
    value: (quote) => quote[part],
    render: (quote, row) => (
      <NumberField
        label={`${trancheLabel(quote)} ${part}`}
        isLabelUnseen
        unit={unit}
        value={part === 'upfront' ? quote.upfront || undefined : quote.spread}
        onChange={(value) => change(row, value)}
        onClear={part === 'upfront' ? () => change(row, 0) : undefined}
      />
    ),
  };
}

export function IndexAndPool({ set }: { set: StoredSet }) {
  const workspace = useWorkspace((whole) => whole);
  const change = (indexSpread?: number) => changeSet(set, { indexSpread }, 'index spread');
  const pools = filesOf(workspace, 'pool').map(({ name }) => name);
  return (
    <>
      <NumberField label="Index spread" unit="bp" value={set.indexSpread} onChange={change} onClear={change} />
      <Select
        label="Pool"
        value={set.pool}
        options={[[undefined, equalNamesText(workspace)], ...pools]}
        onChange={(pool) => linkPool(set, pool)}
      />
    </>
  );
}

export function QuoteEditor({ set }: { set: StoredSet }) {
  return (
    <div key={setLabel(set)} className="form">
      <Table
        title="Quotes"
        columns={[colouredTrancheColumn, quoteColumn(set, 'upfront'), quoteColumn(set, 'spread')]}
        rows={set.tranches}
      />
      <Notes notes={slipsIn(set)} isWarning />
      <IndexAndPool set={set} />
      <p className="caption">From {set.source}.</p>
    </div>
  );
}
