import { useState } from 'react';
import type { NamedView } from '../../../analyses/implied/shapes.ts';
import type { Board } from '../../../copulas/implied/view.ts';
import { amountText, percentText } from '../../../market/units.ts';
import { demand } from '../../../math/errors.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { Select } from '../../components/Select.tsx';
import { Control } from '../../parts/Control.tsx';
import { DistributionEditor } from './DistributionEditor.tsx';
import { HandMadeCard } from './HandMadeCard.tsx';
import type { TabProps } from './ImpliedFrame.tsx';
import { ProfitStrip } from './ProfitStrip.tsx';
import type { Shaping } from './useShaping.ts';

interface Props extends Pick<TabProps, 'of'> {
  board: Board;
  shaping: Shaping;
  outlines: NamedView[];
  profits?: number[];
}

export function DistributionCard({ of: view, board, shaping, outlines, profits }: Props) {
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
  return (
    <HandMadeCard of={view} id="distribution" controls={<Control of={view} id="scenariosBy" isLabelUnseen />}>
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
    </HandMadeCard>
  );
}
