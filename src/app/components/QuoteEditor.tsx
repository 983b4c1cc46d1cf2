import { textsOf } from '../../market/remarks.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { requote, setLabel, trancheLabel, type TrancheQuote } from '../../market/quotes.ts';
import { slipsIn } from '../../market/slips.ts';
import { toPrice } from '../../market/units.ts';
import { changeSet } from '../store/edits.ts';
import { useLiveQuotes } from '../store/liveQuotes.ts';
import { IndexAndPool } from './IndexAndPool.tsx';
import { Notes } from './Notes.tsx';
import { NumberField } from './NumberField.tsx';
import { PriceField } from './PriceField.tsx';
import { Scrubber } from './Scrubber.tsx';
import { Table, type TableColumn } from './Table.tsx';
import { colouredTrancheColumn } from './TrancheName.tsx';

/** An editable column of a quote set. An empty upfront means a tranche quoted as a spread. */
export function quoteColumn(set: StoredSet, part: 'upfront' | 'spread'): TableColumn<TrancheQuote> {
  const [header, unit] =
    part === 'upfront' ? ['Upfront', '%'] : [set.tranches.every(({ upfront }) => upfront) ? 'Coupon' : 'Spread', 'bp'];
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

/** For an index that is quoted in prices. */
function priceColumn(set: StoredSet): TableColumn<TrancheQuote> {
  return {
    header: 'Price',
    digits: 3,
    value: ({ upfront }) => toPrice(upfront),
    render: (quote, row) => (
      <PriceField
        label={`${trancheLabel(quote)} price`}
        isLabelUnseen
        upfront={quote.upfront}
        onChange={(upfront) => changeSet(set, { tranches: set.tranches.with(row, requote(quote, { upfront })) })}
      />
    ),
  };
}

export function QuoteEditor({ set, isScrubbable }: { set: StoredSet; isScrubbable?: boolean }) {
  const live = useLiveQuotes(set);
  const name: TableColumn<TrancheQuote> = isScrubbable
    ? { ...colouredTrancheColumn, render: (quote, row) => <Scrubber set={set} row={row} shown={quote} /> }
    : colouredTrancheColumn;
  const level = set.indexUpfront === undefined ? quoteColumn(set, 'upfront') : priceColumn(set);
  return (
    <div key={setLabel(set)} className="form">
      <Table
        title="Quotes"
        columns={[name, level, quoteColumn(set, 'spread')]}
        rows={(isScrubbable && live) || set.tranches}
      />
      <Notes notes={textsOf(slipsIn(set))} isWarning />
      <IndexAndPool set={set} />
      <p className="caption">From {set.source}.</p>
    </div>
  );
}
