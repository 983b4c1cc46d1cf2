// A distribution in a sentence.
import { dialsOf } from '../../copulas/implied/dials.ts';
import type { Board } from '../../copulas/implied/view.ts';
import { fixed, percentText } from '../../market/units.ts';
import { dot } from '../../math/arrays.ts';
import type { Shape } from './shapes.ts';

/** In proportion: a smaller difference from the market is no finding. */
const NOTABLE = 0.015;

export const marketSentence = ({ market, defaultRates, tenor }: Board): string =>
  `To ${tenor}, the market prices defaults in ${percentText(dot(market, defaultRates), 1)} of the names.`;

/** The Level dial leaves catastrophes out, so where it differs from the losses, the sentence gives both. */
function lossesSentence(ratio: number, level: number): string {
  const isMultiple = ratio >= 1.995;
  const losses = isMultiple
    ? `${fixed(ratio, 1)} times the default losses`
    : `${percentText(Math.abs(ratio - 1), 0)} ${ratio > 1 ? 'more' : 'less'} in default losses`;
  return Math.abs(level - 1) > NOTABLE && Math.abs(level - ratio) > NOTABLE
    ? `You expect ${losses} overall, with ${fixed(level, 2)}× the hazard rate outside a catastrophe.`
    : `You expect ${losses} ${isMultiple ? 'that' : 'than'} the market prices.`;
}

export function viewSentence(board: Board, { weights, timing, dated }: Shape): string {
  const { market, poolLosses } = board;
  const ratio = dot(weights, poolLosses) / dot(market, poolLosses);
  if (Math.abs(ratio - 1) > NOTABLE)
    return lossesSentence(ratio, dialsOf(board, weights).level / dialsOf(board, market).level);

  const deviationOf = (own: number[]) => {
    const mean = dot(own, poolLosses);
    const gaps = poolLosses.map((loss) => Math.abs(loss - mean));
    return dot(own, gaps);
  };
  const spread = deviationOf(weights) / deviationOf(market);
  const same = "You expect the market's losses";
  if (Math.abs(spread - 1) > NOTABLE) return `${same}, with ${spread > 1 ? 'more' : 'less'} correlation.`;
  if (timing !== 0) return `${same}, but ${timing < 0 ? 'sooner' : 'later'}.`;
  return dated ? `${same}, but at other times.` : "Your view is close to the market's.";
}
