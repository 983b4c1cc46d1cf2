import { SlidersHorizontal } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { NamedView } from '../../../analyses/implied/shapes.ts';
import type { Board } from '../../../copulas/implied/view.ts';
import { signedMoneyText } from '../../../market/money.ts';
import { percentText } from '../../../market/units.ts';
import { demand } from '../../../math/errors.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { Popover } from '../../components/Popover.tsx';
import { Select } from '../../components/Select.tsx';
import { Control } from '../../parts/Control.tsx';
import { HandMadeCard } from '../../parts/HandMadeCard.tsx';
import { DistributionEditor } from './DistributionEditor.tsx';
import type { TabProps } from './ImpliedFrame.tsx';
import { ProfitStrip } from './ProfitStrip.tsx';
import type { Shaping } from './useShaping.ts';

interface Props extends Pick<TabProps, 'of'> {
  board: Board;
  shaping: Shaping;
  outlines: NamedView[];
  profits?: number[];
  /** Other ways to shape the view. */
  children: ReactNode;
}

export function DistributionCard({ of: view, board, shaping, outlines, profits, children }: Props) {
  const { parameters, change: choose } = view;
  const { scenariosBy: measure, tool, scenario: wanted } = parameters;
  // Stored only when the gesture ends, since a change to the workspace draws every part of the screen again.
  const [inHand, setInHand] = useState<number>();
  const release = () => {
    if (inHand !== undefined && inHand !== wanted) choose({ scenario: inHand });
    setInHand(undefined);
  };
  const chosen = Math.min(inHand ?? wanted, board.hazards.length - 1);
  const type = (probability: number) => {
    demand(probability >= 0 && probability <= 1, 'A probability lies between 0% and 100%.');
    shaping.apply(shaping.settled.with(chosen, probability), new Set([chosen]));
  };
  const currency = board.index.terms?.currency;
  const controls = (
    <>
      <span className="muted hint">Drag the bars</span>
      <span className="muted readout">
        {percentText(board.defaultRates[chosen], 1)} default: you {percentText(shaping.weights[chosen])}, market{' '}
        {percentText(board.market[chosen])}
        {profits && `, profit ${signedMoneyText(profits[chosen], currency)}`}
      </span>
      <Popover
        label="Editing options"
        aria-label="Editing options"
        className="icon editing"
        face={<SlidersHorizontal />}
      >
        <div className="form">
          <Select
            label="A drag"
            value={tool}
            options={[
              ['pull', 'Pulls the curve'],
              ['paint', 'Paints bars'],
            ]}
            onChange={(value) => choose({ tool: value })}
          />
          <Control of={view} id="scenariosBy" />
          <NumberField
            label="Chosen bar"
            value={chosen + 1}
            check={(value) => demand(value - 1 in board.hazards, `Bars run from 1 to ${board.hazards.length}.`)}
            onChange={(value) => choose({ scenario: value - 1 })}
          />
          <NumberField
            label="Its chance"
            unit="%"
            isDeferred
            precision={4}
            value={Number(shaping.weights[chosen].toFixed(8))}
            onChange={type}
          />
          <p className="caption">
            Each bar is a scenario. Heights are square roots, so that the far tail stays in reach.
          </p>
        </div>
      </Popover>
    </>
  );
  return (
    <HandMadeCard of={view} id="distribution" controls={controls}>
      <DistributionEditor
        {...{ board, shaping, measure, tool, outlines, chosen }}
        onChoose={setInHand}
        onRelease={release}
        below={(width) => <ProfitStrip {...{ profits, width, currency }} />}
      />
      {children}
    </HandMadeCard>
  );
}
