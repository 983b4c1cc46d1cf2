import { ordersOn, ticketTitle, type Trade } from '../../../analyses/implied/trade.ts';
import type { Viewed } from '../../../analyses/implied/view.ts';
import { type Leg, legsOfOrders, tradeablesOf, tradesOf } from '../../../book/ticket/instruments.ts';
import { moneyText, signedMoneyText } from '../../../market/money.ts';
import { textsOf } from '../../../market/remarks.ts';
import { MILLION, percentText } from '../../../market/units.ts';
import { jointInput } from '../../../workspace/market.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { Fold } from '../../components/Fold.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Select } from '../../components/Select.tsx';
import { shownOf } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { HandMadeCard } from '../../parts/HandMadeCard.tsx';
import { changeDesk } from '../../store/desk.ts';
import { BookTicket } from '../../ticket/BookTicket.tsx';
import { TicketLegs } from '../../ticket/TicketLegs.tsx';
import { TicketOutlook } from '../../ticket/TicketOutlook.tsx';
import type { TabProps } from './ImpliedFrame.tsx';

type Stored = Desk['ticket'];

/** The ticket on screen. The user's own legs need no search, so they never lag an edit; the last best trade stays while the next is sought. */
export function shownTicket(view: TabProps['of'], { board, fit }: Viewed, desk: Desk) {
  const shown = shownOf(view, 'trade').at(0);
  const last = shown?.result.view;
  const tradeables = tradeablesOf(board, view.parameters.cost);
  const own = legsOfOrders(tradeables, ordersOn(desk, fit.date));
  const isOwn = own.length > 0;
  const trade = isOwn || desk.view ? last?.trade : undefined;
  const isOnOtherQuotes = !isOwn && last?.fit !== fit;
  const legs: Leg[] = isOwn ? own : (trade?.legs ?? []);
  return { tradeables, legs, isOwn, trade, isStale: shown?.isStale === true, isOnOtherQuotes };
}

const NEW_LEG = 5 * MILLION;

function BestSingle({ trade, onTake }: { trade: Trade; onTake(leg: Leg): void }) {
  const { single, legs, currency } = trade;
  if (!single || (legs.length === 1 && legs[0].label === single.label)) return null;
  const { notional, label, expectedProfit } = single;
  return (
    <p className="caption">
      Best single tranche: {notional > 0 ? 'buy' : 'sell'} {moneyText(Math.abs(notional), currency)} of protection on{' '}
      <span className="whole">{label}</span>, for {signedMoneyText(expectedProfit, currency)}.{' '}
      <button className="link" onClick={() => onTake(single)}>
        Use it
      </button>
    </p>
  );
}

interface Props extends TabProps {
  viewed: Viewed;
  desk: Desk;
}

export function TicketCard({ of: view, workspace, set, viewed, desk }: Props) {
  const { board, fit } = viewed;
  const { tradeables, legs, isOwn, trade, isStale, isOnOtherQuotes } = shownTicket(view, viewed, desk);
  const { budget, confidence, cost } = view.parameters;
  const currency = board.index.terms?.currency;
  const store = (ticket: Stored) => changeDesk(desk, { ticket });
  // A change to one leg of the best trade makes all of it the user's own.
  const orders: Stored = isOwn ? desk.ticket : legs.map(({ label, notional }) => ({ quote: label, notional }));
  const changeLeg = ({ label }: Leg, change: Partial<Stored[number]>) =>
    store(orders.map((order) => (order.quote === label ? { ...order, ...change } : order)));
  const unused = tradeables.map(({ label }) => label).filter((label) => legs.every((leg) => leg.label !== label));

  const remarks = trade?.remarks.filter(({ code }) => code !== 'assumed-cost') ?? [];
  const isCostAssumed = trade?.remarks.some(({ code }) => code === 'assumed-cost');
  const waiting = desk.view
    ? 'Finding the best trade…'
    : 'Drag the bars or state a view, and its best trade appears here.';
  return (
    <HandMadeCard
      of={view}
      id="ticket"
      title={ticketTitle({ isOwn })}
      dimsItself
      controls={
        isOwn ? (
          <button className="link" onClick={() => store([])}>
            {desk.view ? 'Back to the best trade' : 'Clear'}
          </button>
        ) : (
          <span className="muted">within a loss of {moneyText(budget * MILLION, currency)}</span>
        )
      }
    >
      {legs.length > 0 ? (
        <>
          <div className={isStale && !isOwn ? 'stale' : undefined}>
            <TicketLegs
              legs={legs}
              hedges={
                isOwn ? [] : trade?.legs.flatMap(({ label, expectedProfit }) => (expectedProfit < 0 ? label : []))
              }
              // A typed level is that of one side.
              onSize={(leg, notional) =>
                changeLeg(leg, { notional, ...(notional * leg.notional < 0 && { at: undefined }) })
              }
              onLevel={(leg, level) =>
                changeLeg(leg, { at: level === undefined ? undefined : { date: fit.date, level } })
              }
              onRemove={
                legs.length > 1 ? ({ label }) => store(orders.filter(({ quote }) => quote !== label)) : undefined
              }
            />
          </div>
          {!trade?.refusal && (
            <TicketOutlook
              figures={trade?.figures}
              hasView={desk.view !== undefined}
              {...{ confidence, currency, isStale }}
            />
          )}
          <BookTicket
            trades={tradesOf(legs, jointInput(workspace, set).sets)}
            isOutOfDate={isOnOtherQuotes || shownOf(view, 'distribution').at(0)?.isStale}
          />
        </>
      ) : (
        (!trade || isStale) && <p className="muted no-ticket">{waiting}</p>
      )}
      {trade?.refusal && !isStale && (
        <p className="field-error" role="alert">
          {trade.refusal}
        </p>
      )}
      {!(isStale && legs.length === 0) && (
        <div className={isStale ? 'ticket-notes stale' : 'ticket-notes'}>
          <Notes notes={textsOf(remarks)} isWarning={remarks.some(({ severity }) => severity !== 'assumption')} />
          {trade && !isOwn && (
            <BestSingle trade={trade} onTake={({ label, notional }) => store([{ quote: label, notional }])} />
          )}
          {isCostAssumed && (
            <p className="caption">With no bid and offer, a leg costs {percentText(cost, 1)} of its spread.</p>
          )}
        </div>
      )}
      <Fold title="Limits, hedging and other legs">
        {(['budget', 'confidence', 'limit', 'cost', 'deltaNeutral'] as const).map((id) => (
          <Control key={id} of={view} id={id} />
        ))}
        {board.instruments.some(({ tenor }) => tenor !== board.tenor) && <Control of={view} id="acrossTenors" />}
        <Select<string | undefined>
          label="Add a leg"
          value={undefined}
          options={[[undefined, 'Choose a quote'], ...unused]}
          onChange={(label) =>
            label && store([...orders.filter(({ quote }) => quote !== label), { quote: label, notional: NEW_LEG }])
          }
        />
      </Fold>
    </HandMadeCard>
  );
}
