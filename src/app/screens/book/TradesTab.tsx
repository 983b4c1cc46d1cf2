import { totalsOf, type BookPosition } from '../../../book/ledger.ts';
import { bookRanges, rivalInputs, withFlags } from '../../../book/modelRisk.ts';
import { positionRemarks } from '../../../book/tradeRemarks.ts';
import { isUnsafe, textsOf } from '../../../market/remarks.ts';
import { underlyingText } from '../../../market/trade.ts';
import { modelOf } from '../../../models/registry.ts';
import {
  BOOK_POSITION_COLUMNS,
  currencyColumn,
  rangeColumns,
  rangeSentence,
  sourceColumn,
  totalsText,
} from '../../../tables/bookResults.ts';
import { textOf, type Column } from '../../../tables/columns.ts';
import { Gathered } from '../../components/Arrival.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { signedColumn } from '../../components/Signed.tsx';
import type { TableColumn } from '../../components/Table.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { arrived, useJobs } from '../../jobs/useJob.ts';
import { useBookChoices, type Book } from './useBook.ts';

export function TradesTab({ workspace, live, ledger }: Book) {
  const [{ edited }, choose] = useBookChoices();
  const flags = useJobs('flaggedTrades', live);
  const rivals = useJobs('rivalValues', rivalInputs(live, ledger.result?.positions ?? []));
  const hasRanges = rivals.length > 0 && rivals.every(({ isWorking }) => !isWorking);

  const open = ({ id }: BookPosition) => (
    <button
      className="link"
      aria-label={`Edit ${id}`}
      aria-pressed={id === edited}
      onClick={() => choose({ edited: id === edited ? undefined : id })}
    >
      {id}
    </button>
  );
  const shownAs = (column: Column<BookPosition>): TableColumn<BookPosition> => {
    if (column.header === 'Trade') return { ...column, render: open };
    if (column.header === 'On')
      return {
        ...column,
        render: (position) => (
          <span className="wrapped">
            {position.market} <span className="unbroken">{underlyingText(position.trade)}</span>
          </span>
        ),
      };
    if (column.header === 'Entry')
      return { ...column, render: (position) => `${position.isAssumed ? '≈ ' : ''}${textOf(column, position)}` };
    return column.header === 'Profit' ? signedColumn(column) : column;
  };

  return (
    <Results of={ledger}>
      {({ date, ...marked }) => {
        const positions = withFlags(marked.positions, arrived(flags).flat());
        const ranges = hasRanges
          ? bookRanges(positions, modelOf(workspace.marking).title, arrived(rivals).flat())
          : undefined;
        const totals = totalsOf(positions).map((total) => ({ ...total, range: ranges?.totals.get(total.currency) }));
        const remarks = positionRemarks(positions);
        const columns = [
          ...BOOK_POSITION_COLUMNS.map(shownAs),
          sourceColumn,
          ...(rivals.length > 0 ? rangeColumns(({ id }: BookPosition) => ranges?.trades.get(id)) : []),
        ];
        return (
          <Gathered of={[...flags, ...rivals]} noun="checks">
            <p className="headline wide">{totalsText(totals, date)}</p>
            {ranges && <p className="wide">{rangeSentence(totals)}</p>}
            <Notes notes={textsOf(remarks.filter(isUnsafe))} isWarning />
            <TablePanel
              title="Trades"
              isWide
              columns={totals.length > 1 ? columns.toSpliced(2, 0, currencyColumn) : columns}
              rows={positions}
              caption="Protection is negative where sold. Entry and mark are clean upfronts at the trade's coupon. Choose a trade's id to edit or unwind it."
            />
            <Notes notes={textsOf(remarks.filter((remark) => !isUnsafe(remark)))} />
          </Gathered>
        );
      }}
    </Results>
  );
}
