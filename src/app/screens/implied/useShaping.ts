import { useMemo, useState } from 'react';
import { brokenLocksText, lockedOn, type Shape, shapeOf, storedView } from '../../../analyses/implied/shapes.ts';
import { labelOf } from '../../../book/ticket/instruments.ts';
import { breaksLocks, evenStep, held } from '../../../copulas/implied/locks.ts';
import { atTiming, type Board } from '../../../copulas/implied/view.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { changeDesk } from '../../store/desk.ts';

export interface Shaping extends Shape {
  /** The board at the timing that is on screen. */
  board: Board;
  /** The stored view, from which a gesture starts. */
  settled: number[];

  /** The shape of a gesture that is under way. */
  gesture?: Shape;
  /** What the last move would have been without the locks. */
  unlocked?: number[];
  warning?: string;
  /** Shows the nearest probabilities that the locks allow. */
  propose(wanted: number[], pinned?: Set<number>, timing?: number): void;
  /** The probability to add to a scenario for the quote that moves most to do so by `effect`, in proportion. */
  stepFor(effect: number, scenario: number, wantedFor: (added: number) => number[]): number;
  /** Stores what is shown, as one step to undo. */
  settle(): void;
  /** Both at once, with other locks if given. */
  apply(wanted: number[], pinned?: Set<number>, locks?: string[]): void;
}

/** A gesture lives here until it ends, so that a drag costs no store update, autosave or job. */
export function useShaping(market: Board, desk: Desk, date: string): Shaping {
  const settled = useMemo(() => shapeOf(market, desk), [market, desk]);
  const [gesture, setGesture] = useState<Shape>();
  const [remark, setRemark] = useState<{ text?: string; unlocked?: number[]; about?: number[] }>({});
  const shown = gesture ?? settled;

  const allowed = (wanted: number[], pinned = new Set<number>(), timing = shown.timing, locks = desk.locks): Shape => {
    const board = atTiming(market, timing);
    const { weights, unlocked, isHeldBack, broken } = held(board, wanted, pinned, lockedOn(board, locks));
    if (broken.length > 0) {
      setRemark({ text: brokenLocksText(broken), about: shown.weights });
      return shown;
    }
    const text = isHeldBack
      ? 'The locks cannot hold with that probability, so the view goes only as far as they allow.'
      : undefined;
    setRemark({ text, unlocked: unlocked === weights ? undefined : unlocked, about: weights });
    return { ...settled, weights, timing };
  };
  const store = (shape: Shape, locks = desk.locks) => {
    const isMarket = shape.weights === market.market && shape.timing === 0 && !shape.dated;
    changeDesk(desk, { locks, view: isMarket ? undefined : storedView(market, date, shape) });
    setGesture(undefined);
  };

  const board = useMemo(() => atTiming(market, shown.timing), [market, shown.timing]);
  const adrift = breaksLocks(shown.weights, lockedOn(board, desk.locks));
  const drift =
    adrift.length > 0
      ? `The lock on ${adrift.map(labelOf).join(', ')} does not hold: this view was made on other quotes or locks. The next move restores it.`
      : undefined;
  const { text, unlocked } = remark.about === shown.weights ? remark : {};
  return {
    ...shown,
    board,
    settled: settled.weights,
    gesture,

    unlocked,
    warning: text ?? drift,
    propose: (wanted, pinned, timing) => setGesture(allowed(wanted, pinned, timing)),
    stepFor: (effect, scenario, wantedFor) =>
      evenStep(
        board,
        shown.weights,
        effect,
        (added) => held(board, wantedFor(added), new Set([scenario]), lockedOn(board, desk.locks)).weights,
      ),
    settle: () => gesture && store(gesture),
    apply: (wanted, pinned, locks) =>
      store(
        wanted === market.market && shown.timing === 0 ? settled : allowed(wanted, pinned, shown.timing, locks),
        locks,
      ),
  };
}
