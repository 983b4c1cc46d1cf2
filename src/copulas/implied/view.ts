// A trader's view: other probabilities on the market's hazard grid. Legs are cached by hazard, so it reprices by dot products.
import { TIMINGS } from '../choices.ts';
import type { Legs } from '../../market/legs.ts';
import type { Market } from '../../market/market.ts';
import { styleOf, type QuoteStyle } from '../../market/quotes.ts';
import { clamp, dot, normalised, sum, tabulate } from '../../math/arrays.ts';
import { cubicSpline, linear } from '../../math/interpolation.ts';
import type { Calibration } from './calibrate.ts';
import { type Instrument, levelUnder } from './fit.ts';
import { defaultRate, mixLegs, recoveryOf } from './states.ts';

export interface BoardInstrument extends Instrument {
  tenor: string;
  isIndex: boolean;
  /** Its level under the market's distribution, which is its quote wherever the fit is exact. */
  fitted: number;
  /** The share of it that past defaults have left. */
  outstanding: number;
  /** For an index that trades at an upfront: quoted spreads around its own, with their upfronts. */
  spreadScale?: { upfronts: number[]; spreads: number[] };
  /** Its legs under a view at each of TIMINGS, where the model has time to tilt. */
  byTiming?: Legs[][];
}

/** Other probabilities for the pool's mean hazard rate to one tenor. With its own hazards, so that it survives a change of grid. */
export interface View {
  hazards: number[];
  weights: number[];
  /** The market's probabilities when the view was made. With them it moves to another market as the same tilt, and without as the same distribution. */
  market?: number[];
  /** Under the joint copula, one of TIMINGS. */
  timing?: number;
}

/** The market's distribution over hazard rates, and all that a view needs to reprice. */
export interface Board {
  /** The one that the distribution is of. */
  tenor: string;
  hazards: number[];
  defaultRates: number[];
  poolLosses: number[];
  market: number[];
  /** By tenor: the tranches, and last the index. */
  instruments: BoardInstrument[];
  /** What turns the index's par spread back into a quote. */
  index: Pick<Market, 'levels' | 'terms'>;
}

/** The states at each hazard, and the market's mix of their shapes and recoveries, which a view keeps. */
function mixesOf({ hazards, states, weights }: Calibration): {
  members: number[][];
  mixes: number[][];
  market: number[];
} {
  const members = hazards.map((_, k) => tabulate(states.length / hazards.length, (run) => run * hazards.length + k));
  const mixes = members.map((own) => normalised(own.map((state, run) => weights[state] + (run === 0 ? 1e-14 : 0))));
  return { members, mixes, market: members.map((own) => sum(own.map((state) => weights[state]))) };
}

/** A view's probabilities over all the calibration's states. */
export function stateWeights(calibration: Calibration, view: View): number[] {
  const { hazards, states } = calibration;
  const { mixes, market } = mixesOf(calibration);
  const byHazard = weightsOn({ hazards, market }, view);
  return states.map(
    (_, state) => byHazard[state % hazards.length] * mixes[state % hazards.length][Math.floor(state / hazards.length)],
  );
}

export function boardOf(calibration: Calibration, tenor: string): Board {
  const { hazards, states, weights, tranches, index, setting, market } = calibration;
  const { years } = setting.contract;
  const { members, mixes, market: marketWeights } = mixesOf(calibration);
  const defaultRates = hazards.map((hazard) => defaultRate({ hazard, shape: 1 }, years, years));
  return {
    tenor,
    index: { levels: market.levels, terms: market.terms },
    hazards,
    defaultRates,
    poolLosses: members.map(
      (own, k) =>
        defaultRates[k] *
        (1 -
          dot(
            own.map((state) => recoveryOf(states[state], setting)),
            mixes[k],
          )),
    ),
    market: marketWeights,
    instruments: [...tranches, index].map(({ quote, legs }) => ({
      quote,
      tenor,
      isIndex: quote === index.quote,
      outstanding: calibration.engine.outstandingShare(quote),
      fitted: levelUnder({ quote, legs }, weights),
      legs: members.map((own, k) =>
        mixLegs(
          own.map((state) => legs[state]),
          mixes[k],
        ),
      ),
    })),
  };
}

const binEdges = (hazards: number[]): number[] => [
  hazards[0],
  ...hazards.slice(1).map((hazard, k) => (hazards[k] + hazard) / 2),
  hazards[hazards.length - 1],
];

/** Probabilities spread evenly over their bins, moved by a rising map, and gathered into the bins of a grid. */
export function regrid(
  hazards: number[],
  weights: number[],
  onto: number[],
  move = (hazard: number) => hazard,
): number[] {
  let total = 0;
  const edges = binEdges(hazards).map(move);
  const cumulative = linear(edges, [0, ...weights.map((weight) => (total += weight))]);
  const below = binEdges(onto).map((edge, k) =>
    k === 0 ? 0 : k === onto.length ? total : cumulative(clamp(edge, edges[0], edges[edges.length - 1])),
  );
  return onto.map((_, k) => Math.max(below[k + 1] - below[k], 0));
}

/** A tilt is a ratio to the market's probability, but for those far below this it is a difference, which cannot blow up. */
const TILT_FLOOR = 1e-4;

/** A view's probabilities on a market's grid, which moves when the quotes or the settings do. */
export function weightsOn({ hazards, market }: Pick<Board, 'hazards' | 'market'>, view: View): number[] {
  const isSame = (left: number[], right: number[]) =>
    left.length === right.length && left.every((value, k) => value === right[k]);
  const onGrid = (weights: number[]) =>
    isSame(view.hazards, hazards) ? weights : regrid(view.hazards, weights, hazards);
  const [own, then] = [onGrid(view.weights), view.market && onGrid(view.market)];
  if (!then || isSame(then, market)) return own;
  return normalised(
    market.map((now, k) =>
      Math.max(((now + TILT_FLOOR) * (own[k] + TILT_FLOOR)) / (then[k] + TILT_FLOOR) - TILT_FLOOR, 0),
    ),
  );
}

/** The board whose legs are a view's: with defaults tilted earlier or later, and at any dates that it speaks of. */
export function atTiming(board: Board, timing = 0): Board {
  const legsOf = ({ legs, byTiming }: BoardInstrument) => byTiming?.[TIMINGS.indexOf(timing)] ?? legs;
  if (board.instruments.every((instrument) => legsOf(instrument) === instrument.legs)) return board;
  return {
    ...board,
    instruments: board.instruments.map((instrument) => ({ ...instrument, legs: legsOf(instrument) })),
  };
}

/** A level as the market says it: an index's upfront becomes its quoted spread. */
export function asQuoted({ spreadScale }: Pick<BoardInstrument, 'spreadScale'>, level: number): number {
  return spreadScale ? cubicSpline(spreadScale.upfronts, spreadScale.spreads)(level) : level;
}

export const quotedStyle = ({ quote, spreadScale }: Pick<BoardInstrument, 'quote' | 'spreadScale'>): QuoteStyle =>
  spreadScale ? 'spread' : styleOf(quote);
