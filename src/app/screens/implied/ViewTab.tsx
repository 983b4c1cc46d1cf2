import type { ReactNode } from 'react';
import type { Viewed } from '../../../analyses/implied/view.ts';
import { profitByScenario } from '../../../book/menu.ts';
import { deskOf } from '../../../workspace/desks.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { changeDesk } from '../../store/desk.ts';
import { Dials } from './Dials.tsx';
import { DistributionCard } from './DistributionCard.tsx';
import './editor.css';
import { ImpliedFrame, type TabProps } from './ImpliedFrame.tsx';
import { KeptViews } from './KeptViews.tsx';
import { LivePrices } from './LivePrices.tsx';
import { StatedViewField } from './StatedViewField.tsx';
import { TradeInputs, TradeLine } from './Trade.tsx';
import { useShaping } from './useShaping.ts';
import { ShapeInHand, ViewSkew } from './ViewSkew.tsx';

interface ShaperProps extends TabProps {
  viewed: Viewed;
  desk: Desk;
  /** Made by the parent, so that a drag does not render them again. */
  settings: ReactNode;
  skew: ReactNode;
  tradeLine: ReactNode;
  outlook: ReactNode;
}

/** All that follows the pointer. A gesture is its own state, so the analysis above it does not run until the view is stored. */
function Shaper({ viewed, desk, settings, skew, tradeLine, outlook, ...tab }: ShaperProps) {
  const { of: view, set } = tab;
  const { board, fit, outlines } = viewed;
  const shaping = useShaping(board, desk, fit.date);
  // The last trade stays while the next is sought, unless it is in other quotes.
  const last = shownOf(view, 'trade').at(0)?.result.view;
  const trade = last?.board === board && !view.outcome.isCancelled ? last.trade : viewed.trade;
  const profits = trade?.legs.length ? profitByScenario(trade.menu, trade.notionals, 'view') : undefined;
  const inputs = (
    <>
      <Dials shaping={shaping} />
      <button disabled={!desk.view} onClick={() => changeDesk(desk, { view: undefined })}>
        Reset to the market
      </button>
      {desk.view && (desk.view.date !== fit.date || desk.view.tenor !== set.tenor) && (
        <p className="caption">
          This view was shaped at {desk.view.tenor} on {desk.view.date}.
          {board.tenor !== set.tenor && ` Reset it to shape ${set.tenor}.`}
        </p>
      )}
      {settings}
      {shaping.warning && (
        <p className="notes warning" role="alert">
          {shaping.warning}
        </p>
      )}
    </>
  );
  return (
    <ImpliedFrame {...tab} inputs={inputs}>
      <div className="shaping wide">
        <DistributionCard of={view} {...{ board, shaping, outlines, profits }} />
        <ShapeInHand value={shaping.gesture}>{skew}</ShapeInHand>
      </div>
      {tradeLine}
      <LivePrices of={view} {...{ board, desk, shaping }} notionals={trade?.notionals} />
      {outlook}
    </ImpliedFrame>
  );
}

export function ViewTab(tab: TabProps) {
  const { of: view, workspace, set } = tab;
  // While the quotes are fitted again, the last board stays in hand.
  const viewed = shownOf(view, 'distribution').at(0)?.result.view;
  if (!viewed) return <ImpliedFrame {...tab} />;
  const { board, fit } = viewed;
  const desk = deskOf(workspace, fit);
  const settings = (
    <>
      <StatedViewField {...{ workspace, set, desk }} />
      <KeptViews
        {...{ board, desk }}
        date={fit.date}
        compared={view.parameters.compared}
        onCompare={(compared) => view.change({ compared })}
      />
      <TradeInputs of={view} board={board} />
    </>
  );
  return (
    <Shaper
      {...tab}
      {...{ viewed, desk, settings }}
      skew={<ViewSkew {...tab} />}
      tradeLine={<TradeLine {...tab} {...{ board, desk }} />}
      outlook={<Cards of={view} ids={['trade-figures', 'trade-profit', 'views']} />}
    />
  );
}
