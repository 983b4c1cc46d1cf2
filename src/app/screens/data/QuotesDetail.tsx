import { setColumns } from '../../../analyses/data/columns.ts';
import { pastOn } from '../../../market/defaults/history.ts';
import { textsOf } from '../../../market/remarks.ts';
import { fixed } from '../../../market/units.ts';
import type { StoredSet } from '../../../workspace/schema.ts';
import { hasCorrelationQuotes } from '../../../market/correlationQuotes.ts';
import { dayOf } from '../../../market/dates.ts';
import {
  bySeniority,
  levelOf,
  requote,
  setLabel,
  styleOf,
  trancheLabel,
  type TrancheQuote,
} from '../../../market/quotes.ts';
import { slipsIn } from '../../../market/slips.ts';
import { groupBy, unique } from '../../../math/arrays.ts';
import { demand, within } from '../../../math/errors.ts';
import { textOf } from '../../../tables/columns.ts';
import { IndexAndPool } from '../../components/IndexAndPool.tsx';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { Notes } from '../../components/Notes.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { Panel } from '../../components/Panel.tsx';
import { Table, type TableColumn } from '../../components/Table.tsx';
import { TableTools } from '../../components/TablePanel.tsx';
import { TextField } from '../../components/TextField.tsx';
import { changeSet, removeSets } from '../../store/edits.ts';
import { marketOf, pricedSet, seriesOfSet } from '../../../workspace/market.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { originOf } from '../../../workspace/sources.ts';
import { show, useWorkspace } from '../../store/workspace.ts';
import { DataIssues } from './DataIssues.tsx';
import { DataPart } from './DataPart.tsx';
import { type Block, pasteInto } from './pasting.ts';
import { Sheet } from './Sheet.tsx';

type Figure = 'attach' | 'detach' | 'upfront' | 'spread' | 'bid' | 'offer' | 'baseCorrelation' | 'delta';
/** For a price that is worked out from a correlation. */
const COMPUTED_DIGITS = 6;

type Change = (row: number, quote: TrancheQuote) => void;

/** The columns of figures, which both typing and a pasted block go through. */
function figureColumns(set: StoredSet, save: Change) {
  const { tranches } = set;
  const isByCorrelation = hasCorrelationQuotes(set);
  const column = (part: Figure, header: string, unit: string | undefined, cleared?: Partial<TrancheQuote>) => {
    const isSide = part === 'bid' || part === 'offer';
    const change = (row: number, value: number) => {
      const quote = tranches[row];
      if (part === 'upfront' || part === 'spread') return save(row, requote(quote, { [part]: value }));
      // One side alone starts the other at the mid.
      const sides = isSide ? { bid: quote.bid ?? levelOf(quote), offer: quote.offer ?? levelOf(quote) } : {};
      save(row, { ...quote, ...sides, [part]: value });
    };
    const clear = (row: number) => (part === 'upfront' ? change(row, 0) : save(row, { ...tranches[row], ...cleared }));
    const unitIn = (row: number) => (isSide ? (styleOf(tranches[row]) === 'upfront' ? '%' : 'bp') : unit);
    return { part, header, unit, entry: { change, unitIn, clear: cleared && clear } };
  };
  const noSides = { bid: undefined, offer: undefined };
  return [
    column('attach', 'Attach', '%'),
    column('detach', 'Detach', '%'),
    column('upfront', 'Upfront', '%', {}),
    column('spread', tranches.every(({ upfront }) => upfront) ? 'Coupon' : 'Spread', 'bp'),
    ...(isByCorrelation
      ? [column('baseCorrelation', 'Base', '%')]
      : [column('bid', 'Bid', 'as quoted', noSides), column('offer', 'Offer', 'as quoted', noSides)]),
    column('delta', 'Delta', undefined, { delta: undefined }),
  ];
}

const saveTranches = (set: StoredSet, tranches: TrancheQuote[]) =>
  changeSet(set, { tranches: tranches.toSorted(bySeniority) });

function paste(set: StoredSet, block: Block): void {
  const draft = [...set.tranches];
  pasteInto(
    () => figureColumns({ ...set, tranches: draft }, (row, quote) => (draft[row] = quote)),
    draft.length,
    block,
  );
  within('Nothing was pasted', () => saveTranches(set, draft));
}

function trancheColumns(set: StoredSet): TableColumn<TrancheQuote>[] {
  const figures = figureColumns(set, (row, quote) => saveTranches(set, set.tranches.with(row, quote))).map(
    ({ part, header, unit, entry: { change, clear, unitIn } }): TableColumn<TrancheQuote> => ({
      header,
      unit,
      digits: 2,
      value: (quote) => quote[part],
      render: (quote, row) =>
        (part !== 'baseCorrelation' || quote.detach < 1) && (
          <NumberField
            label={`${trancheLabel(quote)} ${part === 'baseCorrelation' ? 'base correlation' : part}`}
            precision={quote.baseCorrelation === undefined ? undefined : COMPUTED_DIGITS}
            isLabelUnseen
            isDeferred
            unit={unitIn(row)}
            value={part === 'upfront' ? quote.upfront || undefined : quote[part]}
            onChange={(value) => change(row, value)}
            onClear={clear && (() => clear(row))}
          />
        ),
    }),
  );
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
  return [...figures, { header: 'Remove', value: () => undefined, render: remove }];
}

function SetEditor({ set }: { set: StoredSet }) {
  const senior = set.tranches[set.tranches.length - 1];
  const addSenior = () =>
    changeSet(set, { tranches: [...set.tranches, { attach: senior.detach, detach: 1, upfront: 0, spread: 0 }] });
  const changeMaturity = (text: string) => {
    demand(text === '' || dayOf(text) > dayOf(set.date), `The maturity must be after ${set.date}.`);
    changeSet(set, { maturity: text || undefined });
  };
  const series = useWorkspace((workspace) => seriesOfSet(workspace, set));
  const past = pastOn(series.defaults, set.date);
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
    <Panel
      title={setLabel(set)}
      isWide
      controls={controls}
      caption="Arrow keys move between cells. A block copied from a spreadsheet is pasted from the cell that you are in."
    >
      <div className="corrections">
        <IndexAndPool set={set} />
        <TextField
          label="Maturity"
          placeholder="standard"
          isDeferred
          text={set.maturity ?? ''}
          onCommit={changeMaturity}
        />
        <NumberField
          label="Factor"
          isDeferred
          placeholder={String(Number(fixed(past.factor, 4)))}
          {...optional('factor')}
        />
        <NumberField
          label="Cumulative loss"
          unit="%"
          isDeferred
          placeholder={past.cumulativeLoss > 0 ? fixed(100 * past.cumulativeLoss, 2) : undefined}
          {...optional('cumulativeLoss')}
        />
      </div>
      <Sheet
        onPaste={(block) => paste(set, block)}
        title={setLabel(set)}
        columns={trancheColumns(set)}
        rows={set.tranches}
      />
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

/** A file's name can be of any length, so the whole of it is left to hover. */
function shortened(column: TableColumn<StoredSet>): TableColumn<StoredSet> {
  const render = (set: StoredSet) => (
    <span className="shortened" title={textOf(column, set)}>
      {textOf(column, set)}
    </span>
  );
  return column.digits === undefined && !column.unit ? { ...column, render, isText: true } : column;
}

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
        <Table title="Quote sets" columns={[{ ...label, render: choose }, ...others.map(shortened)]} rows={sets} />
      </Panel>
    </DataPart>
  );
}
