import { totalsOf, type BookPosition } from '../../../book/ledger.ts';
import type { JointValue } from '../../../book/stress.ts';
import { termsOf } from '../../../market/indices/terms.ts';
import { textsOf } from '../../../market/remarks.ts';
import { underlyingText } from '../../../market/trade.ts';
import { BOOK_POSITION_COLUMNS, currencyColumn, positionRemarks, totalsText } from '../../../tables/bookResults.ts';
import { figureColumn, textOf, type Column } from '../../../tables/columns.ts';
import { Gathered } from '../../components/Arrival.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { signedColumn } from '../../components/Signed.tsx';
import type { TableColumn } from '../../components/Table.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { arrived, useJobs, type Outcome } from '../../jobs/useJob.ts';
import { deskOf, modelChoices, modelTitle, viewChosen } from '../../store/desk.ts';
import { useBookChoices, type Book } from './useBook.ts';

export function ModelField({ workspace }: Book) {
  const [{ model }, choose] = useBookChoices();
  return (
    <Select
      label="Also value by"
      value={model}
      options={[
        ['skew', 'No other model'],
        ...modelChoices(workspace.desks, model).filter(([choice]) => choice !== 'skew'),
      ]}
      onChange={(value) => choose({ model: value })}
    />
  );
}

/** Each live book's values under the joint copula, and under its own index's view where the choice is one. */
export function useJointValues({ workspace, live }: Book, choice?: string): Outcome<JointValue[]>[] {
  const { hamilton, insideBidOffer } = workspace.implied;
  return useJobs(
    'jointValues',
    choice === undefined
      ? []
      : live.map((book) => {
          const [{ set, options }] = book.day.tenors;
          const recovery = hamilton ? ('hamilton' as const) : termsOf(set, options).recovery;
          return { book, options: { recovery, insideBidOffer }, view: viewChosen(deskOf(workspace, set), choice) };
        }),
  );
}

export function TradesTab(book: Book) {
  const [{ model, edited }, choose] = useBookChoices();
  const others = useJointValues(book, model === 'skew' ? undefined : model);
  const values = new Map(
    arrived(others)
      .flat()
      .map(({ id, view }) => [id, view]),
  );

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
  const otherColumn = figureColumn<BookPosition>(modelTitle(model), 0, ({ id }) =>
    values.get(id) === null ? 'none' : values.get(id),
  );
  const columns = [...BOOK_POSITION_COLUMNS.map(shownAs), ...(model === 'skew' ? [] : [otherColumn])];

  return (
    <Results of={book.ledger}>
      {({ positions, date }) => {
        const totals = totalsOf(positions);
        const isUnvalued = ({ status }: BookPosition) => status === 'no market';
        return (
          <Gathered of={others} noun="indices">
            <p className="headline wide">{totalsText(totals, date)}</p>
            <Notes notes={textsOf(positionRemarks(positions.filter(isUnvalued)))} isWarning />
            <TablePanel
              title="Trades"
              isWide
              columns={totals.length > 1 ? columns.toSpliced(2, 0, currencyColumn) : columns}
              rows={positions}
              caption="Protection is negative where sold. Entry and mark are clean upfronts at the trade's coupon. Choose a trade's id to edit or unwind it."
            />
            <Notes notes={textsOf(positionRemarks(positions.filter((position) => !isUnvalued(position))))} />
          </Gathered>
        );
      }}
    </Results>
  );
}
