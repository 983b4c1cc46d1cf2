// Probabilities that meet quotes: Hull and White (2006), equation 8.
import { SMOOTHINGS } from '../choices.ts';
import type { Legs } from '../../market/legs.ts';
import {
  hasBidAndOffer,
  levelOf,
  modelLevel,
  quoteSize,
  styleOf,
  type TrancheQuote,
  valueAtQuote,
} from '../../market/quotes.ts';
import { extent, normalised, type Numbers } from '../../math/arrays.ts';
import { type Bands, exactly, type Goal, solveProgramme } from '../../math/programme.ts';
import { cornerSolutions, smoothestMixture } from './corners.ts';
import { mixLegs } from './states.ts';

/** A quoted tranche or the index, with its legs in each state. */
export interface Instrument {
  quote: TrancheQuote;
  legs: Legs[];
}

/** `band` takes any level between bid and offer; `near` does too, and among those prefers the mid. */
export type Aim = 'mid' | 'band' | 'near';

/** Far above any roughness, so that smoothness is never bought with a miss. */
const MISS_COST = 1e4;
/** A thousandth of a basis point. */
const EXACT = 1e-7;

const sizeOf = ({ quote, legs }: Instrument): number =>
  quoteSize(quote, extent(legs.map((state) => state.annuity)).high);

/** The goal that an instrument be worth zero at a level. */
export function goalAt(instrument: Instrument, level: number, cost = MISS_COST): Goal {
  const size = sizeOf(instrument);
  return exactly(
    instrument.legs.map((legs) => valueAtQuote(instrument.quote, legs, level) / size),
    0,
    cost,
  );
}

export function goalsOf(instrument: Instrument, aim: Aim, cost = MISS_COST): Goal[] {
  const { quote } = instrument;
  if (aim === 'mid' || quote.bid === undefined || quote.offer === undefined)
    return [goalAt(instrument, levelOf(quote), cost)];
  return [
    { ...goalAt(instrument, quote.bid, cost), overCost: 0 },
    { ...goalAt(instrument, quote.offer, cost), underCost: 0 },
    ...(aim === 'near' ? [goalAt(instrument, levelOf(quote), cost / 1000)] : []),
  ];
}

export const sumsToOne = (count: number): Goal => exactly(new Float64Array(count).fill(1), 1);

export const levelUnder = ({ quote, legs }: Instrument, weights: Numbers): number =>
  modelLevel(quote, mixLegs(legs, weights));

export function isMet(instrument: Instrument, weights: Numbers, aim: Aim): boolean {
  const { quote } = instrument;
  const [low = 0, high = 0] =
    aim !== 'mid' && hasBidAndOffer(quote) ? [quote.bid, quote.offer] : [levelOf(quote), levelOf(quote)];
  const slack = EXACT * (styleOf(quote) === 'upfront' ? 5 : 1);
  const level = levelUnder(instrument, weights);
  return level >= low - slack && level <= high + slack;
}

export type Smoothing = (typeof SMOOTHINGS)[number];

export interface Fit {
  weights: number[];
  isMet: boolean;
  /** False where the solver stopped short, or where the quotes could be met only without regard to smoothness. */
  isSmoothest: boolean;
  /** The one used. Quotes that cannot be met have no corners. */
  smoothing: Smoothing;
}

/** The smoothest probabilities that meet the quotes, or else those that come closest in proportion. */
export function fitWeights(instruments: Instrument[], hessian: Bands, aim: Aim, smoothing: Smoothing = 'direct'): Fit {
  const goals = [sumsToOne(hessian[0].length), ...instruments.flatMap((instrument) => goalsOf(instrument, aim))];
  const meetsAll = (weights: Numbers) => instruments.every((instrument) => isMet(instrument, weights, aim));
  const solve = (smoothness?: Bands): Fit => {
    const { x, converged } = solveProgramme({ hessian: smoothness, goals });
    const weights = normalised(x);
    return {
      weights,
      isMet: meetsAll(weights),
      smoothing: 'direct',
      isSmoothest: converged && smoothness !== undefined,
    };
  };
  const smooth = solve(hessian);
  if (smooth.isMet && smoothing === 'corners') {
    const found = cornerSolutions(goals);
    const corners = found.corners.filter(meetsAll);
    if (corners.length > 0) {
      const { weights, converged } = smoothestMixture(corners, hessian);
      const isSmoothest = converged && found.converged && corners.length === found.corners.length;
      return { weights, isMet: meetsAll(weights), isSmoothest, smoothing };
    }
  }
  if (smooth.isMet) return smooth;
  // At the very edge of what can be fitted, roughness can outweigh even the cost of a miss.
  const rough = solve();
  return rough.isMet ? rough : smooth;
}

/**
 * The least and the greatest par spread over all probabilities that meet the goals. A ratio of linear functions
 * becomes linear once the probabilities are scaled to make the annuity 1 (Charnes and Cooper, 1962).
 */
export function spreadBounds(legs: Legs[], goals: Goal[]): { low: number | null; high: number | null } {
  const scaled = [
    exactly(
      legs.map(({ annuity }) => annuity),
      1,
    ),
    ...goals,
  ];
  const [low, high] = [1, -1].map((sign) => {
    const linear = legs.map(({ protection }) => 100 * sign * protection);
    const { x, converged } = solveProgramme({ linear, goals: scaled });
    const { protection, annuity } = mixLegs(legs, x);
    return converged ? protection / annuity : null;
  });
  return { low, high };
}
