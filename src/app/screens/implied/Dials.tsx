import { TIMINGS } from '../../../copulas/choices.ts';
import { useState } from 'react';
import { hasTiming } from '../../../analyses/implied/shapes.ts';
import { dialsOf, turned, type Dial } from '../../../copulas/implied/dials.ts';
import { percentText } from '../../../market/units.ts';
import { Slider } from '../../components/Slider.tsx';
import type { Shaping } from './useShaping.ts';

const HOW_FAR = ['a little ', '', 'much ', 'far '];

/** The sliders read their positions off the view, so they follow a drag, and spring back where a lock resists them. */
export function Dials({ shaping }: { shaping: Shaping }) {
  const { board, timing } = shaping;
  const [grip, setGrip] = useState<{ dial: Dial; position: number }>();
  const [market, view] = [board.market, shaping.weights].map((weights) => dialsOf(board, weights));
  const slider = (
    dial: Dial,
    label: string,
    text: string,
    range: [number, number, number],
    toPosition: (value: number) => number,
    toValue: (position: number) => number,
  ) => (
    <Slider
      label={label}
      text={text}
      range={range}
      value={grip?.dial === dial ? grip.position : toPosition(view[dial])}
      onChange={(position) => {
        setGrip({ dial, position });
        shaping.propose(turned(board, shaping.settled, dial, toValue(position)));
      }}
      onRelease={() => {
        setGrip(undefined);
        shaping.settle();
      }}
    />
  );
  const relative = (dial: Dial, label: string, reach: number) =>
    slider(
      dial,
      label,
      `${(view[dial] / market[dial]).toFixed(2)} ×`,
      [-reach, reach, reach / 50],
      (value) => Math.log2(value / market[dial]),
      (position) => market[dial] * 2 ** position,
    );
  return (
    <div className="dials">
      {relative('level', 'Level', 2)}
      {relative('dispersion', 'Uncertainty', 1)}
      {slider(
        'tail',
        'Catastrophe',
        percentText(view.tail, 2),
        [0, Math.max(0.25, 2 * Math.sqrt(market.tail)), 0.0025],
        Math.sqrt,
        (root) => Math.min(root ** 2, 1),
      )}
      {hasTiming(board) && (
        <Slider
          label="Timing"
          text={timing === 0 ? 'as market' : `${HOW_FAR[Math.abs(timing) - 1]}${timing < 0 ? 'sooner' : 'later'}`}
          range={[TIMINGS[0], TIMINGS[TIMINGS.length - 1], 1]}
          value={timing}
          onChange={(notch) => shaping.propose(shaping.settled, undefined, notch)}
          onRelease={shaping.settle}
        />
      )}
    </div>
  );
}
