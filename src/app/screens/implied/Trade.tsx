import { tradesAtQuotes } from '../../../book/menu.ts';
import type { Board } from '../../../copulas/implied/view.ts';
import { jointInput } from '../../../workspace/market.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { Fold } from '../../components/Fold.tsx';
import { shownOf } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { changeDesk } from '../../store/desk.ts';
import { attempt } from '../../store/notices.ts';
import { bookTrades } from '../../store/trades.ts';
import type { TabProps } from './ImpliedFrame.tsx';

export function TradeInputs({ of: view, board }: Pick<TabProps, 'of'> & { board: Board }) {
  return (
    <Fold title="The best trade's limits">
      {(['budget', 'confidence', 'limit', 'deltaNeutral'] as const).map((id) => (
        <Control key={id} of={view} id={id} />
      ))}
      {board.instruments.some(({ tenor }) => tenor !== board.tenor) && <Control of={view} id="acrossTenors" />}
    </Fold>
  );
}

/** The trade in a sentence, with the button that books it. */
export function TradeLine({ of: view, workspace, set, board, desk }: TabProps & { board: Board; desk: Desk }) {
  const { part, result, isStale } = shownOf(view, 'trade').at(0) ?? {};
  const trade = result?.view?.trade;
  const text = part?.kind === 'headline' && part.text;
  if (!trade || trade.legs.length === 0) {
    const found = text && !isStale ? text : view.outcome.isWorking && 'Finding the best trade…';
    return (
      <p className="trade-line wide muted">
        {desk.view ? found : 'Drag the distribution to state a view, and its best trade appears here.'}
      </p>
    );
  }
  const book = async () => {
    bookTrades(tradesAtQuotes(board, jointInput(workspace, set).sets, trade.notionals));
    if (trade.isOwn) changeDesk(desk, { ticket: [] });
  };
  return (
    <div className="trade-line wide" aria-busy={view.outcome.isWorking && isStale === true}>
      <p className={isStale ? 'headline muted' : 'headline'}>{text}</p>
      {trade.isOwn && <button onClick={() => changeDesk(desk, { ticket: [] })}>Back to the best trade</button>}
      <button className="primary" disabled={isStale} onClick={() => attempt(book)}>
        Book this trade
      </button>
    </div>
  );
}
