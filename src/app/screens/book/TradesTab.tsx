import type { ReactNode } from 'react';
import book from '../../../analyses/book/analysis.ts';
import type { Row } from '../../../analyses/core/parts.ts';
import type { BookTrade } from '../../../book/report.ts';
import { dealtSpreadOf } from '../../../market/trade.ts';
import { bpText } from '../../../market/units.ts';
import { shownCell } from '../../../tables/shownCells.ts';
import { inTableOrder } from '../../../tables/tradeResults.ts';
import type { TableColumn } from '../../components/Table.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { FoldedCards } from '../../parts/FoldedCards.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { BookFrame, type BookView } from './BookFrame.tsx';
import { BookFiles, Overview, OVERVIEW_IDS, TradeButtons, WHOLE_BOOK } from './Overview.tsx';
import { TradeForm } from './TradeForm.tsx';

/** Every row stays one line high, which a long table needs to scroll rightly. */
function dressed(columns: TableColumn<Row>[], trades: BookTrade[], view: BookView): TableColumn<Row>[] {
  const { edited } = view.parameters;
  const isEditing = trades.some(({ id }) => id === edited);
  return columns.flatMap((column): TableColumn<Row> | [] => {
    const shownAs = (render: (trade: BookTrade, text: string) => ReactNode): TableColumn<Row> => ({
      ...column,
      render: (row, at) => render(trades[at], shownCell(column, row).text),
    });
    const percent = (text: string) => text && `${text}%`;
    const asDealt = (spread: number | undefined, text: string) =>
      spread === undefined ? (
        percent(text)
      ) : (
        <span title={text && `An upfront of ${percent(text)}`}>{bpText(spread, 2)}</span>
      );
    switch (column.header) {
      case 'Contract':
        return shownAs(({ id, market, maturity }, text) => (
          <label className="contract" title={`${id}: ${market}, to ${maturity}`}>
            <span>{text}</span>
            <button
              className="link"
              aria-label={`Edit ${id}`}
              aria-pressed={id === edited}
              onClick={() => view.change({ edited: id === edited ? undefined : id })}
            >
              {id}
            </button>
          </label>
        ));
      case 'Entry':
        return {
          ...shownAs(({ isAssumed, trade }, text) =>
            isAssumed && text ? (
              <span title="No price was given, so the mid is assumed.">≈ {percent(text)}</span>
            ) : (
              asDealt(dealtSpreadOf(trade), text)
            ),
          ),
          unit: undefined,
        };
      case 'Mark':
        return { ...shownAs(({ markSpread }, text) => asDealt(markSpread, text) || '–'), unit: undefined };
      case 'Mark from':
        return shownAs(({ remark, remarks, status }, text) => {
          const isDoubtful = status === 'no market' || remarks.some(({ code }) => code === 'stale-mark');
          return (
            <span className={isDoubtful ? 'stale-mark' : 'muted'} title={remark}>
              {text}
            </span>
          );
        });
      // These two make room for a trade's form.
      case 'Today':
      case 'Index equivalent':
        return isEditing ? [] : column;
      case 'Entry spread':
      case 'Mark spread':
      case 'Id':
        return [];
      default:
        return column;
    }
  });
}

export function TradesTab() {
  const view = useAnalysis(book, [...OVERVIEW_IDS, 'trades', 'positions', 'range'], WHOLE_BOOK);
  const trade = useWorkspace(({ trades }) => trades).find(({ id }) => id === view.parameters.edited);
  const shown = inTableOrder(shownOf(view, 'trades').at(0)?.result.report?.trades ?? []);
  const { result, isWorking } = view.outcome;
  const awaitsRange = isWorking && result?.range === 'awaited' && shownOf(view, 'range').length === 0;
  return (
    <BookFrame of={view} controls={trade && <TradeForm key={trade.id} of={view} trade={trade} />}>
      <Overview of={view} />
      <Cards
        of={view}
        ids={['trades']}
        controls={<TradeButtons />}
        recolumn={(columns) => dressed(columns, shown, view)}
      />
      <Cards of={view} ids={['range']} />
      {awaitsRange && <p className="wide muted">Trying the other models…</p>}
      <FoldedCards of={view} title="Coupons, accrued and ranges" ids={['positions']} />
      <BookFiles />
    </BookFrame>
  );
}
