// The multipliers that minimise the logarithm of a tilted distribution's total, with what each costs. Its slopes are the
// amounts' means, and its Hessian is their covariance.
import { dot } from '../../math/arrays.ts';
import { choleskySolver } from '../../math/cholesky.ts';
import { once } from '../../math/memo.ts';
import { type Cost, costOf, type Give } from './give.ts';

export interface Moments {
  means: number[];
  /** Its lower triangle. */
  covariance(): number[][];
}

/** A distribution at some multipliers. */
export interface Tilted {
  multipliers: number[];
  logTotal: number;
  moments(): Moments;
}

export interface Family<Member extends Tilted> {
  gives: Give[];
  /** By multiplier: whether `at` solves for it, so that it takes the one given only as a start. */
  isSolved?: boolean[];
  at(multipliers: number[]): Member;
}

export interface Stage {
  ridge: number;
  tolerance: number;
}

export const LAST_STAGE: Stage = { ridge: 1e-11, tolerance: 1e-8 };
/** Quotes that conflict several times over can take more than 150. */
const MOST_STEPS = 400;
const MOST_TRIES = 30;
const DAMPING_RISE = 4;
const DAMPING_FALL = 5;
/** A Hessian costs more than the rest of a step, so it is kept while each step's gain is this share of the last's. */
const QUICK_FALL = 1e-2;
/** Gains smaller than this are lost in the rounding of the total. */
export const ROUNDING = 1e-10;

export const costsOf = (gives: Give[], multipliers: number[], ridge = LAST_STAGE.ridge): Cost[] =>
  multipliers.map((x, i) => {
    const { value, slope, bend } = costOf(gives[i], x);
    return { value: value + (ridge * x * x) / 2, slope: slope + ridge * x, bend: bend + ridge };
  });

/** Solves with the Hessian, which is the amounts' covariance and the bend of their costs. */
export const hessianSolver = (covariance: number[][], costs: Cost[], damping = 0): ((right: number[]) => number[]) =>
  choleskySolver(covariance.map((row, i) => row.with(i, row[i] * (1 + 1e-13) + costs[i].bend + damping)));

interface Point<Member> {
  member: Member;
  costs: Cost[];
  cost: number;
}

function pointAt<Member extends Tilted>(family: Family<Member>, multipliers: number[], ridge: number): Point<Member> {
  const member = family.at(multipliers);
  const costs = costsOf(family.gives, member.multipliers, ridge);
  return { member, costs, cost: costs.reduce((total, { value }) => total + value, member.logTotal) };
}

/** A multiplier's first step past its limit goes no further than this share of it, since Newton's method cannot see the limit coming. */
const FIRST_EXCESS = 1.05;

/** How many times a move could be made. No multiplier moves by more than the largest. */
function roomFor(gives: Give[], multipliers: number[], move: number[]): number {
  const stride = multipliers.reduce((most, x, i) => (move[i] === 0 ? most : Math.max(most, Math.abs(x))), 2);
  return multipliers.reduce((least, x, i) => {
    const { limit } = gives[i];
    const along = Math.sign(move[i]) * x;
    return Math.min(
      least,
      Math.min(stride, along > limit ? Infinity : FIRST_EXCESS * limit - along) / Math.abs(move[i]),
    );
  }, Infinity);
}

/** The point along a move, if its cost is lower by enough of what was promised. */
function stepAlong<Member extends Tilted>(
  family: Family<Member>,
  from: Point<Member>,
  { move, gain }: { move: number[]; gain: number },
  ridge: number,
) {
  const { multipliers } = from.member;
  const longest = roomFor(family.gives, multipliers, move);
  const at = (length: number) =>
    pointAt(
      family,
      multipliers.map((x, i) => x + length * move[i]),
      ridge,
    );
  let length = Math.min(longest, 1);
  let best = at(length);
  if (!(best.cost <= from.cost - 0.05 * length * gain + ROUNDING)) return undefined;
  // On the slope of an exponential a Newton step gains more than it promised, and a longer one more still.
  let isSteep = length === 1 && gain > 1e3 * ROUNDING && from.cost - best.cost > 0.6 * gain;
  while (isSteep && (length *= 2) <= longest) {
    const further = at(length);
    isSteep = further.cost < best.cost;
    if (isSteep) best = further;
  }
  return best;
}

export interface Minimum<Member> {
  member: Member;
  means: number[];
  cost: number;
  converged: boolean;
  /** The last that steered a step, which can steer the first of a search nearby. */
  covariance?: number[][];
}

/**
 * Newton steps from a start, damped as Levenberg's are. Where quotes conflict, a step overshoots only along mixes that have next
 * to no variance, and damping shortens those alone. `nearby` is the amounts' covariance near the start, where that is known.
 */
export function minimise<Member extends Tilted>(
  family: Family<Member>,
  start: number[],
  { ridge, tolerance }: Stage,
  nearby?: number[][],
): Minimum<Member> {
  let point = pointAt(family, start, ridge);
  let last = nearby && { covariance: nearby, gain: 1 };
  let damping = 0;
  for (let step = 0; ; step++) {
    const { member, costs, cost } = point;
    const { means, covariance: covarianceHere } = member.moments();
    const downhill = means.map((mean, i) => -mean - costs[i].slope);
    const converged = downhill.every((slope) => Math.abs(slope) <= tolerance);
    const reached = { member, means, cost, converged, covariance: last?.covariance };
    if (converged || step === MOST_STEPS) return reached;

    const stepWith = (covariance: number[][]) => {
      const move = hessianSolver(covariance, costs, damping)(downhill);
      const gain = dot(downhill, move);
      return { covariance, move: move.map((change, i) => (family.isSolved?.[i] ? 0 : change)), gain };
    };
    const fresh = once(covarianceHere);
    const reused = last && stepWith(last.covariance);
    let newton = reused && reused.gain < QUICK_FALL * (last?.gain ?? 0) ? reused : stepWith(fresh());
    let next = stepAlong(family, point, newton, ridge);
    for (let tries = 0; !next; tries++) {
      if (tries === MOST_TRIES) return reached;
      // About as much as halves the move.
      damping = Math.max(DAMPING_RISE * damping, newton.gain / (dot(newton.move, newton.move) || 1));
      newton = stepWith(fresh());
      next = stepAlong(family, point, newton, ridge);
    }
    damping /= DAMPING_FALL;
    last = newton;
    point = next;
  }
}
