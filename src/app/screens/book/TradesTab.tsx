import type { ReactNode } from 'react';
import book from '../../../analyses/book/analysis.ts';
import type { Row } from '../../../analyses/core/parts.ts';
import type { BookTrade } from '../../../book/report.ts';
import { underlyingText } from '../../../market/trade.ts';
import { amountText } from '../../../market/units.ts';
import { unique } from '../../../math/arrays.ts';
import { textOf } from '../../../tables/columns.ts';
import type { TableColumn } from '../../components/Table.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { BookFrame, type BookView } from './BookFrame.tsx';
import { Overview, OVERVIEW_IDS, TradeButtons, WHOLE_BOOK } from './Overview.tsx';
import { TradeForm } from './TradeForm.tsx';

const twoLines = (first: ReactNode, second: ReactNode) => (
  <>
    <div>{first}</div>
    <div className="muted">{second}</div>
  </>
);

/** Fourteen columns do not fit a laptop, so a cell has two lines. The contract, the source and the currency are second ones. */
function compacted(columns: TableColumn<Row>[], trades: BookTrade[], view: BookView): TableColumn<Row>[] {
  const { edited } = view.parameters;
  const [only, ...others] = unique(trades.map(({ currency }) => currency));
  const unit = others.length === 0 ? only : undefined;
  const opener = ({ id }: BookTrade) => (
    <button
      className="link"
      aria-label={`Edit ${id}`}
      aria-pressed={id === edited}
      onClick={() => view.change({ edited: id === edited ? undefined : id })}
    >
      {id}
    </button>
  );
  const contract = (own: BookTrade) => (
    <div className="wrapped">
      {opener(own)} <span className="unbroken">{underlyingText(own.trade)}</span>
      <div className="muted">
        {own.market} <span className="unbroken">to {own.maturity}</span>
      </div>
    </div>
  );
  const rangeOf = ({ range }: BookTrade) =>
    range && (
      <>
        <div>{amountText(range.low.value)}</div>
        <div>to {amountText(range.high.value)}</div>
      </>
    );

  return columns.flatMap((column): TableColumn<Row> | [] => {
    const shownAs = (render: (trade: BookTrade, text: string) => ReactNode): TableColumn<Row> => ({
      ...column,
      render: (row, at) => render(trades[at], textOf(column, row)),
    });
    switch (column.header) {
      case 'Trade':
        return shownAs(contract);
      case 'Mark':
        return shownAs(({ source, status }, text) => twoLines(text, source ?? status));
      case 'Entry':
        return shownAs(({ isAssumed }, text) => (isAssumed && text ? `≈ ${text}` : text));
      case 'Value':
        return { ...shownAs(({ currency }, text) => (unit || !text ? text : twoLines(text, currency))), unit };
      case 'Accrued':
      case 'Profit':
        return { ...column, unit };
      case 'Lowest value':
        return { ...shownAs(rangeOf), header: 'Range', unit };
      case 'On':
      case 'Maturity':
      case 'Currency':
      case 'Marked by':
      case 'Highest value':
        return [];
      default:
        return column;
    }
  });
}

export function TradesTab() {
  const view = useAnalysis(book, [...OVERVIEW_IDS, 'trades', 'range'], WHOLE_BOOK);
  const trade = useWorkspace(({ trades }) => trades).find(({ id }) => id === view.parameters.edited);
  const shown = shownOf(view, 'trades').at(0)?.result.report?.trades ?? [];
  const { result, isWorking } = view.outcome;
  const awaitsRange = isWorking && result?.range === 'awaited' && shownOf(view, 'range').length === 0;
  return (
    <BookFrame of={view} controls={trade && <TradeForm key={trade.id} of={view} trade={trade} />}>
      <Overview of={view} />
      <Cards
        of={view}
        ids={['trades']}
        controls={<TradeButtons />}
        recolumn={(columns) => compacted(columns, shown, view)}
      />
      <Cards of={view} ids={['range']} />
      {awaitsRange && <p className="wide muted">Trying the other models…</p>}
    </BookFrame>
  );
}
