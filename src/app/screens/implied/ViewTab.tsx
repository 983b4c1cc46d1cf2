import { type ReactNode, useState } from 'react';
import { z } from 'zod';
import { profitByScenario } from '../../../book/menu.ts';
import type { Board } from '../../../copulas/implied/view.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { amountText, percentText } from '../../../market/units.ts';
import { demand } from '../../../math/errors.ts';
import { ChartTools } from '../../charts/ChartTools.tsx';
import { nthColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { Panel } from '../../components/Panel.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { arrived } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { changeDesk, deskOf } from '../../store/desk.ts';
import { ProfitStrip } from './ProfitStrip.tsx';
import { StatedViewField } from './StatedViewField.tsx';
import { TradeInputs, TradeLine, TradePanels } from './TradePanels.tsx';
import { ShapeInHand, ViewSkew } from './ViewSkew.tsx';
import { MEASURE_CHOICES, MEASURES } from './axes.ts';
import { Dials } from './Dials.tsx';
import { DistributionEditor } from './DistributionEditor.tsx';
import { useTrade, type DraftTrade } from './useTrade.ts';
import './editor.css';
import { ImpliedFrame, type TabProps } from './ImpliedFrame.tsx';
import { KeptViews } from './KeptViews.tsx';
import { LivePrices } from './LivePrices.tsx';
import { shapeOf, useShaping, type Shaping } from './useShaping.ts';
import { type NamedView, ViewComparison } from './ViewComparison.tsx';
import { markingOn } from '../../../workspace/market.ts';

const TITLE = 'Implied distribution';

const arrangement = z.object({
  measure: z.enum(['hazards', 'defaultRates', 'poolLosses']),
  tool: z.enum(['pull', 'paint']),
  compared: z.array(z.string()),
  scenario: z.int().min(0),
});
const FIRST: z.infer<typeof arrangement> = { measure: 'hazards', tool: 'pull', compared: [], scenario: 0 };
const useChoices = () => useArrangement('implied/view', arrangement, FIRST);

function DistributionPanel({
  board,
  shaping,
  outlines,
  profits,
}: {
  board: Board;
  shaping: Shaping;
  outlines: NamedView[];
  profits?: number[];
}) {
  const [{ measure, tool, scenario: wanted }, choose] = useChoices();
  // Stored only when the gesture ends, since a change to the workspace draws every part of the screen again.
  const [inHand, setInHand] = useState<number>();
  const release = () => {
    if (inHand !== undefined && inHand !== wanted) choose({ scenario: inHand });
    setInHand(undefined);
  };
  const chosen = Math.min(inHand ?? wanted, board.hazards.length - 1);
  const spec = (): ChartSpec => ({
    x: { title: MEASURES[measure], unit: '%', type: 'log' },
    y: { title: 'Probability', unit: '%' },
    series: [{ name: 'Your view', weights: shaping.weights, colour: 'blue' as const }, ...outlines].map(
      ({ name, weights, colour }) => ({ name, colour, x: board[measure], y: weights, style: 'steps' }),
    ),
  });
  const type = (probability: number) => {
    demand(probability >= 0 && probability <= 1, 'A probability lies between 0% and 100%.');
    shaping.apply(shaping.settled.with(chosen, probability), new Set([chosen]));
  };
  const controls = (
    <Select
      label="Label the scenarios by"
      isLabelUnseen
      value={measure}
      options={MEASURE_CHOICES}
      onChange={(value) => choose({ measure: value })}
    />
  );
  return (
    <Panel title={TITLE} controls={controls} tools={<ChartTools title={TITLE} spec={spec} />}>
      <DistributionEditor
        {...{ board, shaping, measure, tool, outlines, chosen }}
        onChoose={setInHand}
        onRelease={release}
        below={(width) => profits && <ProfitStrip profits={profits} width={width} />}
      />
      <div className="readout">
        <NumberField
          label="Scenario"
          value={chosen + 1}
          check={(value) => demand(value - 1 in board.hazards, `Scenarios run from 1 to ${board.hazards.length}.`)}
          onChange={(value) => choose({ scenario: value - 1 })}
        />
        <NumberField
          label="Probability"
          unit="%"
          isDeferred
          precision={4}
          value={Number(shaping.weights[chosen].toFixed(8))}
          onChange={type}
        />
        <Select
          label="Tool"
          isLabelUnseen
          value={tool}
          options={[
            ['pull', 'Drag pulls the curve'],
            ['paint', 'Drag paints bars'],
          ]}
          onChange={(value) => choose({ tool: value })}
        />
        <span className="muted">
          Hazard {percentText(board.hazards[chosen])}, defaults {percentText(board.defaultRates[chosen], 1)}, loss{' '}
          {percentText(board.poolLosses[chosen], 1)}, market {percentText(board.market[chosen], 3)}
          {profits && `, profit ${amountText(profits[chosen])}`}
        </span>
      </div>
    </Panel>
  );
}

interface ShaperProps extends TabProps {
  board: Board;
  desk: Desk;
  date: string;
  outlines: NamedView[];
  trade: DraftTrade;
  /** Made by the parent, so that a drag does not render them again. */
  settings: ReactNode;
  skew: ReactNode;
  tradeLine: ReactNode;
  comparison: ReactNode;
}

function Shaper({ board, desk, date, outlines, trade, settings, skew, tradeLine, comparison, ...tab }: ShaperProps) {
  const shaping = useShaping(board, desk, date);
  const profits = trade.notionals?.some(Boolean) ? profitByScenario(trade.menu, trade.notionals, 'view') : undefined;
  const inputs = (
    <>
      <Dials shaping={shaping} />
      <button disabled={!desk.view} onClick={() => changeDesk(desk, { view: undefined })}>
        Reset to the market
      </button>
      {desk.view && (desk.view.date !== date || desk.view.tenor !== tab.set.tenor) && (
        <p className="caption">
          This view was shaped at {desk.view.tenor} on {desk.view.date}.
          {board.tenor !== tab.set.tenor && ` Reset it to shape ${tab.set.tenor}.`}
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
      <Results of={tab.fit} staysLive>
        {() => (
          <>
            <div className="shaping wide">
              <DistributionPanel {...{ board, shaping, outlines, profits }} />
              <ShapeInHand value={shaping.gesture}>{skew}</ShapeInHand>
            </div>
            {tradeLine}
            <LivePrices {...{ board, desk, shaping, trade }} />
          </>
        )}
      </Results>
      {comparison}
    </ImpliedFrame>
  );
}

function BoardView({ fitted, ...tab }: TabProps & { fitted: NonNullable<TabProps['fit']['result']> }) {
  const [{ compared }, choose] = useChoices();
  const { board, date } = fitted;
  const desk = deskOf(tab.workspace, fitted);
  const trade = useTrade(board, desk, markingOn(tab.workspace, tab.set));
  const isCurrent = arrived([tab.fit]).length > 0;
  const onDesk = { workspace: tab.workspace, set: tab.set, desk };
  const market: NamedView = { name: 'Market', weights: board.market, timing: 0, colour: 'ink' };
  const kept = desk.kept.flatMap(({ name, view }, i): NamedView[] =>
    compared.includes(name) && (view.tenor === board.tenor || !tab.isJoint)
      ? [{ name, ...shapeOf(board, desk, view), colour: nthColour(1 + (i % 5)) }]
      : [],
  );
  const views: NamedView[] = [market, { name: 'Your view', ...shapeOf(board, desk), colour: 'blue' }, ...kept];
  return (
    <Shaper
      {...tab}
      board={board}
      desk={desk}
      date={date}
      outlines={[market, ...kept]}
      trade={trade}
      skew={isCurrent && <ViewSkew workspace={tab.workspace} set={tab.set} board={board} views={views} />}
      tradeLine={<TradeLine {...onDesk} {...{ board, trade, isCurrent }} />}
      settings={
        <>
          <StatedViewField {...onDesk} />
          <KeptViews
            board={board}
            desk={desk}
            date={date}
            compared={compared}
            onCompare={(names) => choose({ compared: names })}
          />
          <TradeInputs hasTenors={board.instruments.some(({ tenor }) => tenor !== board.tenor)} />
        </>
      }
      comparison={
        isCurrent && (
          <>
            <TradePanels {...onDesk} {...{ board, trade }} />
            {kept.length > 0 && <ViewComparison board={board} views={views} />}
          </>
        )
      }
    />
  );
}

export function ViewTab(tab: TabProps) {
  const { result } = tab.fit;
  if (result) return <BoardView {...tab} fitted={result} />;
  return (
    <ImpliedFrame {...tab}>
      <Results of={tab.fit} />
    </ImpliedFrame>
  );
}
