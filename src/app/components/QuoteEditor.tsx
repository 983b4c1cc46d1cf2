import { textsOf } from '../../market/remarks.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { hasCorrelationQuotes, isUnpriced } from '../../market/correlationQuotes.ts';
import {
  levelOf,
  levelText,
  requote,
  setLabel,
  styleOf,
  trancheLabel,
  type TrancheQuote,
} from '../../market/quotes.ts';
import { slipsIn } from '../../market/slips.ts';
import { fixed, toPrice } from '../../market/units.ts';
import { marketOf, pricedSet } from '../../workspace/market.ts';
import { changeSet } from '../store/edits.ts';
import { useLiveQuotes } from '../store/liveQuotes.ts';
import { useWorkspace } from '../store/workspace.ts';
import { correlationColumn, QuotedBy, RecoveryOfCorrelations } from './CorrelationQuotes.tsx';
import { IndexAndPool } from './IndexAndPool.tsx';
import { Notes } from './Notes.tsx';
import { NumberField } from './NumberField.tsx';
import { PriceField } from './PriceField.tsx';
import { Scrubber } from './Scrubber.tsx';
import { Table, type TableColumn } from './Table.tsx';
import { colouredTrancheColumn } from './TrancheName.tsx';

/** An editable column of a quote set. An empty upfront means a tranche quoted as a spread. */
function quoteColumn(set: StoredSet, part: 'upfront' | 'spread'): TableColumn<TrancheQuote> {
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
        precision={quote.baseCorrelation === undefined ? undefined : 5}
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

/** Without its coupon, for a narrow column. */
const shortQuoteText = (quote: TrancheQuote, inPrices: boolean): string =>
  inPrices && quote.upfront !== 0 ? fixed(toPrice(quote.upfront), 2) : levelText(styleOf(quote), levelOf(quote));

export function QuoteEditor({ set: stored, isScrubbable }: { set: StoredSet; isScrubbable?: boolean }) {
  const workspace = useWorkspace((whole) => whole);
  const set = pricedSet(workspace, stored);
  const { pool } = marketOf(workspace, stored);
  const live = useLiveQuotes(set);
  const isByCorrelation = hasCorrelationQuotes(set);
  const name: TableColumn<TrancheQuote> =
    isScrubbable && !isByCorrelation
      ? { ...colouredTrancheColumn, render: (quote, row) => <Scrubber set={set} row={row} shown={quote} /> }
      : colouredTrancheColumn;
  const inPrices = set.indexUpfront !== undefined;
  const columns = isByCorrelation
    ? [
        name,
        correlationColumn(set),
        {
          header: 'Quote',
          digits: 2,
          value: (quote: TrancheQuote) => (isUnpriced(quote) ? undefined : shortQuoteText(quote, inPrices)),
        },
      ]
    : [name, inPrices ? priceColumn(set) : quoteColumn(set, 'upfront'), quoteColumn(set, 'spread')];
  return (
    <div key={setLabel(set)} className="form">
      {isScrubbable && <QuotedBy set={set} />}
      <Table title="Quotes" columns={columns} rows={(isScrubbable && live) || set.tranches} />
      <p className="caption">From {set.source}.</p>
      {isByCorrelation && <RecoveryOfCorrelations />}
      <Notes notes={textsOf(slipsIn(set))} isWarning />
      <IndexAndPool set={set} />
      {pool && <p className="caption">Names in {pool.file}.</p>}
    </div>
  );
}
