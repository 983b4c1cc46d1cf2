import { type ReactNode, useEffect, useState } from 'react';
import { IDS } from '../../../analyses/implied/analysis.ts';
import type { Viewed } from '../../../analyses/implied/view.ts';
import { profitByScenario } from '../../../book/ticket/instruments.ts';
import { deskOf } from '../../../workspace/desks.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { Fold } from '../../components/Fold.tsx';
import { Popover } from '../../components/Popover.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { changeDesk } from '../../store/desk.ts';
import { Dials } from './Dials.tsx';
import { DistributionCard } from './DistributionCard.tsx';
import './editor.css';
import { CalibrationInputs, ImpliedFrame, type OpenTab, type TabProps, useImplied } from './ImpliedFrame.tsx';
import { KeptViews } from './KeptViews.tsx';
import { LivePrices } from './LivePrices.tsx';
import { StatedViewField } from './StatedViewField.tsx';
import { shownTicket, TicketCard } from './TicketCard.tsx';
import { useShaping } from './useShaping.ts';
import { ShapeInHand, ViewSkew } from './ViewSkew.tsx';

interface ShaperProps extends TabProps {
  viewed: Viewed;
  desk: Desk;
  /** Made by the parent, so that a drag does not render them again. */
  words: ReactNode;
  ticket: ReactNode;
  below: ReactNode;
}

/** All that follows the pointer. A gesture is its own state, so the analysis above it does not run until the view is stored. */
function Shaper({ of: view, set, viewed, desk, words, ticket, below }: ShaperProps) {
  const { board, fit, outlines } = viewed;
  const shaping = useShaping(board, desk, fit.date);
  const { tradeables, legs, isOnOtherQuotes } = shownTicket(view, viewed, desk);
  const profits = legs.length > 0 && !isOnOtherQuotes ? profitByScenario(shaping.board, tradeables, legs) : undefined;
  return (
    <div className={shaping.gesture ? 'shaping wide in-hand' : 'shaping wide'}>
      <DistributionCard of={view} {...{ board, shaping, outlines, profits }}>
        <Dials shaping={shaping} />
        {words}
        {desk.view && (desk.view.date !== fit.date || desk.view.tenor !== set.tenor) && (
          <p className="caption">
            This view was shaped at {desk.view.tenor} on {desk.view.date}.
            {board.tenor !== set.tenor && ` Reset it to shape ${set.tenor}.`}
          </p>
        )}
        {shaping.warning && (
          <p className="notes warning" role="alert">
            {shaping.warning}
          </p>
        )}
      </DistributionCard>
      <div className="ticket">{ticket}</div>
      <div className="beneath">
        <LivePrices of={view} {...{ set, board, desk, shaping }} />
        <ShapeInHand value={shaping.gesture}>{below}</ShapeInHand>
      </div>
    </div>
  );
}

/** These cost time that the ticket needs, so they are worked out only while they are in view. */
const DETAILS = ['view-skew', 'trade-figures', 'trade-profit'];
const ESSENTIALS = IDS.view.filter((id) => !DETAILS.includes(id));

function Details({ onShown, ...tab }: TabProps & { onShown(isShown: boolean): void }) {
  useEffect(() => {
    onShown(true);
    return () => onShown(false);
  }, [onShown]);
  return (
    <>
      <ViewSkew {...tab} />
      <Cards of={tab.of} ids={['trade-figures', 'trade-profit']} />
    </>
  );
}

export function ViewTab(open: OpenTab) {
  const [hasDetails, showDetails] = useState(false);
  const tab = useImplied(open, hasDetails ? IDS.view : ESSENTIALS);
  const { of: view, workspace, set } = tab;
  const model = (
    <Fold key="model" title="The model and its quotes">
      <div className="model-inputs form">
        <CalibrationInputs {...open} />
      </div>
    </Fold>
  );
  // While the quotes are fitted again, the last board stays in hand.
  const viewed = shownOf(view, 'distribution').at(0)?.result.view;
  if (!viewed) return <ImpliedFrame {...tab}>{model}</ImpliedFrame>;
  const { board, fit } = viewed;
  const desk = deskOf(workspace, fit);
  const words = (
    <StatedViewField {...{ workspace, set, desk }}>
      <Popover label="Saved views" face="Saved views" className="picker">
        <KeptViews
          {...{ board, desk }}
          date={fit.date}
          compared={view.parameters.compared}
          onCompare={(compared) => view.change({ compared })}
        />
      </Popover>
      <button disabled={!desk.view} onClick={() => changeDesk(desk, { view: undefined })}>
        Reset
      </button>
    </StatedViewField>
  );
  const below = (
    <>
      <Cards of={view} ids={['views']} />
      <Fold title="The skew it implies, and more on the trade">
        <Details {...tab} onShown={showDetails} />
      </Fold>
    </>
  );
  return (
    <ImpliedFrame {...tab}>
      <Cards of={view} ids={['trade']} />
      <Shaper
        key={String(open.isJoint)}
        {...tab}
        {...{ viewed, desk, words, below }}
        ticket={<TicketCard {...tab} {...{ viewed, desk }} />}
      />
      {model}
    </ImpliedFrame>
  );
}
